package org.csid.server.internal.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.xrf.ElementSearch;
import org.csid.core.xrf.EmissionLines;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.FoundElements;
import org.csid.core.xrf.SpectrumFit;
import org.csid.core.xrf.XrfFit;
import org.csid.format.BadRequestException;
import org.csid.server.internal.catalog.Lease;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;
import org.csid.server.internal.jobs.JobContext;
import org.csid.server.internal.jobs.JobOutput;

/** The XRF fit: of every pixel as a job, and of a region at once; the search for elements; and the table of lines. */
record XrfRoutes(DatasetRoutes datasets) implements PixelMethod {
    private static final int FIRST_ELEMENT = 11;
    private static final int LAST_ELEMENT = 92;

    static Reply lines() {
        ArrayNode elements = JsonBodies.array();
        for (int z = FIRST_ELEMENT; z <= LAST_ELEMENT; z++) {
            ArrayNode lines = elements.addObject()
                    .put("symbol", EmissionLines.symbol(z))
                    .put("z", z)
                    .putArray("lines");
            EmissionLines.of(z)
                    .forEach(line -> lines.addObject()
                            .put("name", line.name())
                            .put("energy", line.energy())
                            .put("intensity", line.intensity()));
        }
        return Reply.json(elements);
    }

    @Override
    public Function<JobContext, JobOutput> prepare(Dataset dataset, Request request) {
        FitBody body = JsonBodies.read(request, FitBody.class);
        if (body.region() != null) {
            throw new BadRequestException("A job fits every pixel. To fit one region, post to region-fit.");
        }
        FitSettings settings = body.settings();
        XrfFit.check(dataset, settings);
        return job -> {
            // These are known at once, so a client need not wait for the result to see them.
            settings.warnings().forEach(job::warn);
            return JobOutput.of(XrfFit.fit(dataset.with(job), settings).result(), Optional.empty());
        };
    }

    Reply elements(Request request) {
        FitSettings settings =
                request.parameter("calibration").map(XrfRoutes::calibrated).orElseGet(FitSettings::defaults);
        FoundElements found;
        try (Lease lease = datasets.open(request)) {
            found = ElementSearch.find(DatasetRoutes.cancellable(lease, request), settings);
        }
        ObjectNode json = JsonBodies.object();
        ArrayNode groups = json.putArray("groups");
        found.groups()
                .forEach(group -> groups.addObject()
                        .put("name", group.name())
                        .put("significance", group.significance())
                        .put("localised", group.localised())
                        .put("doubt", found.doubts().get(group.name())));
        found.notes().forEach(json.putArray("notes")::add);
        json.putRawValue("config", new RawValue(found.settings().toJson()));
        return Reply.json(json);
    }

    Reply fitRegion(Request request) {
        FitBody body = JsonBodies.read(request, FitBody.class);
        Region region = Objects.requireNonNullElse(body.region(), Region.all());
        FitSettings settings = body.settings();
        return datasets.answer(request, lease -> {
            Dataset dataset = DatasetRoutes.cancellable(lease, request);
            SpectrumFit fit = XrfFit.fitRegion(dataset, region, settings);
            return Reply.json(JsonBodies.tree(XrfFit.resultOf(fit, settings).toJson())
                    .put("pixels", dataset.measuredPixels(region)));
        });
    }

    private static FitSettings calibrated(String text) {
        try {
            double[] numbers = Arrays.stream(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return FitBody.calibrated(FitSettings.defaults(), numbers);
        } catch (NumberFormatException e) {
            throw new BadRequestException("The calibration is ZERO,GAIN in keV, not \"" + text + "\".");
        }
    }
}
