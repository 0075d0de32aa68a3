package org.csid.core.internal.hdf5;

import io.jhdf.object.message.Message;
import io.jhdf.object.message.SharedMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The messages that describe a group or a dataset, each parsed only when it is asked for. jHDF parses all messages of
 * all members to list a group, so that one virtual dataset makes its siblings unreadable.
 */
final class ObjectHeader {
    private static final int CONTINUATION = 0x10;
    private static final int SHARED = 2;
    private static final int HAS_CREATION_ORDER = 4;
    private static final int HAS_ATTRIBUTE_LIMITS = 0x10;
    private static final int HAS_TIMES = 0x20;

    private record Stored(int type, int flags, ByteBuffer body) {}

    private final DiskFile file;
    private final long address;
    private final List<Stored> messages = new ArrayList<>();
    private @Nullable Map<String, Link> links;

    ObjectHeader(DiskFile file, long address) {
        this.file = file;
        this.address = address;
        Fields prefix = file.fields(address, 12);
        boolean old = prefix.u8() == 1;
        int flags = old ? 0 : prefix.at(5).u8();
        add(old ? file.fields(address + 16, prefix.at(8).count(4)) : firstBlock(flags), old, flags);
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < messages.size(); i++) {
            if (messages.get(i).type() == CONTINUATION) {
                Fields next = file.fields(messages.get(i).body());
                long at = next.address();
                int length = Math.toIntExact(next.length());
                Fields.require(seen.add(at));
                add(old ? file.fields(at, length) : nextBlock(at, length), old, flags);
            }
        }
    }

    private Fields firstBlock(int flags) {
        int skipped = 6 + ((flags & HAS_TIMES) != 0 ? 16 : 0) + ((flags & HAS_ATTRIBUTE_LIMITS) != 0 ? 4 : 0);
        int width = 1 << (flags & 3);
        int length = file.fields(address + skipped, width).count(width);
        return file.after("OHDR", file.checked(address, skipped + width + length))
                .at(skipped + width);
    }

    private Fields nextBlock(long at, int length) {
        return file.after("OCHK", file.checked(at, length - DiskFile.CHECKSUM_BYTES));
    }

    private void add(Fields block, boolean old, int headerFlags) {
        int prefixBytes = old ? 8 : (headerFlags & HAS_CREATION_ORDER) != 0 ? 6 : 4;
        while (block.remaining() >= prefixBytes) {
            int type = old ? block.u16() : block.u8();
            int length = block.u16();
            int flags = block.u8();
            byte[] body = block.skip(prefixBytes - (old ? 5 : 4)).take(length);
            if (type != 0) {
                messages.add(new Stored(type, flags, ByteBuffer.wrap(body)));
            }
        }
    }

    DiskFile file() {
        return file;
    }

    long address() {
        return address;
    }

    boolean has(int type) {
        return messages.stream().anyMatch(message -> message.type() == type);
    }

    /** The bodies of all messages of a type. */
    List<ByteBuffer> bodies(int type) {
        return ofType(type).stream().map(this::body).toList();
    }

    private List<Stored> ofType(int type) {
        return messages.stream().filter(message -> message.type() == type).toList();
    }

    /** A shared message, such as a named datatype, only points to the header that holds it. */
    private ByteBuffer body(Stored message) {
        ByteBuffer body = message.body().slice().order(ByteOrder.LITTLE_ENDIAN);
        if ((message.flags() & SHARED) == 0) {
            return body;
        }
        ObjectHeader holder = file.header(new SharedMessage(body, file.getSuperblock()).getObjectHeaderAddress());
        Stored held = holder.ofType(message.type()).get(0);
        Fields.require((held.flags() & SHARED) == 0);
        return holder.body(held);
    }

    Optional<Fields> fields(int type) {
        return bodies(type).stream().findFirst().map(file::fields);
    }

    /**
     * The first message of a type, parsed by jHDF. Most of its parsers can be reached only through a method that
     * expects a message header, so one is prepended.
     */
    <T extends Message> Optional<T> parsed(int type, Class<T> kind) {
        return bodies(type).stream().findFirst().map(body -> {
            ByteBuffer prefixed = ByteBuffer.allocate(4 + body.remaining()).order(ByteOrder.LITTLE_ENDIAN);
            prefixed.put((byte) type).putShort((short) body.remaining()).put((byte) 0);
            return kind.cast(
                    Message.readObjectHeaderV2Message(prefixed.put(body).flip(), file, false));
        });
    }

    /** A group's links by name; none for a dataset. */
    Map<String, Link> links() {
        if (links == null) {
            links = Link.allIn(this);
        }
        return links;
    }
}
