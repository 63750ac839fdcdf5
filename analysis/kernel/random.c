// Random numbers, by SplitMix64.

#include "kernel.h"

static uint64_t state;

void seed_random(int seed) { state = seed; }

static inline uint64_t next(void) {
    uint64_t z = state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9, z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

double random_share(void) { return (next() >> 11) * 0x1p-53; }

int random_below(int limit) { return (next() >> 32) * (uint32_t)limit >> 32; }
