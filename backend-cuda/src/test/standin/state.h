// What the stand-in driver knows: devices, their primary contexts, and memory.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>
#include <string>
#include <vector>

enum Result {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NOT_INITIALIZED = 3,
  NO_DEVICE = 100,
  INVALID_DEVICE = 101,
  INVALID_CONTEXT = 201,
  INVALID_PTX = 218,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  CONTEXT_IS_DESTROYED = 709,
  LAUNCH_FAILED = 719,
  ILLEGAL_STATE = 401,
};

// In the order of StandIn.Counter.
enum Counter { HELD, BLAS_PRODUCTS, MISUSES, COUNTERS };

// An allocation lies between two margins. All starts as 0xff bytes, which read as NaN or -1.
struct Allocation {
  static constexpr size_t MARGIN = 256;
  size_t size;
  std::vector<unsigned char> bytes;

  explicit Allocation(size_t size) : size(size), bytes(size + 2 * MARGIN, 0xff) {}

  bool marginsIntact() const {
    unsigned char all = 0xff;
    for (size_t k = 0; k < MARGIN; k++) all &= bytes[k] & bytes[MARGIN + size + k];
    return all == 0xff;
  }
};

// A device together with its primary context.
struct Context {
  const char* name;
  size_t totalBytes;
  size_t freeBytes;
  unsigned mostThreads;
  int retained = 0;
  // As on a GPU, a fault in a kernel fails every later call until the context is destroyed.
  Result fault = SUCCESS;
  std::map<uint64_t, Allocation> memory = {};
  std::map<uint64_t, std::string> modules = {};
  int blasHandles = 0;

  long held() const { return memory.size() + modules.size() + blasHandles; }
};

constexpr size_t MIB = 1 << 20;
constexpr int DEVICES = 2;
// Something else has taken a quarter of the second device's memory.
static Context contexts[DEVICES] = {{"Stand-in GPU", 4096 * MIB, 4096 * MIB, 1024},
                                    {"Small stand-in GPU", 4 * MIB, 3 * MIB, 64}};
static std::recursive_mutex driverMutex;
static thread_local std::vector<Context*> contextStack;
static bool initialised;
static long counters[COUNTERS];
// Addresses and handles are never reused, and the host cannot follow them.
static uint64_t nextAddress = uint64_t{1} << 52;

// Counted, so that tests see a misuse even where the caller ignores the status.
static Result misuse(Result result) {
  counters[MISUSES]++;
  return result;
}

static uint64_t newAddress(size_t size) {
  uint64_t address = nextAddress;
  nextAddress += (size / 256 + 2) * 256;
  return address;
}

template <typename Call>
static Result withDevice(int device, Call call) {
  std::lock_guard lock(driverMutex);
  if (!initialised) return misuse(NOT_INITIALIZED);
  if (device < 0 || device >= DEVICES) return misuse(INVALID_DEVICE);
  return call(contexts[device]);
}

template <typename Call>
static Result withContext(Call call) {
  std::lock_guard lock(driverMutex);
  if (!initialised) return misuse(NOT_INITIALIZED);
  if (contextStack.empty()) return misuse(INVALID_CONTEXT);
  Context& context = *contextStack.back();
  if (context.retained == 0) return misuse(CONTEXT_IS_DESTROYED);
  return context.fault ? context.fault : call(context);
}

struct Span {
  Allocation* allocation;
  unsigned char* host;
};

// Both are null unless the bytes lie within one live allocation of this context.
static Span locate(Context& context, uint64_t address, size_t bytes) {
  auto after = context.memory.upper_bound(address);
  if (after == context.memory.begin()) return {};
  auto& [start, allocation] = *--after;
  size_t offset = address - start;
  if (offset > allocation.size || bytes > allocation.size - offset) return {};
  return {&allocation, allocation.bytes.data() + Allocation::MARGIN + offset};
}

// A process that ends with something still held fails.
static struct LeakCheck {
  ~LeakCheck() {
    for (const Context& context : contexts) {
      if (context.held() + context.retained > 0) {
        fprintf(stderr, "%s: leaked %ld objects\n", context.name, context.held() + context.retained);
        _Exit(70);
      }
    }
  }
} leakCheck;
