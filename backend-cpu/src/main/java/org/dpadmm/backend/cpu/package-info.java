/** The backends that run in the JVM: {@code reference} and {@code cpu}. */
@NullMarked
package org.dpadmm.backend.cpu;

import org.jspecify.annotations.NullMarked;
