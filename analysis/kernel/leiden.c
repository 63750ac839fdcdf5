// The Leiden algorithm, for modularity with a resolution. `communities/graph.py` cites it.

#include "kernel.h"

#define TOLERANCE 1e-9

// The weight from one node, or one set of nodes, to each community that it touches.
static double *link;
static int *touched, touches;
static int *order, *spare, *number, *count_in;
static bool *queued;
static double *volume, *outward;
// The expected weight between two nodes is `scale` times the product of their strengths.
static double scale;

static inline void touch(int community, double weight) {
    touched[touches] = community, touches += link[community] == 0; // A branch would be slower.
    link[community] += weight;
}

static inline void forget_links(void) {
    while (touches)
        link[touched[--touches]] = 0;
}

static void shuffle_nodes(int size) {
    for (int at = 0; at < size; at++) {
        int other = random_below(at + 1);
        order[at] = order[other], order[other] = at;
    }
}

// Numbers the labels from 0 in the order in which they occur, and returns how many there are.
static int renumber(int *label, int size, int limit) {
    int count = 0;
    __builtin_memset(number, 0, sizeof(int) * limit);
    for (int node = 0; node < size; node++) {
        if (!number[label[node]])
            number[label[node]] = ++count;
        label[node] = number[label[node]] - 1;
    }
    return count;
}

// Moves single nodes while that helps, or until `visits` for each, if that is not 0. Returns the
// gain.
static double move_nodes(const Graph *g, int *community, int visits) {
    int64_t left = visits ? (int64_t)visits * g->size : -1;
    int size = g->size, spares = 0;
    double gained = 0;
    __builtin_memset(volume, 0, sizeof(double) * size);
    __builtin_memset(count_in, 0, sizeof(int) * size);
    for (int node = 0; node < size; node++)
        volume[community[node]] += g->strength[node], count_in[community[node]]++, queued[node] = 1;
    for (int each = 0; each < size; each++)
        if (!count_in[each])
            spare[spares++] = each;
    shuffle_nodes(size);
    for (int head = 0, waiting = size; waiting && left--;) {
        int node = order[head], from = community[node], best = from;
        head = head + 1 < size ? head + 1 : 0, waiting--, queued[node] = 0;
        for (int at = g->first[node]; at < g->first[node + 1]; at++)
            touch(community[g->neighbour[at]], g->weight[at]);
        double strength = g->strength[node], pull = scale * strength;
        volume[from] -= strength, count_in[from]--;
        double staying = link[from] - pull * volume[from], most = staying + TOLERANCE * strength;
        for (int at = 0; at < touches; at++) {
            double gain = link[touched[at]] - pull * volume[touched[at]];
            if (gain > most)
                most = gain, best = touched[at];
            link[touched[at]] = 0;
        }
        touches = 0;
        if (most < 0 && count_in[from])
            most = 0, best = spare[--spares];
        volume[best] += strength, count_in[best]++, community[node] = best;
        if (best == from)
            continue;
        gained += most - staying;
        if (!count_in[from])
            volume[from] = 0, spare[spares++] = from;
        for (int at = g->first[node]; at < g->first[node + 1]; at++) {
            int other = g->neighbour[at];
            if (!queued[other] && community[other] != best) {
                int tail = head + waiting++;
                queued[other] = 1, order[tail < size ? tail : tail - size] = other;
            }
        }
    }
    return gained;
}

// Splits each community into well-connected parts, by merging single nodes inside it.
static void refine(const Graph *g, const int *community, int *part, double *part_volume) {
    for (int node = 0; node < g->size; node++) {
        part[node] = node, count_in[node] = 1, part_volume[node] = g->strength[node];
        outward[node] = 0;
        for (int at = g->first[node]; at < g->first[node + 1]; at++)
            outward[node] += community[g->neighbour[at]] == community[node] ? g->weight[at] : 0;
    }
    shuffle_nodes(g->size);
    for (int turn = 0; turn < g->size; turn++) {
        int node = order[turn], best = node;
        double strength = g->strength[node], whole = volume[community[node]], most = 0;
        if (count_in[node] != 1 || outward[node] < scale * strength * (whole - strength))
            continue;
        for (int at = g->first[node]; at < g->first[node + 1]; at++)
            if (community[g->neighbour[at]] == community[node])
                touch(part[g->neighbour[at]], g->weight[at]);
        for (int at = 0; at < touches; at++) {
            int other = touched[at];
            double size = part_volume[other], gain = link[other] - scale * strength * size;
            if (gain > most && outward[other] >= scale * size * (whole - size))
                most = gain, best = other;
        }
        if (best != node) {
            outward[best] += outward[node] - 2 * link[best], part_volume[best] += strength;
            part[node] = best, count_in[best]++, count_in[node] = 0;
        }
        forget_links();
    }
}

// Makes a graph with one node for each part.
static void aggregate(const Graph *g, const int *part, int parts, Graph *into) {
    int *first_of = number, *next = spare, place = 0;
    __builtin_memset(first_of, -1, sizeof(int) * parts);
    for (int node = g->size - 1; node >= 0; node--)
        next[node] = first_of[part[node]], first_of[part[node]] = node;
    into->size = parts;
    for (int each = 0; each < parts; each++) {
        into->first[each] = place, into->strength[each] = 0;
        for (int node = first_of[each]; node >= 0; node = next[node]) {
            into->strength[each] += g->strength[node];
            for (int at = g->first[node]; at < g->first[node + 1]; at++)
                if (part[g->neighbour[at]] != each)
                    touch(part[g->neighbour[at]], g->weight[at]);
        }
        for (int at = 0; at < touches; at++)
            into->neighbour[place] = touched[at], into->weight[place++] = link[touched[at]];
        forget_links();
    }
    into->first[parts] = place;
}

// Gives each connected component of a community a label of its own.
static void split_components(const Graph *g, const int *community, int *label) {
    __builtin_memset(label, -1, sizeof(int) * g->size);
    for (int start = 0, count = 0; start < g->size; start++) {
        if (label[start] >= 0)
            continue;
        label[start] = count, order[0] = start;
        for (int head = 0, tail = 1; head < tail; head++)
            for (int at = g->first[order[head]]; at < g->first[order[head] + 1]; at++) {
                int other = g->neighbour[at];
                if (label[other] < 0 && community[other] == community[start])
                    label[other] = count, order[tail++] = other;
            }
        count++;
    }
}

// Improves the partition in `label`, in at most `passes`. All weights are above 0. Communities
// come out connected, and numbered in the order of their first nodes. With a limit on `visits`,
// nothing is refined, which is the Louvain algorithm.
void EXPORT(leiden)(int size, const Edge *edges, const double *weights, int count,
                    double resolution, int passes, int visits, int seed, int *label) {
    seed_random(seed);
    Graph whole = graph_of(size, edges, weights, count);
    Graph smaller[] = {new_graph(size, count), new_graph(size, count)};
    link = NEW(double, size), volume = NEW(double, size), outward = NEW(double, size);
    touched = NEW(int, size + 1), order = NEW(int, size), spare = NEW(int, size);
    number = NEW(int, size), count_in = NEW(int, size), queued = NEW(bool, size);
    int *community = NEW(int, size), *part = NEW(int, size), *inside = NEW(int, size);
    double *part_volume = NEW(double, size), total = 0, gained = 1;
    for (int node = 0; node < size; node++)
        total += whole.strength[node];
    scale = resolution / total;
    for (; passes && gained > 0; passes--) {
        const Graph *g = &whole;
        gained = 0;
        for (int node = 0; node < size; node++)
            community[node] = label[node], inside[node] = node;
        for (int level = 0;; level++) {
            gained += move_nodes(g, community, visits);
            if (visits)
                __builtin_memcpy(part, community, sizeof(int) * g->size);
            else
                refine(g, community, part, part_volume);
            int parts = renumber(part, g->size, g->size);
            if (parts == g->size)
                break;
            // A part's number is never above that of its first node, so this works in place.
            for (int node = 0, seen = 0; node < g->size; node++)
                if (part[node] == seen)
                    community[seen++] = community[node];
            renumber(community, parts, g->size);
            for (int node = 0; node < size; node++)
                inside[node] = part[inside[node]];
            aggregate(g, part, parts, &smaller[level % 2]);
            g = &smaller[level % 2];
        }
        for (int node = 0; node < size; node++)
            part[node] = community[inside[node]];
        split_components(&whole, part, label);
    }
}
