// The random networks that `communities/chance.py` compares a network with.

#include "kernel.h"

// A hash set of edges, with linear probing.
static uint64_t *slots;
static uint32_t mask;

static inline uint64_t key_of(int a, int b) { return (uint64_t)MIN(a, b) << 32 | MAX(a, b); }

static inline uint32_t start_of(uint64_t key) { return (key * 0x9e3779b97f4a7c15u >> 32) & mask; }

static inline uint32_t slot_of(uint64_t key) {
    uint32_t slot = start_of(key);
    while (slots[slot] && slots[slot] != key)
        slot = (slot + 1) & mask;
    return slot;
}

static void insert(uint64_t key) { slots[slot_of(key)] = key; }

static void erase(uint64_t key) {
    uint32_t gap = slot_of(key);
    for (uint32_t at = (gap + 1) & mask; slots[at]; at = (at + 1) & mask)
        if (((at - start_of(slots[at])) & mask) >= ((at - gap) & mask))
            slots[gap] = slots[at], gap = at;
    slots[gap] = 0;
}

// Double edge swaps, which keep every degree. In a `bipartite` graph, `a` and `b` keep their sides.
void EXPORT(swap_edges)(Edge *edges, int count, int sweeps, bool bipartite, int seed) {
    seed_random(seed);
    for (mask = 1; mask < 3u * count;)
        mask = 2 * mask + 1;
    slots = NEW(uint64_t, (int64_t)mask + 1);
    for (int at = 0; at < count; at++)
        insert(key_of(edges[at].a, edges[at].b));
    while (sweeps--)
        for (int at = 0; at < count; at++) {
            int other = random_below(count);
            Edge x = edges[at], y = edges[other];
            if (!bipartite && random_below(2))
                y = (Edge){y.b, y.a};
            uint64_t first = key_of(x.a, y.b), second = key_of(y.a, x.b);
            if (x.a == y.b || y.a == x.b || slots[slot_of(first)] || slots[slot_of(second)])
                continue;
            erase(key_of(x.a, x.b)), erase(key_of(y.a, y.b)), insert(first), insert(second);
            edges[at] = (Edge){x.a, y.b}, edges[other] = (Edge){y.a, x.b};
        }
}

// The pairs of nodes that share `least` groups or more, and how many they share. A membership is
// an edge from a node to a group, and the groups are numbered after the nodes. Returns the number
// of pairs, of which the first `room` are written.
int EXPORT(project)(int nodes, int groups, const Edge *memberships, int count, double least,
                    int room, Edge *edges, double *weights) {
    Graph g = graph_of(nodes + groups, memberships, 0, count);
    int *shared = NEW(int, nodes), *partners = NEW(int, nodes), pairs = 0;
    for (int node = 0; node < nodes; node++) {
        int found = 0;
        for (int at = g.first[node]; at < g.first[node + 1]; at++)
            for (int in = g.first[g.neighbour[at]]; in < g.first[g.neighbour[at] + 1]; in++)
                if (g.neighbour[in] > node && !shared[g.neighbour[in]]++)
                    partners[found++] = g.neighbour[in];
        for (int at = 0; at < found; shared[partners[at++]] = 0)
            if (shared[partners[at]] >= least && pairs++ < room) {
                edges[pairs - 1] = (Edge){node, partners[at]};
                weights[pairs - 1] = shared[partners[at]];
            }
    }
    return pairs;
}
