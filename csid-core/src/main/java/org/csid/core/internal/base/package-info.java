/** What all of the core stands on: the heap and scratch files, outputs that appear whole, and threads. */
package org.csid.core.internal.base;
