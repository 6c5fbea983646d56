/** What a backend implements. Start at {@link org.dpadmm.spi.Backend}. */
@NullMarked
package org.dpadmm.spi;

import org.jspecify.annotations.NullMarked;
