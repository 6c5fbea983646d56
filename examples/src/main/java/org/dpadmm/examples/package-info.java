/** Short programs that use the library. Each makes its own data from a fixed seed. */
@NullMarked
package org.dpadmm.examples;

import org.jspecify.annotations.NullMarked;
