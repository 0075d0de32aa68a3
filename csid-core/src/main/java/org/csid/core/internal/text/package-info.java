/**
 * The one place where users' text is decoded: its encoding, line ends, separators and spelling of numbers. The message
 * of an {@link java.io.IOException} is a clause, to which the caller adds the file's name. It also words the lists in
 * messages.
 */
package org.csid.core.internal.text;
