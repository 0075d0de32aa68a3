/** Utilities for the whole core: heap limits, scratch files, atomic outputs and scheduling. */
package org.csid.core.internal.base;
