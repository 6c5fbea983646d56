package org.dpadmm.backend.cuda;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.dpadmm.kernels.internal.Arguments;
import org.dpadmm.kernels.internal.Cleanup;
import org.dpadmm.kernels.internal.DenseLibrary;
import org.dpadmm.kernels.internal.DeviceRuntime;
import org.dpadmm.kernels.internal.Kernel;
import org.dpadmm.kernels.internal.KernelSource;
import org.dpadmm.kernels.internal.WorkLayout;
import org.dpadmm.spi.Device;
import org.jspecify.annotations.Nullable;

/**
 * The shipped PTX on a CUDA device. All runs on the default stream, which orders it with copies.
 */
final class CudaRuntime implements DeviceRuntime {
  private final Device device;
  private final CudaContext context;
  private final Map<Kernel, CUfunction> functions = new EnumMap<>(Kernel.class);
  private final Map<Kernel, Pointer> parameters = new EnumMap<>(Kernel.class);
  private final List<DeviceAddress> buffers = new ArrayList<>();
  private WorkLayout layout = WorkLayout.SERIAL;
  private @Nullable CUmodule module;
  private @Nullable Cublas cublas;
  private boolean triedCublas;

  private CudaRuntime(Device device) {
    this.device = device;
    context = new CudaContext(device.index());
  }

  static DeviceRuntime open(Device device) {
    CudaRuntime runtime = new CudaRuntime(device);
    return Cleanup.onFailure(runtime::loadKernels, runtime::close);
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public WorkLayout layout() {
    return layout;
  }

  @Override
  public long allocate(long bytes) {
    DeviceAddress buffer = new DeviceAddress();
    int status = context.status(() -> JCudaDriver.cuMemAlloc(buffer, bytes));
    if (status == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
      return NO_MEMORY;
    }
    CudaDriver.check(status, "cuMemAlloc");
    buffers.add(buffer);
    context.run("cuMemsetD8", () -> JCudaDriver.cuMemsetD8(buffer, (byte) 0, bytes));
    return buffer.value();
  }

  @Override
  public void write(ByteBuffer from, long buffer, long byteOffset) {
    context.run(
        "cuMemcpyHtoD",
        () ->
            JCudaDriver.cuMemcpyHtoD(
                DeviceAddress.at(buffer + byteOffset), Pointer.to(from), from.limit()));
  }

  @Override
  public void read(long buffer, long byteOffset, ByteBuffer to) {
    context.run(
        "cuMemcpyDtoH",
        () ->
            JCudaDriver.cuMemcpyDtoH(
                Pointer.to(to), DeviceAddress.at(buffer + byteOffset), to.limit()));
  }

  @Override
  public void launch(Kernel kernel, int groups, Arguments arguments) {
    CUfunction function = functions.get(kernel);
    Pointer slots = parameters.computeIfAbsent(kernel, unused -> slotsOf(arguments));
    context.run(
        "cuLaunchKernel",
        () ->
            JCudaDriver.cuLaunchKernel(
                function, groups, 1, 1, layout.groupSize(), 1, 1, 0, null, slots, null));
  }

  @Override
  public Optional<DenseLibrary> denseLibrary() {
    if (!triedCublas) {
      triedCublas = true;
      cublas = Cublas.open(context);
    }
    return Optional.ofNullable(cublas);
  }

  @Override
  public void close() {
    try {
      context.status(this::freeAll);
    } finally {
      context.release();
    }
  }

  /** Statuses are ignored: all is released even after a fault, which its own call has reported. */
  private int freeAll() {
    JCudaDriver.cuCtxSynchronize();
    if (cublas != null) {
      cublas.destroy();
    }
    buffers.forEach(JCudaDriver::cuMemFree);
    return module == null ? CUresult.CUDA_SUCCESS : JCudaDriver.cuModuleUnload(module);
  }

  private DeviceRuntime loadKernels() {
    String ptx = KernelSource.resource(CudaRuntime.class, "kernels.ptx");
    CUmodule loaded = new CUmodule();
    context.run("cuModuleLoadData", () -> JCudaDriver.cuModuleLoadData(loaded, ptx));
    module = loaded;
    int largestGroup = Integer.MAX_VALUE;
    int[] threads = new int[1];
    for (Kernel kernel : Kernel.values()) {
      CUfunction function = new CUfunction();
      context.run(
          "cuModuleGetFunction",
          () -> JCudaDriver.cuModuleGetFunction(function, loaded, kernel.sourceName()));
      context.run(
          "cuFuncGetAttribute",
          () ->
              JCudaDriver.cuFuncGetAttribute(
                  threads, CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK, function));
      functions.put(kernel, function);
      largestGroup = Math.min(largestGroup, threads[0]);
    }
    layout = WorkLayout.parallel(largestGroup);
    return this;
  }

  /** The slots never move, so a kernel's table of them is made once. */
  private static Pointer slotsOf(Arguments arguments) {
    Pointer[] slots = new Pointer[arguments.count()];
    Arrays.setAll(
        slots, k -> Pointer.to(arguments.slots()).withByteOffset((long) k * Arguments.SLOT_BYTES));
    return Pointer.to(slots);
  }
}
