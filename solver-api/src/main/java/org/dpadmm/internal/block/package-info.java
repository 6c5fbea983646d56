/** Internal: the general solvers of a block's subproblem. */
@NullMarked
package org.dpadmm.internal.block;

import org.jspecify.annotations.NullMarked;
