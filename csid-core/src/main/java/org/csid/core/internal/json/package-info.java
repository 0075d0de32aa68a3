/** The shared strict JSON mapper, which turns Jackson's failures into readable errors. */
package org.csid.core.internal.json;
