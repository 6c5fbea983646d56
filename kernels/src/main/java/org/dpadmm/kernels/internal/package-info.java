/** Internal: the host code that the CUDA and OpenCL backends share. */
@NullMarked
package org.dpadmm.kernels.internal;

import org.jspecify.annotations.NullMarked;
