/** What can be told of a scan's pixels without knowing its elements: which are bad, and which are alike. */
package org.csid.core.internal.xrf.material;
