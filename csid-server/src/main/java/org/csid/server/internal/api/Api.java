package org.csid.server.internal.api;

import static io.netty.handler.codec.http.HttpMethod.DELETE;
import static io.netty.handler.codec.http.HttpMethod.GET;
import static io.netty.handler.codec.http.HttpMethod.POST;

import io.netty.handler.codec.http.HttpMethod;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.csid.core.Dataset;
import org.csid.server.internal.catalog.Catalog;
import org.csid.server.internal.http.Handler;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Route;
import org.csid.server.internal.http.Router;
import org.csid.server.internal.http.Tags;
import org.csid.server.internal.http.Throttle;
import org.csid.server.internal.jobs.JobQueue;
import org.csid.server.internal.monitor.Metrics;

/** The route table. A test checks that {@code openapi.json} matches it. */
public final class Api {
    static final String ROOT = "/api/v1";

    private Api() {}

    /**
     * Whether a path may be read without the token. {@code ..} is never resolved, so these prefixes cannot reach
     * another route.
     */
    public static boolean isOpen(String path) {
        return path.equals("/") || path.startsWith("/viewer/") || path.equals(ROOT + "/health");
    }

    public static Router router(Catalog catalog, JobQueue queue, Metrics metrics) {
        var heavy = new Throttle(Math.max(2, Runtime.getRuntime().availableProcessors()));
        var data = new DatasetRoutes(catalog);
        var analyses = new AnalysisRoutes(data);
        var xrf = new XrfRoutes(data);
        var jobs = new JobRoutes(queue, data);
        var bulk = new BulkRoutes(data);
        String[] array = {"detector", "deadTime", "format"};
        String[] pixel = {"x", "y", "detector", "deadTime", "format"};
        String[] rectangle = {"x", "y", "width", "height", "detector", "deadTime", "format"};
        String[] area = {"x", "y", "width", "height", "detector", "deadTime"};
        String[] block = with(rectangle, "channels", "energy", "line");
        // Uncertainties cannot be summed, so their route has no bin parameter.
        String[] cropped = {"crop", "format", "colormap", "min", "max", "scale"};
        String[] image = with(cropped, "bin");
        String[] window = with(image, "channels", "energy", "line", "detector", "deadTime");
        List<Route> api = List.of(
                route(GET, "/datasets/{id}/spectrum", data.array(Queries::spectrum), pixel),
                route(POST, "/datasets/{id}/spectra", data.array(Queries::spectra), array),
                route(GET, "/datasets/{id}/sum", data.region(Dataset::sum, Regions::inQuery), rectangle),
                route(POST, "/datasets/{id}/sum", data.region(Dataset::sum, Regions::inBody), array),
                route(GET, "/datasets/{id}/mean", data.region(Dataset::mean, Regions::inQuery), rectangle),
                route(POST, "/datasets/{id}/mean", data.region(Dataset::mean, Regions::inBody), array),
                route(GET, "/datasets/{id}/max", data.region(Dataset::max, Regions::inQuery), rectangle),
                route(POST, "/datasets/{id}/max", data.region(Dataset::max, Regions::inBody), array),
                route(GET, "/datasets/{id}/exposure", data.exposure(Regions::inQuery), area),
                route(POST, "/datasets/{id}/exposure", data.exposure(Regions::inBody), "detector", "deadTime"),
                route(GET, "/datasets/{id}/image", data.query(ImageRoutes::counts), window),
                route(GET, "/datasets/{id}/measured", data.query(ImageRoutes::measured), image),
                route(GET, "/datasets/{id}/block", bulk::block, block),
                route(GET, "/datasets/{id}/file", bulk::file),
                route(GET, "/datasets/{id}/axis", data.array(Queries::axis), "detector", "format"),
                route(GET, "/datasets/{id}/planes/{name}", data.query(ImageRoutes::plane), image),
                route(GET, "/datasets/{id}", data::info),
                route(GET, "/datasets", request -> data.list()),
                route(POST, "/datasets/{id}/fits", jobs.start("fit", xrf), "detector", "deadTime"),
                route(POST, "/datasets/{id}/region-fit", heavy.around(xrf::fitRegion), "detector", "deadTime"),
                route(GET, "/datasets/{id}/elements", heavy.around(xrf::elements), "detector", "calibration"),
                route(POST, "/datasets/{id}/analyses", jobs.start("analysis", analyses), "detector", "deadTime"),
                route(POST, "/datasets/{id}/region-analysis", heavy.around(analyses::onRegion), "detector", "deadTime"),
                route(GET, "/lines", request -> XrfRoutes.lines()),
                route(GET, "/jobs", request -> jobs.list()),
                route(GET, "/jobs/{id}", jobs::status),
                route(DELETE, "/jobs/{id}", jobs::cancel),
                route(GET, "/jobs/{id}/result", jobs::summary),
                route(GET, "/jobs/{id}/maps/{group}", tagged(jobs::map), image),
                route(GET, "/jobs/{id}/uncertainties/{group}", tagged(jobs::uncertainties), cropped),
                route(GET, "/jobs/{id}/cube", jobs::cube),
                route(GET, "/health", request -> Reply.json(JsonBodies.object().put("status", "ok"))),
                route(
                        GET,
                        "/metrics",
                        request -> Reply.of(Metrics.MEDIA_TYPE, metrics.text().getBytes(StandardCharsets.UTF_8))),
                route(GET, "/openapi.json", request -> Reply.json(OpenApi.document())));
        return new Router(
                Stream.concat(api.stream(), ViewerFiles.routes().stream()).toList());
    }

    private static String[] with(String[] parameters, String... more) {
        return Stream.concat(Stream.of(parameters), Stream.of(more)).toArray(String[]::new);
    }

    /**
     * Uses a job's id as the ETag, since its result never changes. The handler runs first, to check that there is a
     * result.
     */
    private static Handler tagged(Handler result) {
        return request -> {
            Reply reply = result.handle(request);
            return Tags.answer(request, '"' + request.variable("id") + '"', () -> reply);
        };
    }

    private static Route route(HttpMethod method, String path, Handler handler, String... parameters) {
        return Route.of(method, ROOT + path, handler, parameters);
    }
}
