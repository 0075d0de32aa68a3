/**
 * What fits, methods and queries give: maps, curves, a report and a plot. Start at {@link org.csid.core.result.Result}.
 */
package org.csid.core.result;
