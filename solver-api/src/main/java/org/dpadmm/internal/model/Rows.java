package org.dpadmm.internal.model;

/** The constraints lower ≤ matrix·x ≤ upper. */
public record Rows(LinearMap matrix, double[] lower, double[] upper) {}
