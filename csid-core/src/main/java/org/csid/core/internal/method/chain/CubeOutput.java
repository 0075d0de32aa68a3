package org.csid.core.internal.method.chain;

import java.nio.file.Path;

/** The .csid file in which a chain keeps the spectra that it gives. */
public record CubeOutput(Path path, boolean replace) {}
