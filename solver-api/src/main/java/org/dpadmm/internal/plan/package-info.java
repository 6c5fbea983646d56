/** Internal: how a problem is cut into blocks and scaled, worked out on the host. */
@NullMarked
package org.dpadmm.internal.plan;

import org.jspecify.annotations.NullMarked;
