package org.csid.core.internal.access;

import java.util.Objects;
import java.util.function.Function;
import org.csid.core.Dataset;
import org.csid.core.internal.scan.ScanView;
import org.jspecify.annotations.Nullable;

/** Gives the public classes of other packages access to a {@link Dataset}'s internal view, without making it public. */
public final class Datasets {
    private static volatile @Nullable Function<Dataset, ScanView> views;

    private Datasets() {}

    /** Called once, as {@link Dataset} is initialised. */
    public static void grant(Function<Dataset, ScanView> viewOf) {
        views = viewOf;
    }

    public static ScanView view(Dataset dataset) {
        return Objects.requireNonNull(views).apply(dataset);
    }
}
