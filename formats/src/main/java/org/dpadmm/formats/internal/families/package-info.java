/** Internal: generated problems. */
@NullMarked
package org.dpadmm.formats.internal.families;

import org.jspecify.annotations.NullMarked;
