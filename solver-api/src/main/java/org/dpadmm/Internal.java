package org.dpadmm;

import java.lang.annotation.Documented;

/**
 * Marks what is public only so that dpadmm's modules can reach it. It may change in any release.
 */
@Documented
public @interface Internal {}
