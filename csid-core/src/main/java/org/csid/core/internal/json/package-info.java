/** The one strict JSON mapper, with its failures in words. */
package org.csid.core.internal.json;
