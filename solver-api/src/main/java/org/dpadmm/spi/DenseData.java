package org.dpadmm.spi;

/**
 * A dense matrix.
 *
 * @param rows the number of rows
 * @param columns the number of columns
 * @param value the entries, row after row
 * @param symmetric whether the matrix is known to equal its transpose
 */
public record DenseData(int rows, int columns, double[] value, boolean symmetric)
    implements MatrixData {}
