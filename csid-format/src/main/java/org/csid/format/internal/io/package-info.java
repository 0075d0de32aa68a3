/** Words for the failures of files. */
package org.csid.format.internal.io;
