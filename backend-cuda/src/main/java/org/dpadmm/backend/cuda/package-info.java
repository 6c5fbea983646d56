/** The CUDA backend, on JCuda's driver API. */
@NullMarked
package org.dpadmm.backend.cuda;

import org.jspecify.annotations.NullMarked;
