/** Newton steps on a sparse factorisation, for quadratic problems whose factor is cheap. */
@NullMarked
package org.dpadmm.internal.newton;

import org.jspecify.annotations.NullMarked;
