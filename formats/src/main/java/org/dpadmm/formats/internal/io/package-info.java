/** Internal: bytes, text and numbers, in and out of files. */
@NullMarked
package org.dpadmm.formats.internal.io;

import org.jspecify.annotations.NullMarked;
