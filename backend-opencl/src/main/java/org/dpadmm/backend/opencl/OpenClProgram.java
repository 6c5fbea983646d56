package org.dpadmm.backend.opencl;

import static org.dpadmm.backend.opencl.OpenClLibrary.check;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.dpadmm.BackendUnavailableException;
import org.dpadmm.kernels.internal.Kernel;
import org.dpadmm.kernels.internal.KernelSource;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opencl.CL10;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** The kernel source, built for one device. */
final class OpenClProgram {
  private final Map<Kernel, Long> kernels = new EnumMap<>(Kernel.class);
  private long program;

  /** Builds the kernels, and returns the largest work-group on which all of them run. */
  long build(long context, OpenClDevice device, boolean serial) {
    create(context);
    // Some compilers print their warnings on standard error.
    String options = "-w -DSERIAL=" + (serial ? 1 : 0);
    int built = CL10.clBuildProgram(program, device.id(), options, null, MemoryUtil.NULL);
    if (built != CL10.CL_SUCCESS) {
      throw new BackendUnavailableException(
          "the OpenCL driver of "
              + device.description().name()
              + " cannot build the kernels (error "
              + built
              + "): "
              + log(device));
    }
    long largestGroup = device.largestGroup();
    int[] status = new int[1];
    for (Kernel kernel : Kernel.values()) {
      long handle = CL10.clCreateKernel(program, kernel.sourceName(), status);
      check(status[0], "clCreateKernel");
      kernels.put(kernel, handle);
      largestGroup = Math.min(largestGroup, largestGroup(handle, device));
    }
    return largestGroup;
  }

  long handle(Kernel kernel) {
    return Objects.requireNonNull(kernels.get(kernel));
  }

  void release() {
    kernels.values().forEach(CL10::clReleaseKernel);
    if (program != MemoryUtil.NULL) {
      CL10.clReleaseProgram(program);
    }
  }

  /** The source is too large for LWJGL's stack, where its simpler call would copy it. */
  private void create(long context) {
    ByteBuffer source = MemoryUtil.memUTF8(KernelSource.text());
    try (MemoryStack stack = MemoryStack.stackPush()) {
      int[] status = new int[1];
      program = CL10.clCreateProgramWithSource(context, stack.pointers(source), null, status);
      check(status[0], "clCreateProgramWithSource");
    } finally {
      MemoryUtil.memFree(source);
    }
  }

  private static long largestGroup(long kernel, OpenClDevice device) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer size = stack.callocPointer(1);
      check(
          CL10.clGetKernelWorkGroupInfo(
              kernel, device.id(), CL10.CL_KERNEL_WORK_GROUP_SIZE, size, null),
          "clGetKernelWorkGroupInfo");
      return size.get(0);
    }
  }

  private String log(OpenClDevice device) {
    PointerBuffer size = PointerBuffer.allocateDirect(1);
    CL10.clGetProgramBuildInfo(
        program, device.id(), CL10.CL_PROGRAM_BUILD_LOG, (ByteBuffer) null, size);
    ByteBuffer text = ByteBuffer.allocateDirect((int) size.get(0) + 1);
    CL10.clGetProgramBuildInfo(program, device.id(), CL10.CL_PROGRAM_BUILD_LOG, text, null);
    return MemoryUtil.memUTF8(text, (int) size.get(0)).trim();
  }
}
