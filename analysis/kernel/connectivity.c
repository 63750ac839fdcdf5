// Common partners, and the nodes that hold a graph together. `connectivity.py` gives the sources.

#include "kernel.h"

// In a dense graph, by rows of bits.
static void count_by_bits(const Graph *g, const Edge *edges, int count, int *common) {
    int64_t words = (g->size + 63) / 64;
    uint64_t *rows = NEW(uint64_t, words * g->size);
    for (int node = 0; node < g->size; node++)
        for (int at = g->first[node]; at < g->first[node + 1]; at++)
            rows[node * words + g->neighbour[at] / 64] |= (uint64_t)1 << g->neighbour[at] % 64;
    for (int e = 0; e < count; e++) {
        const uint64_t *a = rows + edges[e].a * words, *b = rows + edges[e].b * words;
        int both = 0;
#pragma clang loop vectorize(disable)
        for (int word = 0; word < words; word++)
            both += __builtin_popcountll(a[word] & b[word]);
        common[e] = both;
    }
}

static int degree_of(const Graph *g, int node) { return g->first[node + 1] - g->first[node]; }

// For each edge, the number of nodes that are tied to both its ends.
void EXPORT(common_partners)(int size, const Edge *edges, int count, int *common) {
    Graph g = graph_of(size, edges, 0, count);
    int64_t steps = 0;
    for (int e = 0; e < count; e++)
        steps += MIN(degree_of(&g, edges[e].a), degree_of(&g, edges[e].b));
    if ((int64_t)(count + size) * (size / 64 + 1) < steps)
        return count_by_bits(&g, edges, count, common);
    // Each edge is counted at its end with more partners, from the partners of its other end.
    int *first_edge = NEW(int, size), *next_edge = NEW(int, count), *marked = NEW(int, size);
    for (int e = 0; e < count; e++) {
        Edge edge = edges[e];
        int hub = degree_of(&g, edge.a) < degree_of(&g, edge.b) ? edge.b : edge.a;
        next_edge[e] = first_edge[hub], first_edge[hub] = e + 1;
    }
    for (int hub = 0; hub < size; hub++) {
        for (int at = g.first[hub]; at < g.first[hub + 1]; at++)
            marked[g.neighbour[at]] = hub + 1;
        for (int e = first_edge[hub] - 1; e >= 0; e = next_edge[e] - 1) {
            int other = edges[e].a + edges[e].b - hub;
            for (int at = g.first[other]; at < g.first[other + 1]; at++)
                common[e] += marked[g.neighbour[at]] == hub + 1;
        }
    }
}

// Without each node of the root's component, that falls into parts. Gives the sizes of the largest
// part and of the second largest.
void EXPORT(parts_without)(int size, const Edge *edges, int count, int root, int *largest,
                           int *second) {
    Graph g = graph_of(size, edges, 0, count);
    int *entered = NEW(int, size), *low = NEW(int, size), *below = NEW(int, size);
    int *next = NEW(int, size), *apart = NEW(int, size), *path = NEW(int, size);
    int depth = 0, seen = 0;
    path[0] = root, entered[root] = low[root] = ++seen, next[root] = g.first[root];
    while (true) {
        int node = path[depth];
        if (next[node] < g.first[node + 1]) {
            int other = g.neighbour[next[node]++];
            if (entered[other])
                low[node] = MIN(low[node], entered[other]);
            else
                path[++depth] = other, entered[other] = low[other] = ++seen,
                next[other] = g.first[other];
            continue;
        }
        if (!depth)
            break;
        int parent = path[--depth], part = below[node] + 1;
        below[parent] += part, low[parent] = MIN(low[parent], low[node]);
        if (low[node] >= entered[parent]) {
            apart[parent] += part;
            second[parent] = MAX(second[parent], MIN(largest[parent], part));
            largest[parent] = MAX(largest[parent], part);
        }
    }
    for (int node = 0; node < size; node++)
        if (entered[node]) {
            int rest = seen - 1 - apart[node];
            second[node] = MAX(second[node], MIN(largest[node], rest));
            largest[node] = MAX(largest[node], rest);
        }
}
