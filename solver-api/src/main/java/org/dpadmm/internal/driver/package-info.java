/** Internal: from a problem and settings to a result: the backend, the set-up and the starts. */
@NullMarked
package org.dpadmm.internal.driver;

import org.jspecify.annotations.NullMarked;
