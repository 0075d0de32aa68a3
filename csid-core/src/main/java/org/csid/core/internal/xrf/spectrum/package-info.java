/** The fit of one spectrum as users get it, with its warnings. */
package org.csid.core.internal.xrf.spectrum;
