package org.csid.server.internal.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.server.internal.catalog.Lease;
import org.csid.server.internal.http.Handler;
import org.csid.server.internal.http.Problem;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;
import org.csid.server.internal.jobs.Job;
import org.csid.server.internal.jobs.JobContext;
import org.csid.server.internal.jobs.JobOutput;
import org.csid.server.internal.jobs.JobQueue;
import org.csid.server.internal.jobs.Task;

/** Starts, follows and cancels jobs of any method, and hands out their results. */
record JobRoutes(JobQueue queue, DatasetRoutes datasets) {
    /** The HTTP API lists this map under a shorter name than files use. Either name fetches it. */
    private static final Map<String, String> LISTED_NAMES = Map.of("reduced_chi_square", "chi_square");

    /** Holds the file open from the request until the job ends. */
    private record LeasedTask(Lease lease, Function<JobContext, JobOutput> work) implements Task {
        @Override
        public JobOutput run(JobContext job) {
            return work.apply(job);
        }

        @Override
        public void close() {
            lease.close();
        }
    }

    Handler start(String kind, PixelMethod method) {
        return request -> datasets.answer(request, lease -> {
            var work = method.prepare(DatasetRoutes.selected(lease.dataset(), request), request);
            Job job = queue.submit(kind, request.variable("id"), new LeasedTask(lease.share(), work));
            return Reply.json(describe(job))
                    .withStatus(HttpResponseStatus.ACCEPTED)
                    .withHeader("location", Api.ROOT + "/jobs/" + job.id());
        });
    }

    Reply list() {
        ArrayNode list = JsonBodies.array();
        queue.list().forEach(job -> list.add(describe(job)));
        return Reply.json(list);
    }

    Reply status(Request request) {
        return Reply.json(describe(jobOf(request)));
    }

    Reply cancel(Request request) {
        Job job = jobOf(request);
        job.cancel();
        return Reply.json(describe(job));
    }

    Reply summary(Request request) {
        return Reply.json(outputOf(request).result().toJson());
    }

    Reply map(Request request) {
        Result result = outputOf(request).result();
        return new ImageReply(request).ofMap(result, mapOf(result, request).quantity());
    }

    Reply uncertainties(Request request) {
        Result result = outputOf(request).result();
        return new ImageReply(request)
                .ofMap(
                        result,
                        mapOf(result, request)
                                .uncertainty()
                                .orElseThrow(() -> Problem.notFound("This map has no uncertainties.")));
    }

    Reply cube(Request request) {
        Path file = outputOf(request).cube().orElseThrow(() -> Problem.notFound("This job made no cube."));
        return Reply.of(Reply.CSID, OptionalLong.empty(), out -> Files.copy(file, out));
    }

    private Job jobOf(Request request) {
        String id = request.variable("id");
        return queue.find(id)
                .orElseThrow(() -> Problem.notFound("There is no job " + id + ". Only the latest results are kept."));
    }

    private JobOutput outputOf(Request request) {
        Job.Status status = jobOf(request).status();
        return status.output()
                .orElseThrow(() -> new Problem(
                        HttpResponseStatus.CONFLICT, "This job has no result: its state is " + status.state() + "."));
    }

    private static ResultMap mapOf(Result result, Request request) {
        String name = request.variable("group");
        return result.maps().stream()
                .filter(map -> listed(map.name()).equals(listed(name)))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("This job has no map " + name + ". It has "
                        + result.maps().stream().map(map -> listed(map.name())).collect(Collectors.joining(", "))
                        + "."));
    }

    private static String listed(String name) {
        return LISTED_NAMES.getOrDefault(name, name);
    }

    private static void describeMaps(Result result, ObjectNode json) {
        ArrayNode names = json.putArray("maps");
        ArrayNode details = json.putArray("mapDetails");
        for (ResultMap map : result.maps()) {
            names.add(listed(map.name()));
            details.addObject()
                    .put("name", listed(map.name()))
                    .put("group", map.group())
                    .put("unit", map.unit())
                    .put("uncertainty", map.uncertainty().isPresent());
        }
        result.pixelSize().ifPresent(size -> json.set("pixelSize", JsonBodies.treeOf(size)));
    }

    private static ObjectNode describe(Job job) {
        Job.Status status = job.status();
        ObjectNode json = JsonBodies.object()
                .put("id", job.id())
                .put("kind", job.kind())
                .put("dataset", job.dataset())
                .put("state", status.state().toString())
                .put("progress", status.progress());
        status.warnings().forEach(json.putArray("warnings")::add);
        status.output().ifPresent(output -> describeMaps(output.result(), json));
        json.put("cube", status.output().flatMap(JobOutput::cube).isPresent());
        status.error().ifPresent(error -> json.put("error", error));
        return json;
    }
}
