/** The OpenCL backend, on LWJGL. */
@NullMarked
package org.dpadmm.backend.opencl;

import org.jspecify.annotations.NullMarked;
