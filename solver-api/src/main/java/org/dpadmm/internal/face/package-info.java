/** Internal: the matrix-free solver for quadratic blocks on a box. */
@NullMarked
package org.dpadmm.internal.face;

import org.jspecify.annotations.NullMarked;
