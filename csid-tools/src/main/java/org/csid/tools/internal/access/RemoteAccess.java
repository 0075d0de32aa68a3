package org.csid.tools.internal.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.csid.core.ChannelRange;
import org.csid.core.CropAndBin;
import org.csid.core.Dataset;
import org.csid.core.Exposure;
import org.csid.core.Pixel;
import org.csid.core.Progress;
import org.csid.core.Region;
import org.csid.core.export.Cube;
import org.csid.core.export.NamedSpectra;
import org.csid.core.internal.xrf.output.FitResults;
import org.csid.core.result.Result;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.SpectrumFit;
import org.csid.format.Rectangle;
import org.csid.format.Values;
import org.csid.tools.internal.access.ScanAccess.Reduction;

/** Runs queries on the server. The dataset reads the file's description and index with range requests. */
record RemoteAccess(ApiClient client, Dataset dataset, Progress progress) implements ScanAccess {
    private static final String NPY = "format=npy";

    @Override
    public Values spectra(List<Pixel> pixels) {
        return client.array(selected("spectra", NPY), bodyOf(Region.pixels(pixels)));
    }

    @Override
    public Values spectrum(Reduction reduction, Region region) {
        return client.array(selected(reduction.name().toLowerCase(Locale.ROOT), NPY), bodyOf(region));
    }

    @Override
    public Exposure exposure(Region region) {
        JsonNode json = client.json(selected("exposure"), bodyOf(region));
        return new Exposure(
                json.path(NamedSpectra.PIXELS).asInt(),
                seconds(json.path(NamedSpectra.LIVE_TIME)),
                seconds(json.path(NamedSpectra.REAL_TIME)),
                json.path(NamedSpectra.UNCORRECTED_PIXELS).asInt());
    }

    @Override
    public Values image(Optional<ChannelRange> window, CropAndBin part) {
        return client.array(
                selected(
                        "image",
                        queryOf(part)
                                + window.map(channels -> "&channels=" + channels)
                                        .orElse("")),
                Optional.empty());
    }

    @Override
    public Values plane(String name, CropAndBin part) {
        dataset.scan().plane(name);
        return client.array(client.route("planes/" + DatasetUrl.escape(name)) + "?" + queryOf(part), Optional.empty());
    }

    @Override
    public Cube cube(Rectangle area, ChannelRange channels) {
        String path = selected(
                "block",
                "x=" + area.x(),
                "y=" + area.y(),
                "width=" + area.width(),
                "height=" + area.height(),
                "channels=" + channels,
                "format=raw");
        long rowBytes = (long) area.width()
                * (channels.to() - channels.from())
                * dataset.valueType().bytes();
        return Cube.of(dataset, area, channels).withFeed(lines -> {
            try (ApiClient.Body body = client.stream(path)) {
                for (int row = 0; row < area.height(); row++) {
                    body.copy(rowBytes, lines.start(row));
                    progress.report((row + 1.0) / area.height());
                }
                body.requireEnd();
            }
        });
    }

    @Override
    public Result fit(FitSettings settings) {
        var job = new RemoteJob(
                client,
                client.json(selected("fits"), Optional.of(bodyOf(settings).toString()))
                        .path("id")
                        .asText());
        JsonNode status = job.await(progress);
        Result result = FitResults.readScan(job.result(), settings.warnings(), job::map, job::uncertainties);
        // The fit's own warnings are shown with it.
        for (JsonNode warning : status.path("warnings")) {
            if (!result.warnings().contains(warning.asText())) {
                progress.warn(warning.asText());
            }
        }
        return result.withSource(dataset.name()).withPixelSize(dataset.scan().pixelSize());
    }

    @Override
    public SpectrumFit fit(Region region, FitSettings settings) {
        ObjectNode body = bodyOf(settings);
        bodyOf(region).ifPresent(json -> body.putRawValue("region", new RawValue(json)));
        return FitResults.readSpectrum(
                client.json(selected("region-fit"), Optional.of(body.toString())), settings.warnings());
    }

    /** The path of a route, for this view's detectors and correction. */
    private String selected(String route, String... parameters) {
        var query = new StringJoiner("&", "?", "").add("deadTime=" + dataset.correctsDeadTime());
        if (dataset.detectors().size() == 1) {
            query.add("detector=" + dataset.detectors().get(0));
        }
        Arrays.stream(parameters).forEach(query::add);
        return client.route(route) + query;
    }

    private static String queryOf(CropAndBin part) {
        return NPY + "&bin=" + part.bin()
                + part.crop().map(crop -> "&crop=" + crop).orElse("");
    }

    /** Empty for the whole scan. A region that does not fit is refused here, before it is sent. */
    private Optional<String> bodyOf(Region region) {
        dataset.measuredPixels(region);
        return region.equals(Region.all()) ? Optional.empty() : Optional.of(region.toJson());
    }

    private static ObjectNode bodyOf(FitSettings settings) {
        return JsonText.object().putRawValue("config", new RawValue(settings.toJson()));
    }

    private static OptionalDouble seconds(JsonNode time) {
        return time.isNumber() ? OptionalDouble.of(time.asDouble()) : OptionalDouble.empty();
    }
}
