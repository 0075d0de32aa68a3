/** The registry of methods, and chains of their steps on a spectrum or on every pixel of a scan. */
package org.csid.core.internal.method.chain;
