package org.csid.server.internal.api;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.OptionalLong;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.export.Cube;
import org.csid.format.ByteSource;
import org.csid.format.CsidException;
import org.csid.format.Rectangle;
import org.csid.server.internal.catalog.Lease;
import org.csid.server.internal.http.ByteRange;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;
import org.csid.server.internal.http.Tags;
import org.csid.server.internal.http.Throttle;

/** The routes that stream from the file at the client's pace, so that their replies may be of any length. */
final class BulkRoutes {
    private static final int PIECE_BYTES = 1 << 18;

    private final DatasetRoutes datasets;

    /** Limits the bytes that block requests hold at once, so that many large ones cannot fill the heap. */
    private final Throttle memory = new Throttle(2 * Cube.BUFFER_BYTES);

    BulkRoutes(DatasetRoutes datasets) {
        this.datasets = datasets;
    }

    /** The spectra of a rectangle. */
    Reply block(Request request) {
        return datasets.answer(request, lease -> {
            ReplyFormat format = ReplyFormat.ofArray(request);
            Cube cube = cubeOf(lease, request);
            long bytes = ArrayReply.bytesOf(cube.type(), cube.shape());
            Reply.Body body = out -> writeBlock(request, lease.tag(), format, bytes, out);
            return format == ReplyFormat.RAW
                    ? ArrayReply.raw(cube.type(), cube.shape(), body)
                    : Reply.of(format.mediaType(), format.encoder().length(cube.type(), cube.shape()), body);
        });
    }

    /** The .csid file as it is, or a range of its bytes. */
    Reply file(Request request) {
        return datasets.answer(request, lease -> {
            long size = lease.source().size();
            Optional<ByteRange> part = ByteRange.in(request, size, lease.tag());
            ByteRange range = part.orElse(new ByteRange(0, size - 1));
            Reply reply = Reply.of(Reply.CSID, OptionalLong.of(range.length()), out -> {
                        try (Lease again = reopen(request, lease.tag())) {
                            copy(again.source(), range, out);
                        }
                    })
                    .withHeader("accept-ranges", "bytes");
            return part.isEmpty()
                    ? reply
                    : reply.withStatus(HttpResponseStatus.PARTIAL_CONTENT)
                            .withHeader("content-range", "bytes " + range.first() + "-" + range.last() + "/" + size);
        });
    }

    private void writeBlock(Request request, String tag, ReplyFormat format, long bytes, OutputStream out)
            throws IOException {

        try (Lease lease = reopen(request, tag)) {
            Cube cube = cubeOf(lease, request);
            try (Throttle.Turn ignored = memory.enter(request, Math.min(bytes, Cube.BUFFER_BYTES))) {
                if (format == ReplyFormat.RAW) {
                    cube.write(out);
                } else {
                    cube.write(format.encoder(), out);
                }
            }
        }
    }

    /** Takes a new lease when the body is written. One taken earlier would leak if the body were never written. */
    private Lease reopen(Request request, String tag) {
        Lease lease = datasets.open(request);
        if (!lease.tag().equals(tag)) {
            lease.close();
            throw Tags.replaced();
        }
        return lease;
    }

    private static Cube cubeOf(Lease lease, Request request) {
        Dataset dataset = DatasetRoutes.cancellable(lease, request);
        var area = new Rectangle(
                request.integer("x"), request.integer("y"), request.integer("width"), request.integer("height"));
        return Cube.of(
                dataset,
                area,
                Queries.window(dataset, request)
                        .orElse(new ChannelRange(0, dataset.scan().channels())));
    }

    private static void copy(ByteSource source, ByteRange range, OutputStream out) throws IOException {
        byte[] piece = new byte[(int) Math.min(PIECE_BYTES, range.length())];
        for (long position = range.first(); position <= range.last(); position += piece.length) {
            int count = (int) Math.min(piece.length, range.last() + 1 - position);
            try {
                source.read(position, piece, 0, count);
            } catch (IOException e) {
                throw CsidException.of("Cannot read " + source.name(), e);
            }
            out.write(piece, 0, count);
        }
    }
}
