/** Internal: a problem as plain arrays, in the form of a minimisation. */
@NullMarked
package org.dpadmm.internal.model;

import org.jspecify.annotations.NullMarked;
