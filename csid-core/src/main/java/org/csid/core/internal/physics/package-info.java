/** X-ray physics: elements and their lines, materials, tubes, and the way from the source to the detector. */
package org.csid.core.internal.physics;
