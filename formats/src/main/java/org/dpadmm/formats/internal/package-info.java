/** Internal: tells formats apart. */
@NullMarked
package org.dpadmm.formats.internal;

import org.jspecify.annotations.NullMarked;
