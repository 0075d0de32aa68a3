package org.csid.server.internal.api;

import java.util.Optional;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.export.ImageResult;
import org.csid.core.result.Quantity;
import org.csid.format.Plane;
import org.csid.format.Values;
import org.csid.server.internal.http.Problem;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;

/** The routes that return an image. */
final class ImageRoutes {
    private ImageRoutes() {}

    static Reply counts(Dataset dataset, Request request) {
        var reply = new ImageReply(request);
        Optional<ChannelRange> window = Queries.window(dataset, request);
        Values image = window.map(channels -> dataset.image(channels, reply.part()))
                .orElseGet(() -> dataset.totalCounts(reply.part()));
        ChannelRange channels = window.orElse(new ChannelRange(0, dataset.scan().channels()));
        return reply.of(
                image,
                () -> dataset.measured(reply.part()),
                () -> ImageResult.ofWindow(dataset, channels, reply.part(), image));
    }

    static Reply plane(Dataset dataset, Request request) {
        String name = request.variable("name");
        Plane plane = dataset.scan().planes().stream()
                .filter(stored -> stored.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("This dataset has no plane " + name + "."));
        var reply = new ImageReply(request);
        return of(reply, dataset, Quantity.of(name, plane.unit(), dataset.plane(name, reply.part())));
    }

    static Reply measured(Dataset dataset, Request request) {
        var reply = new ImageReply(request);
        return of(reply, dataset, Quantity.of("measured", "", dataset.measured(reply.part())));
    }

    private static Reply of(ImageReply reply, Dataset dataset, Quantity image) {
        return reply.of(
                image.values(),
                () -> dataset.measured(reply.part()),
                () -> ImageResult.of(dataset, reply.part(), image));
    }
}
