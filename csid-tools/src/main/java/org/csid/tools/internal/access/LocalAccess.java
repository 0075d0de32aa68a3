package org.csid.tools.internal.access;

import java.util.List;
import java.util.Optional;
import org.csid.core.ChannelRange;
import org.csid.core.CropAndBin;
import org.csid.core.Dataset;
import org.csid.core.Exposure;
import org.csid.core.Pixel;
import org.csid.core.Region;
import org.csid.core.export.Cube;
import org.csid.core.result.Result;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.SpectrumFit;
import org.csid.core.xrf.XrfFit;
import org.csid.format.Rectangle;
import org.csid.format.Values;
import org.csid.tools.internal.access.ScanAccess.Reduction;

/** Works on a file, in this process. */
record LocalAccess(Dataset dataset) implements ScanAccess {
    @Override
    public Values spectra(List<Pixel> pixels) {
        return dataset.spectra(pixels);
    }

    @Override
    public Values spectrum(Reduction reduction, Region region) {
        return switch (reduction) {
            case SUM -> dataset.sum(region);
            case MEAN -> dataset.mean(region);
            case MAX -> dataset.max(region);
        };
    }

    @Override
    public Exposure exposure(Region region) {
        return dataset.exposure(region);
    }

    @Override
    public Values image(Optional<ChannelRange> window, CropAndBin part) {
        return window.map(channels -> dataset.image(channels, part)).orElseGet(() -> dataset.totalCounts(part));
    }

    @Override
    public Values plane(String name, CropAndBin part) {
        return dataset.plane(name, part);
    }

    @Override
    public Cube cube(Rectangle area, ChannelRange channels) {
        return Cube.of(dataset, area, channels);
    }

    @Override
    public Result fit(FitSettings settings) {
        return XrfFit.fit(dataset, settings).result();
    }

    @Override
    public SpectrumFit fit(Region region, FitSettings settings) {
        return XrfFit.fitRegion(dataset, region, settings);
    }
}
