package org.dpadmm.internal.sweep;

/**
 * When a block solver may stop. Its residual is the smooth gradient plus the subgradient.
 *
 * @param tolerance stop once the residual's weighted maximum norm is this small
 * @param relative or once its 2-norm is at most this times the distance moved (section 4); 0 for
 *     never
 * @param steps or after about this many steps
 * @param radius report a runaway on moving further than this, in the 2-norm
 */
public record Accuracy(double tolerance, double relative, int steps, double radius) {}
