// Runs a block's threads as fibres, so that __syncthreads is a real barrier. ucontext would make a
// system call at every switch.
#pragma once

#include <cstdint>
#include <functional>

struct Dimension {
  unsigned x;
};
static Dimension threadIdx, blockIdx, blockDim, gridDim;

// Saves the callee-saved registers of the System V ABI on this stack, and resumes another.
extern "C" __attribute__((visibility("hidden"))) void switchStack(void** save, void* resume);
asm(R"(
  .pushsection .text
switchStack:
  push %rbx; push %rbp; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbp; pop %rbx
  ret
  .popsection
)");

namespace fibres {

constexpr unsigned MOST_THREADS = 1024;
constexpr unsigned SAVED_REGISTERS = 6;
// Not a multiple of the page size, or all stack tops would compete for one cache set.
constexpr unsigned STACK_WORDS = 2048 + 40;

alignas(16) static void* stacks[MOST_THREADS][STACK_WORDS];
static void* paused[MOST_THREADS];
static void* scheduler;
static unsigned finished;
static const std::function<void()>* body;

static void pause() { switchStack(&paused[threadIdx.x], scheduler); }

static void enter() {
  (*body)();
  finished++;
  pause();
}

// Returns false if some threads end while others wait at a barrier, which CUDA leaves undefined.
static bool runBlock() {
  for (unsigned thread = 0; thread < blockDim.x; thread++) {
    // After the return into enter(), the stack is aligned as after a call.
    void** returnAddress = stacks[thread] + STACK_WORDS - 2;
    *returnAddress = reinterpret_cast<void*>(enter);
    paused[thread] = returnAddress - SAVED_REGISTERS;
  }
  for (finished = 0; finished == 0;) {
    for (threadIdx.x = 0; threadIdx.x < blockDim.x; threadIdx.x++) {
      switchStack(&scheduler, paused[threadIdx.x]);
    }
  }
  return finished == blockDim.x;
}

// Blocks run last to first, so that a kernel which relies on their order goes wrong.
static bool runGrid(unsigned blocks, unsigned threads, const std::function<void()>& kernel) {
  gridDim.x = blocks;
  blockDim.x = threads;
  body = &kernel;
  for (blockIdx.x = blocks; blockIdx.x-- > 0;) {
    if (!runBlock()) return false;
  }
  return true;
}

}  // namespace fibres
