package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.hdf5.Hdf5Node;
import org.jspecify.annotations.Nullable;

/**
 * A group or a dataset together with the path by which it was reached. A failure to read it is an
 * {@link UncheckedIOException}, which {@link Hdf5Sources} unwraps.
 */
final class Node {

    @FunctionalInterface
    private interface Reading<T> {
        T get() throws IOException;
    }

    private final Tree tree;
    private final Hdf5Node node;
    private final @Nullable Node parent;
    private @Nullable List<Node> children;
    private @Nullable Map<String, String> attributes;

    Node(Tree tree, Hdf5Node node, @Nullable Node parent) {
        this.tree = tree;
        this.node = node;
        this.parent = parent;
    }

    String path() {
        return node.path();
    }

    String name() {
        return path().substring(path().lastIndexOf('/') + 1);
    }

    boolean isNamed(String regex) {
        return name().matches(regex);
    }

    String identity() {
        return node.identity();
    }

    boolean isGroup() {
        return node.isGroup();
    }

    boolean isNumeric() {
        return node.isNumeric();
    }

    boolean isRoot() {
        return parent == null;
    }

    /** The root is its own parent. */
    Node parent() {
        return parent == null ? this : parent;
    }

    /** The member of the root that holds this node, or is it. */
    Node entry() {
        return parent().isRoot() ? this : parent().entry();
    }

    boolean isWithin(Node other) {
        return other.isRoot() || (path() + "/").startsWith(other.path() + "/");
    }

    boolean is(String nexusClass) {
        return attribute("NX_class").equals(nexusClass);
    }

    int[] shape() {
        return read(node::shape);
    }

    int rank() {
        return shape().length;
    }

    long size() {
        return Arrays.stream(shape()).asLongStream().reduce(1, (a, b) -> a * b);
    }

    List<Node> children() {
        if (children == null) {
            children = read(() -> tree.browse(node)).stream()
                    .map(child -> new Node(tree, child, this))
                    .toList();
        }
        return children;
    }

    /** Those whose names match, in the order of the numbers in them. */
    List<Node> children(String regex) {
        return children().stream()
                .filter(child -> child.isNamed(regex))
                .sorted(Comparator.comparingInt(child -> child.name().length()))
                .toList();
    }

    /** Everything below this node, nearest first. A group to which several links lead is entered once. */
    List<Node> descendants() {
        List<Node> found = new ArrayList<>(children());
        Set<String> entered = new HashSet<>(List.of(identity()));
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i).isGroup() && entered.add(found.get(i).identity())) {
                found.addAll(found.get(i).children());
            }
        }
        return found;
    }

    /** The node at a path below this one. A broken link on the way is an error, as it may hide a detector. */
    Optional<Node> follow(String relativePath) {
        Node at = this;
        for (String name : relativePath.split("/", -1)) {
            if (!name.isEmpty() && !name.equals(".")) {
                Hdf5Node group = at.node;
                Optional<Hdf5Node> member = read(() -> group.find(name));
                if (member.isEmpty()) {
                    return Optional.empty();
                }
                at = new Node(tree, member.get(), at);
            }
        }
        return Optional.of(at);
    }

    /** The first of these paths that exists. A broken link is passed over with a warning. */
    Optional<Node> find(String... relativePaths) {
        for (String relativePath : relativePaths) {
            try {
                Optional<Node> found = follow(relativePath);
                if (found.isPresent()) {
                    return found;
                }
            } catch (UncheckedIOException e) {
                leaveOut(e);
            }
        }
        return Optional.empty();
    }

    Map<String, String> attributes() {
        if (attributes == null) {
            attributes = read(node::attributes);
        }
        return attributes;
    }

    /** Empty if there is none. */
    String attribute(String name) {
        return attributes().getOrDefault(name, "").strip();
    }

    String unit() {
        return attribute("units").isEmpty() ? attribute("unit") : attribute("units");
    }

    NumericArray array() {
        return read(() -> tree.array(node));
    }

    /** The array of an optional dataset. If it cannot be read, this warns and returns empty. */
    Optional<NumericArray> optionalArray() {
        return isNumeric() && rank() > 0 && size() > 0 ? optional(() -> tree.array(node)) : Optional.empty();
    }

    /** All the values of a small dataset; none if it holds no numbers. */
    double[] numbers() {
        return optional(node::numbers).orElse(new double[0]);
    }

    /** A scalar, or a list of names. */
    List<String> texts() {
        return isNumeric()
                ? Arrays.stream(numbers()).mapToObj(AttributeNumbers::text).toList()
                : optional(node::texts).orElse(List.of()).stream()
                        .map(String::strip)
                        .toList();
    }

    String text() {
        return String.join(", ", texts());
    }

    private <T> Optional<T> optional(Reading<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (IOException e) {
            leaveOut(e);
            return Optional.empty();
        }
    }

    private void leaveOut(Exception failure) {
        tree.warn("In the HDF5 input, " + failure.getMessage() + "; it was passed over.");
    }

    private static <T> T read(Reading<T> reading) {
        try {
            return reading.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
