// The large neighbourhood search of `overview/search.py`. Sets and the rows of matrices are bits.

#include "kernel.h"

#define SCALE 128
#define STARTS 16
#define MOST_REMOVED 3
#define STALLED_ROUNDS_PER_SET 10
// A new set is grown with false pairs costing 1 to 3 times as much, or else the first sets would
// swallow groups that later ones show better. Refitting then uses the true cost.
#define LEAST_STRICT 1.0
#define MOST_STRICT 3.0

#define ROW(matrix, at) ((matrix) + (at) * words)
#define EACH_MEMBER(node, set)                                                                     \
    for (int word = 0, node; word < words; word++)                                                 \
        for (uint64_t left = (set)[word]; left && (node = 64 * word + __builtin_ctzll(left), 1);   \
             left &= left - 1)

typedef uint64_t Bits;
typedef struct {
    int count;
    Bits *rows;
} Sets;
typedef struct {
    int real, untrue;
} Pairs;

static int size, words, pair_count, steps;
static double least_gain;
static const Bits *tied;
static Bits *implied, *repeated; // The pairs that some set implies, and those that several do.
static Bits *at_limit, *grown;

static bool has(const Bits *set, int node) { return set[node / 64] >> node % 64 & 1; }
static void toggle(Bits *set, int node) { set[node / 64] ^= (Bits)1 << node % 64; }
static void copy(Bits *to, const Bits *from, int rows) {
    __builtin_memmove(to, from, sizeof(Bits) * rows * words);
}

static int shared(const Bits *a, const Bits *b) {
    int count = 0;
    for (int w = 0; w < words; w++)
        count += __builtin_popcountll(a[w] & b[w]);
    return count;
}

static void load(const Bits *ties, int node_count, double least) {
    size = node_count, words = (size + 63) / 64, tied = ties, least_gain = least;
    implied = NEW(Bits, size * words), repeated = NEW(Bits, size * words);
    at_limit = NEW(Bits, words), grown = NEW(Bits, words);
    pair_count = steps = 0;
    for (int node = 0; node < size; node++)
        pair_count += shared(ROW(tied, node), ROW(tied, node));
    pair_count /= 2;
}

// Update `implied` and `repeated`, and count the implied pairs.
static Pairs imply(Sets sets) {
    for (int at = 0; at < size * words; at++)
        implied[at] = repeated[at] = 0;
    for (const Bits *set = sets.rows; set < ROW(sets.rows, sets.count); set += words)
        EACH_MEMBER(node, set) for (int w = 0; w < words; w++) {
            ROW(repeated, node)[w] |= ROW(implied, node)[w] & set[w];
            ROW(implied, node)[w] |= set[w];
        }
    int real = 0, all = 0;
    for (int node = 0; node < size; node++) {
        const Bits *row = ROW(implied, node);
        real += shared(row, ROW(tied, node)), all += shared(row, row) - has(row, node);
    }
    return (Pairs){real / 2, (all - real) / 2};
}

static double f1_of(Pairs p) { return 2.0 * p.real / (p.real + p.untrue + pair_count); }
static double score_of(Sets sets) { return f1_of(imply(sets)) - least_gain * sets.count; }

// The pairs of `node` with the other members of `set`, except those in the matrix `known`.
static Pairs pairs_with(int node, const Bits *set, const Bits *known) {
    int real = 0, all = -(has(set, node) && !has(ROW(known, node), node));
    for (int w = 0; w < words; w++) {
        Bits others = set[w] & ~ROW(known, node)[w];
        real += __builtin_popcountll(others & ROW(tied, node)[w]);
        all += __builtin_popcountll(others);
    }
    return (Pairs){real, all - real};
}

// What a real pair gains, and what an untrue one costs.
static Pairs prices(double f1, double strictness) {
    int cost = MAX((int)(SCALE * f1 + 0.5), 1);
    return (Pairs){2 * SCALE - cost, (int)(cost * strictness + 0.5)};
}

static int worth(Pairs pairs, Pairs price) {
    return pairs.real * price.real - pairs.untrue * price.untrue;
}

// The node whose joining or leaving gains most and more than `*gain`, or -1. `others` has the pairs
// that other sets imply among the members.
//
// Each member must stay tied to half of the others. One with exactly half needs a tie to whoever
// joins, and none to whoever leaves.
static int best_move(const Bits *set, const Bits *others, Pairs price, int *gain) {
    int members = shared(set, set), best = -1;
    copy(at_limit, set, 1);
    EACH_MEMBER(node, set) if (2 * shared(set, ROW(tied, node)) >= members) toggle(at_limit, node);
    int limited = shared(at_limit, at_limit);
    for (int node = 0; node < size; node++) {
        bool leaves = has(set, node);
        int partners = shared(at_limit, ROW(tied, node));
        if (leaves ? partners : partners < limited || 2 * shared(set, ROW(tied, node)) < members)
            continue;
        int found = worth(pairs_with(node, set, leaves ? others : implied), price);
        if ((found = leaves ? -found : found) > *gain)
            best = node, *gain = found;
    }
    return best;
}

// Start `grown` with one of the `missing` real pairs that are not yet implied.
static void start_set(int missing) {
    int skipped = random_share() * 2 * missing;
    for (int a = 0; a < size; a++) {
        int here = shared(ROW(tied, a), ROW(tied, a)) - shared(ROW(tied, a), ROW(implied, a));
        if ((skipped -= here) >= 0)
            continue;
        __builtin_memset(grown, 0, sizeof(Bits) * words);
        EACH_MEMBER(b, ROW(tied, a)) if (!has(ROW(implied, a), b) && !++skipped) {
            toggle(grown, a), toggle(grown, b);
        }
        return;
    }
}

// Write the best of several new sets after the last of `sets`. False if no pair is missing.
static bool grow_set(Sets sets, Pairs price) {
    int missing = pair_count - imply(sets).real, best = INT32_MIN, most_moves = 0;
    for (int start = 0; missing && start < STARTS; start++) {
        start_set(missing);
        int total = 0, moves = 1;
        for (int gain = 0, node; (node = best_move(grown, implied, price, &gain)) >= 0; gain = 0)
            toggle(grown, node), total += gain, moves++;
        most_moves = MAX(most_moves, moves);
        if (total > best)
            best = total, copy(ROW(sets.rows, sets.count), grown, 1);
    }
    steps += most_moves;
    return missing;
}

// Make the one move in any set that gains most, until none does.
static void refit(Sets sets) {
    Pairs price = prices(f1_of(imply(sets)), 1);
    for (;; imply(sets)) {
        Bits *best_set = 0;
        int gain = 0, best_node = 0, node;
        steps++;
        for (Bits *set = sets.rows; set < ROW(sets.rows, sets.count); set += words)
            if ((node = best_move(set, repeated, price, &gain)) >= 0)
                best_set = set, best_node = node;
        if (!best_set)
            return;
        toggle(best_set, best_node);
    }
}

static void remove_set(Sets *sets, int at) {
    copy(ROW(sets->rows, at), ROW(sets->rows, at + 1), --sets->count - at);
}

// Drop the sets that add next to nothing, among them any that lies within another.
static void prune(Sets *sets) {
    while (sets->count > 1) {
        Pairs all = imply(*sets);
        double least = least_gain;
        int weakest = -1;
        for (int at = 0; at < sets->count; at++) {
            Pairs only = {0, 0};
            EACH_MEMBER(node, ROW(sets->rows, at)) {
                Pairs found = pairs_with(node, ROW(sets->rows, at), repeated);
                only.real += found.real, only.untrue += found.untrue;
            }
            Pairs without = {all.real - only.real / 2, all.untrue - only.untrue / 2};
            if (f1_of(all) - f1_of(without) < least)
                least = f1_of(all) - f1_of(without), weakest = at;
        }
        if (weakest < 0)
            return;
        remove_set(sets, weakest);
    }
}

// Add sets while there is room and they help, then refit them all.
static void rebuild(Sets *sets, int max_sets, Pairs price) {
    double score = score_of(*sets);
    while (sets->count < max_sets && grow_set(*sets, price)) {
        double before = score;
        score = score_of((Sets){sets->count + 1, sets->rows});
        if (score <= before && sets->count)
            break;
        sets->count++;
    }
    refit(*sets);
    prune(sets);
}

// Remove one set and a few that overlap it, since those compete for the same pairs.
static void remove_some(Sets *sets) {
    int first = random_share() * sets->count;
    copy(grown, ROW(sets->rows, first), 1);
    remove_set(sets, first);
    for (int more = random_share() * MOST_REMOVED; more-- && sets->count;) {
        int total = 0, chosen = 0;
        for (int at = 0; at < sets->count; at++) {
            int common = shared(grown, ROW(sets->rows, at)), weight = common * common + 1;
            if (random_share() * (total += weight) < weight)
                chosen = at;
        }
        remove_set(sets, chosen);
    }
}

// Build greedily, then again and again replace a few sets, and keep what is no worse. Writes the
// sets to `rows`, and returns their number.
int EXPORT(search_sets)(const Bits *ties, int node_count, double least, Bits *rows, int max_sets,
                        int max_steps, int seed) {
    load(ties, node_count, least);
    seed_random(seed);
    Sets best = {0, rows}, next = {0, NEW(Bits, max_sets * words)};
    rebuild(&best, max_sets, prices(1, (LEAST_STRICT + MOST_STRICT) / 2));
    double best_score = score_of(best);
    steps = 0;
    for (int stalled = 0;
         steps < max_steps && stalled < STALLED_ROUNDS_PER_SET * (best.count + 2);) {
        double strictness = LEAST_STRICT + random_share() * (MOST_STRICT - LEAST_STRICT);
        copy(next.rows, best.rows, next.count = best.count);
        remove_some(&next);
        rebuild(&next, max_sets, prices(best_score + least_gain * best.count, strictness));
        double score = score_of(next);
        stalled = score > best_score ? 0 : stalled + 1;
        if (score >= best_score)
            copy(best.rows, next.rows, best.count = next.count), best_score = score;
    }
    return best.count;
}

int EXPORT(refit_sets)(const Bits *ties, int node_count, double least, Bits *rows, int count) {
    load(ties, node_count, least);
    refit((Sets){count, rows});
    return count;
}

int EXPORT(prune_sets)(const Bits *ties, int node_count, double least, Bits *rows, int count) {
    load(ties, node_count, least);
    Sets sets = {count, rows};
    prune(&sets);
    return sets.count;
}
