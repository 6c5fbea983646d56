/** Internal: the problem on a backend, and steps 1 and 3 of Algorithm 2.1. */
@NullMarked
package org.dpadmm.internal.sweep;

import org.jspecify.annotations.NullMarked;
