package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.ReadOptions;

/** Works out which dimension of a dataset is which. */
final class Dimensions {
    private Dimensions() {}

    /** The dimensions that are neither of these two are the rows and columns, if there are few enough. */
    static Optional<Axes> around(int[] shape, int detector, int channel) {
        List<Integer> others = new ArrayList<>();
        for (int i = 0; i < shape.length; i++) {
            if (i != detector && i != channel) {
                others.add(i);
            }
        }
        for (int i = 0; others.size() > 2 && i < others.size(); ) {
            if (shape[others.get(i)] == 1) {
                others.remove(i);
            } else {
                i++;
            }
        }
        int count = others.size();
        if (count > 2 || channel < 0) {
            return Optional.empty();
        }
        return Optional.of(new Axes(
                count == 2 ? others.get(0) : Axes.NONE,
                count > 0 ? others.get(count - 1) : Axes.NONE,
                detector,
                channel));
    }

    /** The axes that the user gave, or else those that the file states, or else a guess from the shape. */
    static Axes of(Node dataset, Optional<Axes> stated, ReadOptions options) throws IOException {
        int[] shape = dataset.shape();
        if (options.channelsFirst().isPresent()) {
            int channel = options.channelsFirst().get() ? 0 : shape.length - 1;
            Optional<Axes> agreed = stated.filter(axes -> axes.channel() == channel);
            return agreed.isPresent() ? agreed.get() : Axes.guess(shape, options);
        }
        if (stated.isPresent()) {
            return stated.get();
        }
        String interpretation = dataset.attribute("interpretation");
        boolean says = shape.length == 3 && interpretation.matches("image|spectrum");
        return Axes.guess(shape, says ? options.withChannelsFirst(interpretation.equals("image")) : options);
    }
}
