// What the files of this module share.

#include <stdbool.h>
#include <stdint.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define NEW(type, count) ((type *)allocate((int64_t)sizeof(type) * (count)))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

void *allocate(int64_t bytes);
void *allocate_unset(int64_t bytes);

void seed_random(int seed);
double random_share(void); // From 0 up to 1.
int random_below(int limit);

typedef struct {
    int a, b;
} Edge;

// Adjacency lists. Each edge is listed at both ends, and a loop only counts in `strength`.
typedef struct {
    int size, *first, *neighbour;
    float *weight;
    double *strength;
} Graph;

Graph new_graph(int size, int edges);
Graph graph_of(int size, const Edge *edges, const double *weights, int count);

typedef void (*Product)(const double *vector, double *result);

// What `leading_eigenpair` needs as its `basis`, for any size up to this.
double *lanczos_room(int largest);
double leading_eigenpair(Product multiply, int size, double *vector, double *basis);

// x and y. Arithmetic works on both at once.
typedef double Point __attribute__((vector_size(16), aligned(8)));

static inline double length_of(Point p) { return __builtin_sqrt(p[0] * p[0] + p[1] * p[1]); }

static inline Point at_most(Point move, double length) {
    return move * (length / MAX(length_of(move), length));
}
