/** A scan as tiles, whatever holds them: the grid, the store and its cursor, and exact sums and maxima. */
package org.csid.format.internal.tile;
