/** Internal: the formats that state a quadratic program. */
@NullMarked
package org.dpadmm.formats.internal.qp;

import org.jspecify.annotations.NullMarked;
