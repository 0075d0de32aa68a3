/** Where the maps of a result are kept while and after they are computed. */
package org.csid.core.internal.result;
