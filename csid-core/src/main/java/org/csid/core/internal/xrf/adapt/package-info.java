/** Line ratios, continua and weights for each class of material, and their blend in each pixel. */
package org.csid.core.internal.xrf.adapt;
