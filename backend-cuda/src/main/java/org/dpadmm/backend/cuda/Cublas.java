package org.dpadmm.backend.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasOperation;
import jcuda.jcublas.cublasStatus;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.kernels.internal.DenseLibrary;
import org.dpadmm.kernels.internal.DeviceVec;
import org.jspecify.annotations.Nullable;

/** Dense products by cuBLAS 12, which comes with the CUDA toolkit and not with the driver. */
final class Cublas implements DenseLibrary {
  private final CudaContext context;
  private final cublasHandle handle;
  private final ByteBuffer factors =
      ByteBuffer.allocateDirect(2 * Double.BYTES).order(ByteOrder.nativeOrder()).putDouble(0, 1);
  private final Pointer alphaAt = Pointer.to(factors);
  private final Pointer betaAt = alphaAt.withByteOffset(Double.BYTES);

  private Cublas(CudaContext context, cublasHandle handle) {
    this.context = context;
    this.handle = handle;
  }

  /** Returns null where the library is missing or does not start. */
  static @Nullable Cublas open(CudaContext context) {
    try {
      cublasHandle handle = new cublasHandle();
      int status = context.status(() -> JCublas2.cublasCreate(handle));
      return status == cublasStatus.CUBLAS_STATUS_SUCCESS ? new Cublas(context, handle) : null;
    } catch (LinkageError missing) {
      return null;
    }
  }

  @Override
  public void multiply(
      long matrix,
      int rows,
      int columns,
      boolean transposed,
      DeviceVec x,
      double beta,
      DeviceVec y) {
    factors.putDouble(Double.BYTES, beta);
    // cuBLAS stores column after column, so it sees the transpose.
    int operation = transposed ? cublasOperation.CUBLAS_OP_N : cublasOperation.CUBLAS_OP_T;
    int status =
        context.status(
            () ->
                JCublas2.cublasDgemv(
                    handle,
                    operation,
                    columns,
                    rows,
                    alphaAt,
                    DeviceAddress.at(matrix),
                    columns,
                    at(x),
                    1,
                    betaAt,
                    at(y),
                    1));
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw new BackendUnavailableException(
          "cuBLAS's cublasDgemv failed with " + cublasStatus.stringFor(status));
    }
  }

  /** The context must be current. */
  void destroy() {
    JCublas2.cublasDestroy(handle);
  }

  private static Pointer at(DeviceVec vector) {
    return DeviceAddress.at(vector.buffer() + vector.byteOffset());
  }
}
