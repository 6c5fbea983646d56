/** Internal: when sweeps stop, and what changes between rounds. */
@NullMarked
package org.dpadmm.internal.schedule;

import org.jspecify.annotations.NullMarked;
