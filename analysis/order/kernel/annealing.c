// Simulated annealing on the width of the holes, with moves that keep the gain exactly.

#include "width.h"

#define WALK_DEPTH 5
#define SEARCH_EVERY 64
#define SEARCH_LABELS 128

static int *best;
static int64_t excess; // How much wider the current tour's holes are than those of the best.

// A block near `block` in the tour. Each doubling of the distance is as frequent.
static int random_nearby(int block) {
    int distance = 2 + random_below(2 << random_below(32 - __builtin_clz(size)));
    int at = position[block] + (random_below(2) ? distance : -distance);
    return at < 1 || at > size ? size : tour[at];
}

// A random block whose edge to `loose` makes up for `loss`, or -1.
static Candidate random_neighbour(int loose, double loss) {
    int start = candidate_start[loose], low = start, high = candidate_start[loose + 1];
    while (low < high) {
        int middle = (low + high) / 2;
        if (candidates[middle].gain > loss - EPSILON)
            low = middle + 1;
        else
            high = middle;
    }
    if (may_jump[loose] && (low == start || random_below(2))) {
        int block = random_below(4) ? random_nearby(loose) : random_jump();
        Candidate jump = {block, penalised_gain(loose, block)};
        if (jump.gain > loss - EPSILON)
            return jump;
    }
    return low > start ? candidates[start + random_below(low - start)] : (Candidate){-1, 0};
}

// Tries one random sequential exchange, as move_search.c describes them.
static bool random_move(Move *move, int first_end) {
    int first = block_at(first_end), loose = block_at(first_end ^ 1);
    double gain = -penalised_gain(first, loose);
    move->ends[0] = first_end;
    move->ends[1] = first_end ^ 1;
    for (int depth = 1; depth < WALK_DEPTH; depth++) {
        steps += 50;
        Candidate next = random_neighbour(loose, -gain);
        if (next.block < 0 || adjacent(loose, next.block))
            return false;
        int end = end_at(next.block, random_below(2));
        for (int i = 0; i < depth; i++)
            if (move->ends[2 * i] >> 1 == end >> 1)
                return false;
        move->ends[2 * depth] = end;
        move->ends[2 * depth + 1] = end ^ 1;
        move->depth = depth + 1;
        loose = block_at(end ^ 1);
        gain += next.gain - penalised_gain(next.block, loose);
        move->gain = gain + penalised_gain(loose, first);
        if (__builtin_fabs(move->gain) < EPSILON && reconnect(move))
            return true;
    }
    return false;
}

// About exp(-x), for x of 0 or more.
static double decay(double x) {
    double value = x < 64 ? 1 - x / 64 : 0;
    for (int i = 0; i < 6; i++)
        value *= value;
    return value;
}

// The candidates must be loaded, best first.
void EXPORT(start_annealing)(int *path, const int *block_widths) {
    load_tour(path);
    start_widths(block_widths);
    best = path;
    excess = 0;
}

// Anneals at one temperature, until it has done `work` or made `moves` moves.
static void run_stage(double temperature, double work, int moves) {
    Move move;
    for (steps = 0; steps < work && moves > 0;) {
        int end = random_below(2 * size + 2);
        bool found = random_below(SEARCH_EVERY) ? random_move(&move, end)
                                                : find_move(&move, end, SEARCH_LABELS);
        if (!found || move.gain > EPSILON)
            continue;
        int64_t change = width_change(&move);
        if (change > 0 && random_share() >= decay(change / temperature))
            continue;
        apply(&move);
        update_widths(move.start, move.stop);
        moves--;
        excess += change;
        if (excess < 0) {
            store_tour(best);
            excess = 0;
        }
    }
}

// Runs so many stages, and returns the temperature for the next.
double EXPORT(anneal)(int stages, double temperature, double cooling, double work, int moves) {
    for (; stages; stages--, temperature *= cooling)
        run_stage(temperature, work, moves);
    return temperature;
}

void EXPORT(read_narrowest)(int *path) { __builtin_memcpy(path, best, size * sizeof(int)); }
