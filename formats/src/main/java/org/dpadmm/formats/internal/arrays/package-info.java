/** Internal: a model's data files. */
@NullMarked
package org.dpadmm.formats.internal.arrays;

import org.jspecify.annotations.NullMarked;
