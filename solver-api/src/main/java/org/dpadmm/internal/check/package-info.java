/** Internal: evaluation on the host and on the original data, apart from any backend. */
@NullMarked
package org.dpadmm.internal.check;

import org.jspecify.annotations.NullMarked;
