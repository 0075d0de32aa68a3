/** The way from a public facade to what stands behind a dataset. */
package org.csid.core.internal.access;
