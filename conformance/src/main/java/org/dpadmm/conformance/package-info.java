/**
 * The checks that any backend must pass. Start at {@link
 * org.dpadmm.conformance.BackendConformance}.
 */
@NullMarked
package org.dpadmm.conformance;

import org.jspecify.annotations.NullMarked;
