package org.dpadmm.internal.step;

/** Fused steps of the solver for quadratic blocks on a box. */
public interface FaceSteps extends VectorSteps {}
