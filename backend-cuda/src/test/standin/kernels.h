// The kernel source as host functions, and a table that calls them with a launch's parameters.
#pragma once

#include <cmath>
#include <tuple>
#include <type_traits>

#include "fibres.h"
#include "state.h"

#define __global__
#define __device__
#define __forceinline__ inline
#define __launch_bounds__(threads)
#define __shared__ static
#define __syncthreads fibres::pause
#define __double_as_longlong(x) __builtin_bit_cast(long long, (double)(x))
#define __longlong_as_double(x) __builtin_bit_cast(double, (long long)(x))

#include "source.inc"

// Faulty kernels, with which the tests show that the stand-in notices.
KERNEL void plantedWrite(GLOBAL double* x, int at) { x[at] = 1; }

KERNEL void plantedSum(GLOBAL double* out, int waiting) {
  SHARED double shared[MAX_GROUP];
  shared[THREAD] = THREAD + waiting;
  if (THREAD < waiting) BARRIER();
  if (THREAD == 0) {
    *out = 0;
    for (int k = 0; k < THREADS; k++) *out += shared[k];
  }
}

struct Launch {
  Context& context;
  unsigned blocks;
  unsigned threads;
  void** parameters;
  std::vector<Allocation*> touched = {};
  bool wild = false;

  template <typename T>
  T next() {
    void* slot = *parameters++;
    if constexpr (std::is_pointer_v<T>) {
      uint64_t address = *static_cast<uint64_t*>(slot);
      Span span = locate(context, address, 0);
      wild |= !span.host || address % alignof(std::remove_pointer_t<T>) != 0;
      touched.push_back(span.allocation);
      return reinterpret_cast<T>(span.host);
    } else {
      return *static_cast<T*>(slot);
    }
  }

  template <typename... Parameters>
  Result run(void (*kernel)(Parameters...)) {
    // Braces fix the order of evaluation.
    std::tuple<Parameters...> arguments{next<Parameters>()...};
    if (wild) return ILLEGAL_ADDRESS;
    if (!fibres::runGrid(blocks, threads, [&] { std::apply(kernel, arguments); })) {
      return LAUNCH_FAILED;
    }
    for (Allocation* allocation : touched) {
      if (!allocation->marginsIntact()) return ILLEGAL_ADDRESS;
    }
    return SUCCESS;
  }
};

struct Entry {
  const char* name;
  int parameters;
  Result (*run)(Launch&);
};

template <typename... Parameters>
constexpr int arity(void (*)(Parameters...)) {
  return sizeof...(Parameters);
}

#define ENTRY(name) {#name, arity(name), [](Launch& launch) { return launch.run(name); }},
static const Entry entries[] = {
#include "entries.inc"
    ENTRY(plantedWrite) ENTRY(plantedSum)};
