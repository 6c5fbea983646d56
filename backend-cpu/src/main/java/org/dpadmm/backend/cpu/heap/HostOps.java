package org.dpadmm.backend.cpu.heap;

import org.dpadmm.spi.Indices;
import org.dpadmm.spi.LinearOps;
import org.dpadmm.spi.Vec;

/** Storage in the Java heap, which the garbage collector frees. */
public abstract class HostOps implements LinearOps {
  @Override
  public final Vec vector(int size) {
    return new HostVec(new double[size], 0, size);
  }

  @Override
  public final Vec constant(double[] values) {
    return new HostVec(values, 0, values.length);
  }

  @Override
  public final Indices indices(int[] positions) {
    return new HostIndices(positions);
  }

  @Override
  public final void upload(double[] from, int offset, Vec to) {
    HostVec target = HostVec.of(to);
    System.arraycopy(from, offset, target.data(), target.at(), target.size());
  }

  @Override
  public final void download(Vec from, double[] to, int offset) {
    HostVec source = HostVec.of(from);
    System.arraycopy(source.data(), source.at(), to, offset, source.size());
  }

  @Override
  public final boolean onHost() {
    return true;
  }
}
