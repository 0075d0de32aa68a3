package org.csid.core.internal.hdf5;

import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** One HDF5 file on disk, read by address. jHDF's parsers read through it too, and so never past the file's end. */
final class DiskFile implements HdfBackingStorage {
    static final int CHECKSUM_BYTES = 4;

    private static final long SIGNATURE = 0x894844460D0A1A0AL;

    private final Path path;
    private final OpenFiles files;
    private final BlockCache blocks;
    private final long size;
    private final long base;
    private final Superblock superblock;
    private final Map<Long, ObjectHeader> headers = new HashMap<>();

    DiskFile(Path path, OpenFiles files, BlockCache blocks) throws IOException {
        this.path = path;
        this.files = files;
        this.blocks = blocks;
        try (FileChannel channel = FileChannel.open(path)) {
            size = channel.size();
            base = findSuperblock(channel);
            superblock = Superblock.readSuperblock(channel, base);
        }
    }

    private static long findSuperblock(FileChannel channel) throws IOException {
        for (long at = 0; at < channel.size(); at = Math.max(512, 2 * at)) {
            ByteBuffer found = ByteBuffer.allocate(Long.BYTES);
            if (channel.read(found, at) == Long.BYTES && found.getLong(0) == SIGNATURE) {
                return at;
            }
        }
        throw new IOException("it is not an HDF5 file");
    }

    Path path() {
        return path;
    }

    ObjectHeader root() {
        return header(
                superblock instanceof Superblock.SuperblockV0V1 old
                        ? new SymbolTableEntry(this, old.getRootGroupSymbolTableAddress() - base)
                                .getObjectHeaderAddress()
                        : ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress());
    }

    ObjectHeader header(long address) {
        return headers.computeIfAbsent(address, key -> new ObjectHeader(this, address));
    }

    boolean holds(long address, long length) {
        return address >= 0 && length >= 0 && length <= size - base - address;
    }

    void use(OpenFiles.Use use) throws IOException {
        files.use(path, use);
    }

    Fields fields(ByteBuffer bytes) {
        return new Fields(bytes, superblock);
    }

    Fields fields(long address, int length) {
        return fields(readBufferFromAddress(address, length));
    }

    /** Reads an index block that has no checksum. The result is positioned after the signature. */
    Fields block(long address, int length, String signature) {
        return after(signature, blocks.get(this, address, length, () -> readBufferFromAddress(address, length)));
    }

    /** Reads an index block and verifies the checksum that follows it. The result is positioned after the signature. */
    Fields checkedBlock(long address, int length, String signature) {
        return after(signature, blocks.get(this, address, length, () -> checked(address, length)));
    }

    /** Reads some bytes and verifies the checksum that follows them. */
    ByteBuffer checked(long address, int length) {
        ByteBuffer bytes = readBufferFromAddress(address, length + CHECKSUM_BYTES);
        ChecksumUtils.validateChecksum(bytes);
        return bytes.slice(0, length);
    }

    Fields after(String signature, ByteBuffer bytes) {
        Fields fields = fields(bytes);
        Fields.require(signature.equals(new String(fields.take(signature.length()), StandardCharsets.US_ASCII)));
        return fields;
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        Fields.require(holds(address, length));
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        try {
            use(file -> file.read(base + address, bytes, 0, length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }

    @Override
    public ByteBuffer map(long address, long length) {
        return readBufferFromAddress(address, Math.toIntExact(length));
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length) {
        return map(address - base, length);
    }

    @Override
    public long getUserBlockSize() {
        return base;
    }

    @Override
    public Superblock getSuperblock() {
        return superblock;
    }

    @Override
    public FileChannel getFileChannel() {
        throw new UnsupportedOperationException("The file is open only while it is read.");
    }

    @Override
    public int getSizeOfOffsets() {
        return superblock.getSizeOfOffsets();
    }

    @Override
    public int getSizeOfLengths() {
        return superblock.getSizeOfLengths();
    }

    @Override
    public void close() {
        // The channel belongs to OpenFiles.
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public boolean inMemory() {
        return false;
    }
}
