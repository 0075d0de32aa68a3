/** Writes results, spectra and cubes in other programs' formats. An output appears only once it is whole. */
package org.csid.core.export;
