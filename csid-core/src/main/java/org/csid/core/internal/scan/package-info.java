/** The exact queries on a store of tiles: spectra, regions, images, the streamed cube and the check of every byte. */
package org.csid.core.internal.scan;
