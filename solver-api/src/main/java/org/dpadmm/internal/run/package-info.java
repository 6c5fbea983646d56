/** Internal: what one solve counts, watches and returns. */
@NullMarked
package org.dpadmm.internal.run;

import org.jspecify.annotations.NullMarked;
