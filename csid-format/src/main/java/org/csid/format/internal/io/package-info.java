/** Readable descriptions of I/O errors. */
package org.csid.format.internal.io;
