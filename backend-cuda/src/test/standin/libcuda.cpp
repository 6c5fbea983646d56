// The calls of the CUDA driver API that the backend makes, refusing what the documentation forbids.
// It runs the kernel source, not the PTX. STANDIN_VERSION and STANDIN_NO_DEVICE imitate an old
// driver and a machine with no GPU.
#include <algorithm>

#include "kernels.h"
#include "state.h"

namespace {

// Attributes beyond CUDA's own let tests read a counter, or plant a fault some launches ahead.
constexpr int COUNTER_ATTRIBUTE = 10000;
constexpr int FAULT_ATTRIBUTE = 20000;
long launchesToFault = -1;

struct Function {
  uint64_t module;
  const Entry* entry;
};
std::map<uint64_t, Function> functions;

const Entry* entryOf(Context& context, uint64_t function) {
  auto found = functions.find(function);
  bool live = found != functions.end() && context.modules.count(found->second.module);
  return live ? found->second.entry : nullptr;
}

unsigned mostThreads(const Context& context) {
  return std::min<unsigned>(context.mostThreads, MAX_GROUP);
}

// The number of parameters that the PTX declares for a kernel, or -1 if it has no such kernel.
int declaredParameters(const std::string& ptx, const std::string& name) {
  size_t from = ptx.find(".entry " + name + "(");
  if (from == std::string::npos) return -1;
  return 1 + std::count(ptx.begin() + from, ptx.begin() + ptx.find(')', from), ',');
}

template <typename Use>
Result withBytes(uint64_t address, size_t bytes, Use use) {
  return withContext([&](Context& context) {
    unsigned char* host = locate(context, address, bytes).host;
    if (!host) return misuse(INVALID_VALUE);
    use(host);
    return SUCCESS;
  });
}

Result destroy(Context& context) {
  bool leaked = context.held() > 0 && !context.fault;
  for (auto& [address, allocation] : context.memory) context.freeBytes += allocation.size;
  context.memory.clear();
  context.modules.clear();
  context.blasHandles = 0;
  context.fault = SUCCESS;
  return leaked ? misuse(ILLEGAL_STATE) : SUCCESS;
}

}  // namespace

extern "C" {

Result cuDriverGetVersion(int* version) {
  const char* chosen = getenv("STANDIN_VERSION");
  *version = chosen ? atoi(chosen) : 12000;
  return SUCCESS;
}

Result cuInit(unsigned flags) {
  std::lock_guard lock(driverMutex);
  if (flags != 0) return misuse(INVALID_VALUE);
  initialised = !getenv("STANDIN_NO_DEVICE");
  return initialised ? SUCCESS : NO_DEVICE;
}

Result cuDeviceGetCount(int* count) {
  return withDevice(0, [&](Context&) { return *count = DEVICES, SUCCESS; });
}

Result cuDeviceGet(int* device, int index) {
  return withDevice(index, [&](Context&) { return *device = index, SUCCESS; });
}

Result cuDeviceGetName(char* name, int length, int device) {
  return withDevice(device, [&](Context& c) { return snprintf(name, length, "%s", c.name), SUCCESS; });
}

Result cuDeviceTotalMem_v2(size_t* bytes, int device) {
  return withDevice(device, [&](Context& c) { return *bytes = c.totalBytes, SUCCESS; });
}

Result cuDeviceGetAttribute(int* value, int attribute, int device) {
  return withDevice(device, [&](Context&) {
    counters[HELD] = 0;
    for (const Context& context : contexts) counters[HELD] += context.held() + context.retained;
    if (attribute >= FAULT_ATTRIBUTE) {
      launchesToFault = attribute - FAULT_ATTRIBUTE;
    } else if (attribute >= COUNTER_ATTRIBUTE && attribute < COUNTER_ATTRIBUTE + COUNTERS) {
      *value = static_cast<int>(counters[attribute - COUNTER_ATTRIBUTE]);
    } else {
      return misuse(INVALID_VALUE);
    }
    return SUCCESS;
  });
}

Result cuDevicePrimaryCtxRetain(Context** handle, int device) {
  return withDevice(device, [&](Context& context) {
    context.retained++;
    *handle = &context;
    return SUCCESS;
  });
}

// The last release fails if anything is left in the context.
Result cuDevicePrimaryCtxRelease_v2(int device) {
  return withDevice(device, [&](Context& context) {
    if (context.retained == 0) return misuse(INVALID_CONTEXT);
    return --context.retained == 0 ? destroy(context) : SUCCESS;
  });
}

Result cuCtxPushCurrent_v2(Context* context) {
  return withDevice(0, [&](Context&) {
    bool known = context >= contexts && context < contexts + DEVICES;
    if (!known || context->retained == 0) return misuse(INVALID_CONTEXT);
    contextStack.push_back(context);
    return SUCCESS;
  });
}

Result cuCtxPopCurrent_v2(Context** context) {
  return withDevice(0, [&](Context&) {
    if (contextStack.empty()) return misuse(INVALID_CONTEXT);
    if (context) *context = contextStack.back();
    contextStack.pop_back();
    return SUCCESS;
  });
}

Result cuCtxSynchronize() {
  return withContext([](Context&) { return SUCCESS; });
}

Result cuMemAlloc_v2(uint64_t* address, size_t bytes) {
  return withContext([&](Context& context) {
    if (bytes == 0) return misuse(INVALID_VALUE);
    if (bytes > context.freeBytes) return OUT_OF_MEMORY;
    context.freeBytes -= bytes;
    *address = newAddress(bytes);
    context.memory.emplace(*address, bytes);
    return SUCCESS;
  });
}

Result cuMemFree_v2(uint64_t address) {
  return withContext([&](Context& context) {
    auto found = context.memory.find(address);
    if (found == context.memory.end()) return misuse(INVALID_VALUE);
    context.freeBytes += found->second.size;
    context.memory.erase(found);
    return SUCCESS;
  });
}

Result cuMemsetD8_v2(uint64_t address, unsigned char value, size_t bytes) {
  return withBytes(address, bytes, [&](unsigned char* host) { memset(host, value, bytes); });
}

Result cuMemcpyHtoD_v2(uint64_t to, const void* from, size_t bytes) {
  return withBytes(to, bytes, [&](unsigned char* host) { memcpy(host, from, bytes); });
}

Result cuMemcpyDtoH_v2(void* to, uint64_t from, size_t bytes) {
  return withBytes(from, bytes, [&](unsigned char* host) { memcpy(to, host, bytes); });
}

Result cuModuleLoadData(uint64_t* module, const char* ptx) {
  return withContext([&](Context& context) {
    if (!strstr(ptx, ".version 8.0")) return misuse(INVALID_PTX);
    *module = newAddress(0);
    context.modules[*module] = ptx;
    return SUCCESS;
  });
}

Result cuModuleUnload(uint64_t module) {
  return withContext([&](Context& context) {
    return context.modules.erase(module) ? SUCCESS : misuse(INVALID_HANDLE);
  });
}

Result cuModuleGetFunction(uint64_t* function, uint64_t module, const char* name) {
  return withContext([&](Context& context) {
    if (!context.modules.count(module)) return misuse(INVALID_HANDLE);
    int declared = declaredParameters(context.modules[module], name);
    for (const Entry& entry : entries) {
      if (strcmp(entry.name, name) == 0 && entry.parameters == declared) {
        *function = newAddress(0);
        functions[*function] = {module, &entry};
        return SUCCESS;
      }
    }
    return misuse(NOT_FOUND);
  });
}

// Only CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK.
Result cuFuncGetAttribute(int* value, int attribute, uint64_t function) {
  return withContext([&](Context& context) {
    if (!entryOf(context, function)) return misuse(INVALID_HANDLE);
    if (attribute != 0) return misuse(INVALID_VALUE);
    *value = mostThreads(context);
    return SUCCESS;
  });
}

// Only one dimension, static shared memory and the default stream. A fault shows at the next call.
Result cuLaunchKernel(uint64_t function, unsigned blocks, unsigned gridY, unsigned gridZ,
                      unsigned threads, unsigned blockY, unsigned blockZ, unsigned sharedBytes,
                      void* stream, void** parameters, void** extra) {
  return withContext([&](Context& context) {
    const Entry* entry = entryOf(context, function);
    if (!entry || stream) return misuse(INVALID_HANDLE);
    bool flat = gridY == 1 && gridZ == 1 && blockY == 1 && blockZ == 1;
    bool fits = blocks >= 1 && blocks <= INT32_MAX && threads >= 1 && threads <= mostThreads(context);
    if (!flat || !fits || sharedBytes || !parameters || extra) return misuse(INVALID_VALUE);
    Launch launch{context, blocks, threads, parameters};
    if (launchesToFault-- == 0) {
      context.fault = LAUNCH_FAILED;
    } else if (Result fault = entry->run(launch)) {
      context.fault = misuse(fault);
    }
    return SUCCESS;
  });
}

// For the stand-in cuBLAS: opens (1) or closes (-1) a handle, and tells the current context.
Result standInBlasHandle(int change, void** current) {
  return withContext([&](Context& context) {
    context.blasHandles += change;
    *current = &context;
    return SUCCESS;
  });
}

// For the stand-in cuBLAS: counts a product, and finds its three operands on the host.
Result standInBlasOperands(const uint64_t* addresses, const size_t* counts, double** host) {
  return withContext([&](Context& context) {
    counters[BLAS_PRODUCTS]++;
    for (int k = 0; k < 3; k++) {
      Span span = locate(context, addresses[k], counts[k] * sizeof(double));
      if (!span.host || addresses[k] % sizeof(double)) return misuse(ILLEGAL_ADDRESS);
      host[k] = reinterpret_cast<double*>(span.host);
    }
    return SUCCESS;
  });
}

}  // extern "C"
