/**
 * The dpadmm command. Its flags, output files and exit statuses are public; its classes are not.
 */
@NullMarked
package org.dpadmm.cli;

import org.jspecify.annotations.NullMarked;
