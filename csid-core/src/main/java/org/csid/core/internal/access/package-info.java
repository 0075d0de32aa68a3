/** Internal access to the view behind a dataset. */
package org.csid.core.internal.access;
