/** Internal: compact storage that grows while a file is read. */
@NullMarked
package org.dpadmm.formats.internal.store;

import org.jspecify.annotations.NullMarked;
