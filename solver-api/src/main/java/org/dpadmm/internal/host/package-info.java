/** Internal: products and proximal maps on host arrays. */
@NullMarked
package org.dpadmm.internal.host;

import org.jspecify.annotations.NullMarked;
