package org.dpadmm.backend.cpu;

import org.dpadmm.spi.Indices;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;
import static org.dpadmm.backend.cpu.HostVec.at;
import static org.dpadmm.backend.cpu.HostVec.data;

/** Storage in the Java heap, which the garbage collector frees. */
abstract class HostOps implements LinearOps {
  @Override
  public final Vec vector(int size) {
    return new HostVec(new double[size], 0, size);
  }

  @Override
  public final Indices indices(int[] positions) {
    return new HostIndices(positions);
  }

  @Override
  public final void upload(double[] from, int offset, Vec to) {
    System.arraycopy(from, offset, data(to), at(to), to.size());
  }

  @Override
  public final void download(Vec from, double[] to, int offset) {
    System.arraycopy(data(from), at(from), to, offset, from.size());
  }

  @Override
  public final boolean onHost() {
    return true;
  }
}
