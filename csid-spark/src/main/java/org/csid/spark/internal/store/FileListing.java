package org.csid.spark.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What a path or a glob pattern stands for, in the order of the names and without hidden entries. */
public final class FileListing {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{\\\\]");

    /** @param name the path below the last folder that was named in full */
    public record Entry(FileStatus status, String name) {}

    private FileListing() {}

    /** The files and folders that match. */
    public static List<Entry> matches(Store store, String pattern) throws IOException {
        Path path = store.qualify(pattern);
        FileSystem system = store.system(path);
        if (system.exists(path)) {
            return List.of(new Entry(system.getFileStatus(path), path.getName()));
        }
        Path base = path;
        while (WILDCARD.matcher(base.toUri().getPath()).find()) {
            base = base.getParent();
        }
        var entries = new ArrayList<Entry>();
        for (FileStatus match : visible(system.globStatus(path))) {
            entries.add(below(base, match));
        }
        return entries;
    }

    /** The files that match, and the .csid files at any depth in the folders that do. */
    public static List<Entry> csidFiles(Store store, String pattern) throws IOException {
        Path named = store.qualify(pattern);
        var files = new ArrayList<Entry>();
        for (Entry match : matches(store, pattern)) {
            if (match.status().isDirectory()) {
                String prefix = match.status().getPath().equals(named) ? "" : match.name() + "/";
                addFiles(store.system(named), match.status().getPath(), prefix, files);
            } else {
                files.add(match);
            }
        }
        return files;
    }

    private static void addFiles(FileSystem system, Path folder, String prefix, List<Entry> files) throws IOException {
        for (FileStatus child : visible(system.listStatus(folder))) {
            String name = prefix + child.getPath().getName();
            if (child.isDirectory()) {
                addFiles(system, child.getPath(), name + "/", files);
            } else if (name.toLowerCase(Locale.ROOT).endsWith(".csid")) {
                files.add(new Entry(child, name));
            }
        }
    }

    private static Entry below(Path base, FileStatus match) {
        List<String> parts =
                List.of(match.getPath().toUri().getPath().substring(1).split("/"));
        return new Entry(match, String.join("/", parts.subList(base.depth(), parts.size())));
    }

    private static List<FileStatus> visible(FileStatus @Nullable [] entries) {
        return entries == null
                ? List.of()
                : Arrays.stream(entries)
                        .filter(entry -> !entry.getPath().getName().startsWith("."))
                        .sorted()
                        .toList();
    }
}
