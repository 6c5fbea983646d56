/** Internal: the model file, the result file and the checkpoint. */
@NullMarked
package org.dpadmm.formats.internal.json;

import org.jspecify.annotations.NullMarked;
