package org.csid.core.internal.physics;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import org.csid.core.internal.json.Json;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * One energy of the exciting beam, in keV, with its relative number of photons.
 *
 * @param scatters whether it gets Rayleigh and Compton peaks of its own
 */
public record BeamLine(
        double energy,
        double weight,
        @JsonProperty("scatter") boolean scatters) {
    public BeamLine {
        if (!(energy >= 0.2 && energy <= 300 && weight >= 0 && Double.isFinite(weight))) {
            throw new BadRequestException("A beam needs energies of 0.2 to 300 keV and positive weights, not " + energy
                    + " keV at " + weight + ".");
        }
    }

    /** In JSON, a bare number is a line of that energy. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static BeamLine fromJson(JsonNode json) {
        record Fields(
                double energy,
                @Nullable Double weight,
                @Nullable Boolean scatter) {}
        Fields line = json.isNumber()
                ? new Fields(json.doubleValue(), null, null)
                : Json.bind(json, Fields.class, "A line of the beam");
        return new BeamLine(
                line.energy, Objects.requireNonNullElse(line.weight, 1.0), !Boolean.FALSE.equals(line.scatter));
    }
}
