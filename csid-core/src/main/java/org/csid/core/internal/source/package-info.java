/**
 * The interface between file formats and conversion. A {@link org.csid.core.internal.source.SourceFormat} opens one
 * file as a {@link org.csid.core.internal.source.Source}; series, shape, orientation and missing lines are not its
 * concern. Each format has a package below this one.
 */
package org.csid.core.internal.source;
