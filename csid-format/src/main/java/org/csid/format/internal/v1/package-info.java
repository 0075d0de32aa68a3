/** Version 1 of the .csid container: its reader and writer, and the salvage of a damaged file. */
package org.csid.format.internal.v1;
