package org.dpadmm.internal.model;

import java.util.AbstractList;

/** A list of names that never changes, so that a problem may keep it in its compact form. */
public abstract class FrozenNames extends AbstractList<String> implements java.util.RandomAccess {}
