package org.csid.core.export;

import java.util.List;
import java.util.stream.Stream;
import org.csid.core.result.Curves;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/** Writes results as NeXus: an NXdata for each group of maps or curves, then the facts and the settings. */
final class NexusResults {
    private NexusResults() {}

    static void write(Result result, OutputFile file) {
        Nexus.write(file, result.kind(), entry -> {
            for (Curves group : result.curves()) {
                Nexus data = data(entry, group.name(), group.members(), "spectrum");
                data.attribute("axes", new String[] {Nexus.name(group.axis().name())});
                data.field(group.axis());
            }
            FlatResult.groups(result).forEach((name, maps) -> {
                data(entry, name, maps.stream().map(ResultMap::quantity).toList(), "image");
                List<Quantity> sigmas =
                        maps.stream().flatMap(map -> map.uncertainty().stream()).toList();
                if (!sigmas.isEmpty()) {
                    boolean isMain = name.equals(result.maps().get(0).group());
                    data(entry, isMain ? "uncertainties" : name + "_uncertainties", sigmas, "image");
                }
            });
            Stream.concat(
                            result.maps().stream().map(ResultMap::group),
                            result.curves().stream().map(Curves::name))
                    .findFirst()
                    .ifPresent(main -> entry.attribute("default", Nexus.name(main)));
            FlatResult.facts(result).forEach((path, value) -> putFact(entry, path, value));
            if (result.warnings().isEmpty()) {
                // Readers count on the path, so it stays when a fit gets better. Only numbers can be written empty.
                entry.field(Quantity.of("warnings", "", Values.of(new double[0])));
            } else {
                entry.field("warnings", result.warnings().toArray(String[]::new));
            }
            result.settings().ifPresent(json -> entry.json("settings", json));
        });
    }

    /** Makes an NXdata whose signal is its first member. */
    static Nexus data(Nexus parent, String name, List<Quantity> members, String interpretation) {
        Nexus data = parent.group(name, "NXdata");
        List<String> names =
                members.stream().map(member -> Nexus.name(member.name())).toList();
        if (!names.isEmpty()) {
            data.attribute("signal", names.get(0));
        }
        if (names.size() > 1) {
            data.attribute("auxiliary_signals", names.subList(1, names.size()).toArray(String[]::new));
        }
        members.forEach(member -> data.field(member).putAttribute("interpretation", interpretation));
        return data;
    }

    private static void putFact(Nexus group, String path, Object value) {
        int slash = path.indexOf('/');
        if (slash < 0) {
            group.field(path, value);
        } else {
            putFact(group.group(path.substring(0, slash), "NXcollection"), path.substring(slash + 1), value);
        }
    }
}
