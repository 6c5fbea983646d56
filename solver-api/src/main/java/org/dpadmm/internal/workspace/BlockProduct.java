package org.dpadmm.internal.workspace;

import org.dpadmm.internal.partition.Slice;
import org.dpadmm.spi.Entries;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/** One block's share M_t x^t of an image Mx that all blocks keep up to date together. */
final class BlockProduct {
  final Operator operator;
  final Window window;

  /** Scratch with one entry for each row of the window. */
  final Vec work;

  private final LinearOps ops;
  private final boolean sole;
  private final Window.Link image;
  private final Vec own;

  BlockProduct(LinearOps ops, Slice slice, Vec whole, boolean sole) {
    this.ops = ops;
    this.sole = sole;
    operator = new Operator(ops, slice.local());
    window = new Window(ops, slice);
    image = window.link(whole);
    own = sole ? whole : ops.vector(window.size());
    work = ops.vector(window.size());
  }

  /** Writes what the other blocks add to the window's rows. */
  void others(Vec out) {
    ops.axpby(1, image.pull(), -1, own, out);
  }

  /** Takes the block's new value, which the image gets only when it is rebuilt. */
  void set(Vec x) {
    operator.multiply(Entries.PLAIN, false, x, 0, own);
  }

  /** Moves the image to the block's new value. */
  void update(Vec x) {
    if (sole) {
      set(x);
      return;
    }
    ops.scale(-1, own, work);
    set(x);
    ops.axpby(1, work, 1, own, work);
    image.add(work);
  }

  /** Adds this share to an image that was cleared, so that rounding does not build up. */
  void contribute() {
    image.add(own);
  }
}
