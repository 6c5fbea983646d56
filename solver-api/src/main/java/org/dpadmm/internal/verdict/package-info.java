/** Proofs that a problem is infeasible or unbounded. They need only products with its matrices. */
@NullMarked
package org.dpadmm.internal.verdict;

import org.jspecify.annotations.NullMarked;
