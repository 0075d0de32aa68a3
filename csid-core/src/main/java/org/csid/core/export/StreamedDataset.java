package org.csid.core.export;

import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.csid.format.ValueType;

/**
 * A contiguous HDF5 dataset whose values are made while it is written. jHDF's own needs all arrays in memory at once.
 */
final class StreamedDataset extends WritableDatasetImpl {
    private static final int ALIGNMENT = 64;

    /** The encoder gives the values little-endian, the last axis varying fastest. */
    record Content(ValueType type, int[] shape, OutputFile.Encoder values) {
        long bytes() {
            return Arrays.stream(shape).asLongStream().reduce(type.bytes(), Math::multiplyExact);
        }
    }

    private final Supplier<Content> source;

    StreamedDataset(String name, Group parent, Supplier<Content> source) {
        super(new byte[1], name, parent);
        this.source = source;
    }

    @Override
    public long write(HdfFileChannel file, long position) {
        // Closing the channel is left to jHDF, except after a failure, when it does not.
        FileChannel channel = file.getFileChannel();
        try {
            Content content = source.get();
            long start = (position + header(content, position, 0).limit() + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
            file.write(header(content, position, start), position);
            content.values().write(Channels.newOutputStream(channel.position(start)));
            if (channel.position() != start + content.bytes()) {
                throw new IllegalStateException(getName() + " did not get the bytes that its shape needs");
            }
            return channel.position();
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e instanceof RuntimeException unchecked ? unchecked : new UncheckedIOException((IOException) e);
        }
    }

    private ByteBuffer header(Content content, long position, long start) {
        int[] ones = new int[content.shape().length];
        Arrays.fill(ones, 1);
        // jHDF derives the header from a Java array, so it is given one of the same type and rank with a single value.
        Object sample = Array.newInstance(javaType(content.type()), ones);
        long[] shape = Arrays.stream(content.shape()).asLongStream().toArray();
        List<Message> messages = new ArrayList<>();
        messages.add(DataTypeMessage.create(
                DataType.fromObject(sample, content.type().isUnsigned())));
        messages.add(DataSpaceMessage.create(DataSpace.modifyDimensions(DataSpace.fromObject(sample), shape)));
        messages.add(FillValueMessage.NO_FILL);
        messages.add(ContiguousDataLayoutMessage.create(start, content.bytes()));
        if (!getAttributes().isEmpty()) {
            messages.add(AttributeInfoMessage.create());
            getAttributes().forEach((name, attribute) -> messages.add(AttributeMessage.create(name, attribute)));
        }
        return new ObjectHeader.ObjectHeaderV2(position, messages).toBuffer();
    }

    private static Class<?> javaType(ValueType type) {
        return switch (type.bytes()) {
            case 1 -> byte.class;
            case 2 -> short.class;
            case 4 -> type.isFloat() ? float.class : int.class;
            default -> type.isFloat() ? double.class : long.class;
        };
    }
}
