package org.dpadmm.kernels.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The arguments of one launch in native memory, each at the start of a slot of its own. */
public final class Arguments {
  /** The distance between arguments. */
  public static final int SLOT_BYTES = 8;

  /** The most arguments of a kernel. */
  public static final int CAPACITY = 64;

  private final ByteBuffer slots =
      ByteBuffer.allocateDirect(CAPACITY * SLOT_BYTES).order(ByteOrder.nativeOrder());
  private final int[] sizes = new int[CAPACITY];
  private int count;

  /** The slots. They stay at one address. */
  public ByteBuffer slots() {
    return slots;
  }

  /** The number of arguments. */
  public int count() {
    return count;
  }

  /** The bytes that an argument takes. */
  public int size(int index) {
    return sizes[index];
  }

  void clear() {
    count = 0;
  }

  void addInt(int value) {
    slots.putInt(count * SLOT_BYTES, value);
    sizes[count++] = Integer.BYTES;
  }

  /** A buffer's handle, or the bits of a double. */
  void addLong(long value) {
    slots.putLong(count * SLOT_BYTES, value);
    sizes[count++] = Long.BYTES;
  }
}
