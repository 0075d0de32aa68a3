/** Pictures of maps and plots, as PNG. They need no display and no system font. */
package org.csid.core.render;
