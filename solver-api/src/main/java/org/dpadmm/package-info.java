/** State a {@link org.dpadmm.Problem}, pass it to {@link org.dpadmm.Solver}, read the result. */
@NullMarked
package org.dpadmm;

import org.jspecify.annotations.NullMarked;
