package org.csid.core.internal.hdf5;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.csid.core.internal.array.NumericArray;

/** A group or a dataset, with any link to it already followed. */
public final class Hdf5Node {
    private static final int MAX_NESTED_LINKS = 16;

    private final Hdf5File file;
    private final ObjectHeader header;
    private final String path;

    Hdf5Node(Hdf5File file, ObjectHeader header, String path) {
        this.file = file;
        this.header = header;
        this.path = path;
    }

    /** The path by which it was reached. */
    public String path() {
        return path;
    }

    /** Equal for two paths that lead to one object. */
    public String identity() {
        return header.file().path() + ":" + header.address();
    }

    public boolean isGroup() {
        return !header.has(DataTypeMessage.MESSAGE_TYPE);
    }

    /** The members of a group, by name. A broken link is left out with a warning. */
    public List<Hdf5Node> children() throws IOException {
        List<Hdf5Node> children = new ArrayList<>();
        for (Map.Entry<String, Link> member : links().entrySet()) {
            try {
                children.add(follow(member.getKey(), member.getValue(), 0));
            } catch (BrokenLinkException e) {
                file.warn("In the HDF5 input, " + e.getMessage() + "; it was passed over.");
            }
        }
        return children;
    }

    /** The node at a path below this one. A broken link on the way is an error. */
    public Optional<Hdf5Node> find(String relativePath) throws IOException {
        return find(relativePath, 0);
    }

    private Optional<Hdf5Node> find(String relativePath, int depth) throws IOException {
        Hdf5Node at = this;
        for (String name : relativePath.split("/")) {
            if (!name.isEmpty() && !name.equals(".")) {
                Link link = at.links().get(name);
                if (link == null) {
                    return Optional.empty();
                }
                at = at.follow(name, link, depth);
            }
        }
        return Optional.of(at);
    }

    private Map<String, Link> links() throws IOException {
        return Jhdf.read("the group " + path, header::links);
    }

    private Hdf5Node follow(String name, Link link, int depth) throws IOException {
        String memberPath = (path.equals("/") ? "" : path) + "/" + name;
        ObjectHeader target = Jhdf.read(memberPath, () -> {
            if (link instanceof Link.Soft soft) {
                ObjectHeader start = soft.path().startsWith("/") ? header.file().root() : header;
                return target(start, soft.path(), depth)
                        .orElseThrow(() -> new BrokenLinkException(memberPath, soft.path()));
            }
            if (link instanceof Link.External external) {
                return target(external, depth)
                        .orElseThrow(
                                () -> new BrokenLinkException(memberPath, external.file() + ":" + external.path()));
            }
            return header.file().header(((Link.Hard) link).address());
        });
        return new Hdf5Node(file, target, memberPath);
    }

    private Optional<ObjectHeader> target(Link.External link, int depth) {
        try {
            Optional<ObjectHeader> root = file.linkedRoot(header.file(), link.file());
            return root.isEmpty() ? root : target(root.get(), link.path(), depth);
        } catch (IOException e) {
            // Only a warning: the damaged file may be another detector's, and the requested one intact.
            file.warn("In the HDF5 input, a link cannot be followed: " + e.getMessage() + ".");
            return Optional.empty();
        }
    }

    private Optional<ObjectHeader> target(ObjectHeader start, String targetPath, int depth) throws IOException {
        try {
            return depth == MAX_NESTED_LINKS
                    ? Optional.empty()
                    : new Hdf5Node(file, start, "/").find(targetPath, depth + 1).map(node -> node.header);
        } catch (BrokenLinkException e) {
            return Optional.empty();
        }
    }

    /** A source dataset of this virtual dataset, if it exists. The file name "." means this dataset's own file. */
    Optional<StoredDataset> source(String fileName, String datasetPath) throws IOException {
        boolean own = fileName.equals(".");
        Optional<ObjectHeader> root =
                own ? Optional.of(header.file().root()) : file.linkedRoot(header.file(), fileName);
        String name = own ? datasetPath : fileName + ":" + datasetPath;
        return Jhdf.read(
                name,
                () -> (root.isEmpty() ? root : target(root.get(), datasetPath, 0))
                        .filter(found -> found.has(DataSpaceMessage.MESSAGE_TYPE))
                        .map(found -> new Hdf5Node(file, found, name).dataset()));
    }

    /** The attributes that are text or numbers, as text; the values of an array are separated by ", ". */
    public Map<String, String> attributes() throws IOException {
        return Jhdf.read("an attribute of " + path, () -> Texts.attributes(header));
    }

    /** Whether this is a dataset of integers or floats. */
    public boolean isNumeric() {
        return holds(Texts::isNumber);
    }

    /** Whether this is a dataset of strings. */
    public boolean isText() {
        return holds(Texts::isText);
    }

    private boolean holds(Predicate<DataType> kind) {
        try {
            return isDataset() && kind.test(StoredDataset.typeOf(header));
        } catch (RuntimeException e) {
            // jHDF parses every type of number and string, so a type that it fails on is neither.
            return false;
        }
    }

    private boolean isDataset() {
        return header.has(DataSpaceMessage.MESSAGE_TYPE);
    }

    private StoredDataset dataset() {
        return new StoredDataset(file, this, header);
    }

    /** A dataset's lengths, slowest axis first; none for a scalar or a group. */
    public int[] shape() throws IOException {
        return isDataset() ? Jhdf.read("the shape of " + path, () -> dataset().shape()) : new int[0];
    }

    /** A dataset's numbers, readable until the file is closed. One that cannot be read exactly is refused. */
    public NumericArray array() throws IOException {
        if (!isNumeric() || shape().length == 0) {
            throw new IOException(path + " is not an array of numbers");
        }
        return Jhdf.read(path, () -> dataset().array());
    }

    /** All values of a small numeric dataset or a scalar, the last axis varying fastest; none for anything else. */
    public double[] numbers() throws IOException {
        return isNumeric() ? Jhdf.read(path, () -> dataset().numbers()) : new double[0];
    }

    /** All strings of a small dataset or a scalar, the last axis varying fastest; none for anything else. */
    public List<String> texts() throws IOException {
        return isText() ? Jhdf.read(path, () -> dataset().texts()) : List.of();
    }
}
