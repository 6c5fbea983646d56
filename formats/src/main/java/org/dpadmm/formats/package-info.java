/** Reads and writes problems, results and checkpoints, and generates test problems. */
@NullMarked
package org.dpadmm.formats;

import org.jspecify.annotations.NullMarked;
