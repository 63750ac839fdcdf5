// The leading eigenpair of a symmetric matrix, by the Lanczos algorithm with restarts.

#include "kernel.h"

#define MOST_STEPS 160
#define MOST_DOUBLES (1 << 24)
#define MOST_RESTARTS 60
#define TOLERANCE 1e-13

static double alpha[MOST_STEPS], beta[MOST_STEPS], ritz[MOST_STEPS], pivot[MOST_STEPS];

static __attribute__((noinline)) double dot(const double *x, const double *y, int size) {
    Point sums = {0, 0};
    for (int at = 0; at + 1 < size; at += 2)
        sums += *(const Point *)(x + at) * *(const Point *)(y + at);
    return sums[0] + sums[1] + (size % 2 ? x[size - 1] * y[size - 1] : 0);
}

static __attribute__((noinline)) void add(double *x, double factor, const double *y, int size) {
    for (int at = 0; at < size; at++)
        x[at] += factor * y[at];
}

static __attribute__((noinline)) double normalise(double *x, int size) {
    double length = __builtin_sqrt(dot(x, x, size));
    double factor = length ? 1 / length : 0;
    for (int at = 0; at < size; at++)
        x[at] *= factor;
    return length;
}

// Whether `value` lies above every eigenvalue of the tridiagonal matrix. If so, `pivot` has the
// factors of `value` less that matrix.
static bool is_above(double value, int steps) {
    for (int at = 0; at < steps; at++) {
        pivot[at] = value - alpha[at] - (at ? beta[at - 1] * beta[at - 1] / pivot[at - 1] : 0);
        if (pivot[at] <= 0)
            return false;
    }
    return true;
}

// Of the tridiagonal matrix: the value by bisection, and the vector `ritz` by inverse iteration.
static double leading_ritz_pair(int steps) {
    double low = 0, high = 1e-300;
    for (int at = 0; at < steps; at++)
        high = MAX(high, alpha[at] + beta[at] + (at ? beta[at - 1] : 0)), ritz[at] = 1;
    for (high *= 1.01; high - low > 1e-15 * high;)
        *(is_above((low + high) / 2, steps) ? &high : &low) = (low + high) / 2;
    is_above(high, steps);
    for (int round = 0; round < 3; round++) {
        for (int at = 1; at < steps; at++)
            ritz[at] += beta[at - 1] / pivot[at - 1] * ritz[at - 1];
        for (int at = steps - 1; at >= 0; at--)
            ritz[at] = (ritz[at] + (at + 1 < steps ? beta[at] * ritz[at + 1] : 0)) / pivot[at];
        normalise(ritz, steps);
    }
    return high;
}

static int most_steps(int size) { return MIN(size, MIN(MOST_STEPS, MAX(MOST_DOUBLES / size, 8))); }

double *lanczos_room(int largest) {
    int64_t doubles = MIN((int64_t)largest * MOST_STEPS, MAX(MOST_DOUBLES, 8 * (int64_t)largest));
    return allocate_unset(8 * (doubles + largest));
}

// The matrix has no negative entry. `vector` is the first guess, and then the result, of length 1.
double leading_eigenpair(Product multiply, int size, double *vector, double *basis) {
    double value = 0;
    bool done = false;
    for (int restart = 0; !done && restart < MOST_RESTARTS; restart++) {
        int steps = 0;
        __builtin_memcpy(basis, vector, 8 * size);
        normalise(basis, size);
        while (!done && steps < most_steps(size)) {
            double *last = basis + steps * size, *next = last + size;
            multiply(last, next);
            alpha[steps] = dot(next, last, size);
            add(next, -alpha[steps], last, size);
            if (steps)
                add(next, -beta[steps - 1], last - size, size);
            // A small matrix is solved whole, so its basis must stay orthogonal. In a large one,
            // rounding errors gather along the leading eigenvector only once that is found.
            for (int at = steps; at >= (size <= MOST_STEPS ? 0 : steps); at--)
                add(next, -dot(next, basis + at * size, size), basis + at * size, size);
            beta[steps] = normalise(next, size);
            value = leading_ritz_pair(++steps);
            done = steps == size || beta[steps - 1] * ritz[steps - 1] <= TOLERANCE * value;
        }
        __builtin_memset(vector, 0, 8 * size);
        for (int at = 0; at < steps; at++)
            add(vector, ritz[at], basis + at * size, size);
    }
    normalise(vector, size);
    return value;
}
