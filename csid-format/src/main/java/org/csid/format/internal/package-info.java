/** The container and its codecs. {@link org.csid.format.internal.TileStores} opens a file of any version. */
package org.csid.format.internal;
