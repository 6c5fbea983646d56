package org.dpadmm.spi;

import org.jspecify.annotations.Nullable;

/**
 * The function Σ l1·|x| + (l2/2)·x² on a box.
 *
 * @param lower the lower bounds, perhaps −∞
 * @param upper the upper bounds, perhaps +∞
 * @param l1 the ℓ1 weights, or null for none
 * @param l2 the ridge weights, or null for none
 */
public record Separable(Vec lower, Vec upper, @Nullable Vec l1, @Nullable Vec l2) {}
