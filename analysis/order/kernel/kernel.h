// What the kernel's files share. Each problem has its own instance of the module, so the globals
// belong to one problem and one thread.
//
// Blocks are numbered from 0, and block `size` is the empty column that closes a path to a tour.

#include <stdbool.h>
#include <stdint.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define NEW(type, count) ((type *)allocate((int64_t)sizeof(type) * (count)))
#define EPSILON 1e-7 // Above the rounding error of the largest gains in problem.py.

// memory.c
void *allocate(int64_t bytes);

// random.c
int random_below(int limit);
double random_share(void);

// graph.c
typedef struct {
    int *start, *items; // List i is items[start[i]] up to items[start[i + 1]].
} Lists;

extern int size, set_count, edge_count;
extern Lists sets_of, blocks_of;
extern int *edge_first, *edge_second;
extern double *edge_gain;
double gain_of(int a, int b);

// candidates.c
typedef struct {
    int block;
    double gain; // Less the penalties of both ends.
} Candidate;

extern Candidate *candidates;
extern int *candidate_start;
extern bool *may_jump;
double penalised_gain(int a, int b);
int random_jump(void);

// tour.c
// The empty column stands at positions 0 and size + 1. Edge i joins positions i and i + 1, and has
// two *ends*: 2i at its left block and 2i + 1 at its right block.
#define MAX_DEPTH 40

typedef struct {
    int depth;
    // Edge i of the exchange is removed between ends[2i] and ends[2i + 1]. A new edge joins
    // ends[2i + 1] to ends[2i + 2], and the last end to the first.
    int ends[2 * MAX_DEPTH];
    double gain;
    int start, stop; // `segment` replaces the positions from `start` up to `stop`.
} Move;

extern int *tour, *position, *segment;
extern int64_t steps; // The work done, in units of about a nanosecond.
void load_tour(const int *path);
void store_tour(int *path);
bool reconnect(Move *move);
void double_bridge(Move *move, const int *edges);
void apply(const Move *move);

static inline int block_at(int end) { return tour[(end + 1) >> 1]; }

// The end at `block` of the edge to its right, or else to its left.
static inline int end_at(int block, bool right) {
    int end = 2 * position[block] - !right;
    return end < 0 ? 2 * size + 1 : end;
}

static inline bool adjacent(int a, int b) {
    int distance = __builtin_abs(position[a] - position[b]);
    return distance <= 1 || distance == size;
}

// move_search.c
#define MAX_LABELS 2048
void start_search(void);
bool find_move(Move *move, int first_end, int limit);
