/** What a method for XAS, XRD, XPS or Raman implements, what it is given and what it gives. */
package org.csid.core.internal.method;
