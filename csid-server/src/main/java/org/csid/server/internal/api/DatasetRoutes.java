package org.csid.server.internal.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.core.Region;
import org.csid.core.export.NamedSpectra;
import org.csid.format.BadRequestException;
import org.csid.format.Values;
import org.csid.server.internal.catalog.Catalog;
import org.csid.server.internal.catalog.Lease;
import org.csid.server.internal.http.Handler;
import org.csid.server.internal.http.Problem;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;
import org.csid.server.internal.http.Tags;

/** Lists and describes datasets, and finds the one that a request is about. */
record DatasetRoutes(Catalog catalog) {
    /** Cancels a query when its client disconnects. */
    private record CancelOnDisconnect(Request request) implements Progress {
        @Override
        public void report(double fraction) {}

        @Override
        public boolean isCancelled() {
            return request.isAbandoned();
        }
    }

    /** The detector that the request names, or the sum of all, corrected for dead time if it asks. */
    static Dataset selected(Dataset dataset, Request request) {
        String deadTime = request.parameter("deadTime").orElse("false");
        if (!deadTime.equals("true") && !deadTime.equals("false")) {
            throw new BadRequestException("deadTime is true or false, not \"" + deadTime + "\".");
        }
        Dataset chosen = request.has("detector") ? dataset.detector(request.integer("detector")) : dataset;
        return chosen.withDeadTimeCorrection(deadTime.equals("true"));
    }

    Reply list() {
        ArrayNode list = JsonBodies.array();
        catalog.ids().forEach(id -> entryOf(id).ifPresent(list::add));
        return Reply.json(list);
    }

    /** Like {@link #selected}, and its work is cancelled if the client disconnects. */
    static Dataset cancellable(Lease lease, Request request) {
        return selected(lease.dataset(), request).with(new CancelOnDisconnect(request));
    }

    Reply info(Request request) {
        return answer(request, lease -> Reply.json(lease.dataset().toJson()));
    }

    /** Answers from the request's dataset, under the file's entity tag. */
    Reply answer(Request request, Function<Lease, Reply> work) {
        try (Lease lease = open(request)) {
            return Tags.answer(request, lease.tag(), () -> work.apply(lease));
        }
    }

    Handler query(BiFunction<Dataset, Request, Reply> query) {
        return request -> answer(request, lease -> query.apply(cancellable(lease, request), request));
    }

    Handler array(Queries.Query query) {
        return query((dataset, request) -> ArrayReply.of(ReplyFormat.ofArray(request), query.ask(dataset, request)));
    }

    /** A region's sum, mean or maximum, with its pixel count and times. */
    Handler region(BiFunction<Dataset, Region, Values> spectrum, Function<Request, Region> regionOf) {
        return query((dataset, request) -> {
            ReplyFormat format = ReplyFormat.ofArray(request);
            Region region = regionOf.apply(request);
            return ArrayReply.withFacts(format, spectrum.apply(dataset, region), factsOf(dataset, region));
        });
    }

    /** A region's pixel count and times alone. */
    Handler exposure(Function<Request, Region> regionOf) {
        return query((dataset, request) -> Reply.json(JsonBodies.treeOf(factsOf(dataset, regionOf.apply(request)))));
    }

    private static Map<String, Object> factsOf(Dataset dataset, Region region) {
        return NamedSpectra.factsOf(dataset.exposure(region), dataset.correctsDeadTime());
    }

    Lease open(Request request) {
        String id = request.variable("id");
        return catalog.open(id).orElseThrow(() -> Problem.notFound("There is no dataset " + id + "."));
    }

    /** A file that cannot be opened is listed with its error, and hides no other. */
    private Optional<ObjectNode> entryOf(String id) {
        ObjectNode entry = JsonBodies.object().put("id", id);
        try {
            return catalog.open(id).map(lease -> {
                try (lease) {
                    return entry.setAll(JsonBodies.tree(lease.dataset().toBriefJson()));
                }
            });
        } catch (RuntimeException e) {
            return Optional.of(entry.put("error", Problem.of(e).detail()));
        }
    }
}
