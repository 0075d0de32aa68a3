package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.csid.core.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FlagsTest {
    @ParameterizedTest
    @EnumSource(Setting.class)
    void eachSettingHasAFlagOrAnOptionOfTheJvm(Setting setting) {
        String words = Flags.inMessage("Use " + setting + ".");
        List<String> flags = Main.commandLine(new String[0]).getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
                .toList();
        assertThat(words).doesNotContain("`");
        assertThat(words.endsWith("in CSID_JAVA_OPTS.") || flags.contains(words.split("[ .]", -1)[1]))
                .as(words)
                .isTrue();
    }

    @Test
    void otherTextInBackticksStays() {
        assertThat(Flags.inMessage("`a`.edf needs " + Setting.SHAPE)).isEqualTo("`a`.edf needs --shape");
    }
}
