package org.csid.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.csid.format.Axis;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
    private static final String GSECARS =
            "ELEMENTS: 2~CHANNELS: 3~LIVE_TIME: 1 2~CAL_OFFSET: 0.1 0.1~CAL_SLOPE: 0.01 %s~DATA:~1 10~2 20~3 30";

    @TempDir
    Path folder;

    /** A file whose lines are given with ~ between them. */
    private Path file(String lines) throws IOException {
        return Files.writeString(folder.resolve("spectrum"), lines.replace('~', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "spectra/Steel.spe, 2048, 5607017, 1, channel,",
        "spectra/XRFSpectrum.mca, 4096, 56640073, 1, channel,",
        "spectra/minix_20kV_15uA_sdd.mca, 2048, 65028866, -0.0443, keV, 8994.994673",
        "spectra/xrf_spectra.mca, 2048, 380924, 0.03595, keV, 1.7931432",
        "spectra/Steel_50kv_50_ma_Rh_vac_D1.msa, 4096, 6536485, -0.9453, keV, 119.973",
        "spectra/K3189_1.msa, 2048, 111292.3177, 10, eV,",
        "spectra/NIST_2586.txt, 4096, 811974, -0.39, keV, 30",
        "spectra/bruker_m6_jetstream_file_example.spx, 4096, 1090697, -0.9455, keV, 28.046"
    })
    void readsMeasuredSpectra(String name, int channels, double total, double second, String unit, Double liveTime) {
        Spectrum spectrum = Spectrum.read(SharedData.path(name));
        assertThat(spectrum.values().size()).isEqualTo(channels);
        assertThat(Arrays.stream(spectrum.values().toDoubles()).sum()).isCloseTo(total, within(0.001));
        assertThat(spectrum.axis().at(1)).isCloseTo(second, within(1e-4));
        assertThat(spectrum.axis().unit()).isEqualTo(unit);
        assertThat(spectrum.number(Spectrum.LIVE_TIME).orElse(-1)).isEqualTo(liveTime == null ? -1 : liveTime);
    }

    @ParameterizedTest
    @CsvSource({
        "xas/Zn_foil.xdi, 526, 9584, eV, 0.51137",
        "xas/cu_10k.xmu, 612, 8786.204, '', 1.013661",
        "xas/fe-xanes-references.nor, 79, 7100, eV, 0.00375",
        "other/LS4.txt, 3988, 580.2513, 1/cm, 28873.7",
        "other/PET_C1s.csv, 401, 299.300817131996, eV, 324.2826",
        "other/peach_juice.dpt, 1816, 4000.1161, '', 0.90603"
    })
    void readsMeasuredTables(String name, int points, double firstX, String unit, double firstY) {
        Spectrum spectrum = Spectrum.read(SharedData.path(name));
        assertThat(spectrum.positions()).hasSize(points).startsWith(firstX);
        assertThat(spectrum.axis().unit()).isEqualTo(unit);
        assertThat(spectrum.values().get(0)).isCloseTo(firstY, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$SPEC_ID:~$MEAS_TIM:~2.5 3~$DATA:~0 3~5 6 7~8~$MCA_CAL:~2~0.25 0.5 keV",
                "$spec_id:~$MEAS_TIM:~2,5~$DATA:~1 4~5.~6.~7.~8.~$ENER_FIT:~0,25 0,5",
                "$MEAS_TIM:~2.5~$MCA_CAL:~3~0.25 0.5 0~$DATA:~0 4~5,6,7,8",
                "<<PMCA SPECTRUM>>~LIVE_TIME - 2,5~<<CALIBRATION>>~LABEL - keV~2 1.25~4 2.25~<<DATA>>~5~6~7~8~<<END>>",
                "#S 1 x~#@CHANN 4 10 13 1~#@CALIB -4.75 0.5 0~#@CTIME 3 2.5 3~@A 5 6\\~ 7 8",
                "#FORMAT : EMSA/MAS~#XUNITS : keV~#XPERCHAN : 5.0 E-01~#OFFSET : 0,25~"
                        + "#LIVETIME -s: 2.5~#SPECTRUM :~5, 6,~7, 8,",
                "<TRTSpectrum><ClassInstance Type='TRTSpectrum'><ClassInstance Type='TRTSpectrumHardwareHeader'>~"
                        + "<LifeTime>2500</LifeTime></ClassInstance><ClassInstance Type='TRTSpectrumHeader'>~"
                        + "<CalibAbs>2,5E-1</CalibAbs><CalibLin>0,5</CalibLin></ClassInstance>~"
                        + "<Channels>5,6,7,8</Channels></ClassInstance></TRTSpectrum>"
            })
    void everyFormatGivesCountsCalibrationAndLiveTime(String text) throws IOException {
        Spectrum spectrum = Spectrum.read(file(text));
        assertThat(spectrum.values().type()).isEqualTo(ValueType.INT64);
        assertThat(spectrum.values().toDoubles()).containsExactly(5, 6, 7, 8);
        assertThat(spectrum.axis()).isEqualTo(Axis.linear(0.25, 0.5, "keV"));
        assertThat(spectrum.number(Spectrum.LIVE_TIME)).hasValue(2.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Spectrum 27~0 5~1 9~2 7",
                "x y~0 5~1 9~x y~2 7",
                "5;0~9;1~7;2",
                "０,5~1,９~2,7",
                ";0;5;~;;;~;1;9;~;2;7;"
            })
    void titlesAndLayoutCostNoPoint(String text) throws IOException {
        Spectrum spectrum = Spectrum.read(file(text));
        assertThat(spectrum.values().toDoubles()).containsExactly(5, 9, 7);
        assertThat(spectrum.axis()).isEqualTo(Axis.CHANNELS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Handheld~Label,\"a\"~Live Time,2.5~eV per channel,20~Number of Channels,3~Channel#,Intensity"
                        + "~0,\"5\"~1,\"9\"~2,\"7\"",
                "Live Time;2,5~eV per channel;20,0~Channel#;Intensity~0;5~1;9~2;7",
                "Label\t~Live Time(s)\t2.5~Energy of ch(eV)\t20.0~Num. of ch\t3~5~9~7"
            })
    void aTablesHeaderGivesItsGainAndLiveTime(String text) throws IOException {
        Spectrum spectrum = Spectrum.read(file(text));
        assertThat(spectrum.values().toDoubles()).containsExactly(5, 9, 7);
        assertThat(spectrum.axis()).isEqualTo(Axis.linear(0, 0.02, "keV"));
        assertThat(spectrum.number(Spectrum.LIVE_TIME)).hasValue(2.5);
    }

    @Test
    void aCalibratedExportMustHoldItsChannels() throws IOException {
        Path cut = file("Energy of ch(eV)\t10~Num. of ch\t4~5~9~7");
        assertThatThrownBy(() -> Spectrum.read(cut)).hasMessageContaining("ends after 3 of its 4 values");
    }

    @Test
    void anSpxNamesItsTube() {
        Spectrum spectrum = Spectrum.read(SharedData.path("spectra/bruker_m6_jetstream_file_example.spx"));
        assertThat(spectrum.metadata()).containsEntry(Spectrum.TUBE_ANODE, "Rh");
        assertThat(spectrum.number(Spectrum.TUBE_VOLTAGE)).hasValue(50);
    }

    @Test
    void anSpxCannotPullInAnotherFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "1,2,3");
        Path spx = file("<!DOCTYPE t [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>~<TRTSpectrum>"
                + "<ClassInstance Type='TRTSpectrum'><Channels>&e;</Channels></ClassInstance></TRTSpectrum>");
        assertThatThrownBy(() -> Spectrum.read(spx)).hasMessageContaining("document type");
    }

    @Test
    void detectorsAreAddedOnlyOnOneCalibration() throws IOException {
        assertThat(Spectrum.read(file(GSECARS.formatted("0.01"))).values().toDoubles())
                .containsExactly(11, 22, 33);
        Path unlike = file(GSECARS.formatted("0.02"));
        assertThatThrownBy(() -> Spectrum.read(unlike)).hasMessageContaining("`detector`");
        Spectrum second = Spectrum.readDetector(unlike, 1);
        assertThat(second.values().toDoubles()).containsExactly(10, 20, 30);
        assertThat(second.axis()).isEqualTo(new Axis.Polynomial(List.of(0.1, 0.02), "keV"));
    }

    @Test
    void columnsAreChosenOrTheChoiceIsStated() throws IOException {
        Path table = file("Energy (keV);a;b~1,5;2;3~2,5;4;5");
        assertThat(Spectrum.read(table).warnings()).singleElement().asString().contains("columns 0 and 1");
        Spectrum chosen = Spectrum.read(table, 0, 2);
        assertThat(chosen.axis()).isEqualTo(Axis.listed(new double[] {1.5, 2.5}, "keV"));
        assertThat(chosen.values().toDoubles()).containsExactly(3, 5);
        assertThat(chosen.metadata()).containsEntry(Spectrum.Y_LABEL, "b");
        assertThatThrownBy(() -> Spectrum.read(table, 0, 3)).hasMessageContaining("no column 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$DATA:~0 7~1 2 3 | after 3 of its 8",
                "$DATA:~0 1~1 2 3 | holds 3 values",
                "$DATA:~0 2~1 2 x | line 3",
                "<<PMCA SPECTRUM>>~<<DATA>>~1~2~3 | before <<END>>",
                "#@CHANN 4 0 3 1~@A 1 2\\ | ends before",
                "@A 1 2~@A 3 4 | 2 spectra",
                "1 2~2 3~3 oops~4 5 | line 3",
                "1 2~2 3~3 oops | line 3",
                "1 2~2~3 4 | line 2",
                "5,1~3,2~7,4 | decimal comma",
                "0 12~1 1,234~2 999 | thousands",
                "0;12~1;1.234~2;999 | thousands",
                "1,5 2~2.5 3 | mixes",
                "about 0,5~1,6~2,7 | line 1",
                "#DIV/0!,5~1,6~2,7 | point 1",
                "x,y~1.5,~2.5, | last title",
                "only words | no line"
            })
    void damageAndDoubtAreRefusedWithTheirCause(String text, String cause) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> Spectrum.read(file))
                .isInstanceOf(CsidException.class)
                .hasMessageContaining(file.toString())
                .hasMessageContaining(cause);
    }
}
