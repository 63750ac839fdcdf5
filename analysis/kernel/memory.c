// A stack allocator. The caller of the kernel releases all that a call has allocated.

#include "kernel.h"

#define PAGE 65536

extern char __heap_base;
static uint64_t top;

// Traps if there is no memory left.
__attribute__((noinline)) void *allocate_unset(int64_t bytes) {
    uint64_t start = ((top ? top : (uintptr_t)&__heap_base) + 15) & ~(uint64_t)15;
    top = start + bytes;
    int64_t missing = (int64_t)(top / PAGE + 1) - (int64_t)__builtin_wasm_memory_size(0);
    if (top > UINT32_MAX || (missing > 0 && __builtin_wasm_memory_grow(0, missing) == SIZE_MAX))
        __builtin_trap();
    return (void *)(uintptr_t)start;
}

// Zeroed memory.
__attribute__((noinline)) void *EXPORT(allocate)(int64_t bytes) {
    return __builtin_memset(allocate_unset(bytes), 0, bytes);
}

// Python moves the top itself where it can, since each call into the kernel is slow.
uint64_t *EXPORT(address_of_top)(void) { return &top; }
