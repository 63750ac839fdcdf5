// Shortest paths by breadth-first search. `paths.py` gives the sources.

#include "kernel.h"

static int *start, *neighbours; // Those of node i are neighbours[start[i]] up to start[i + 1].
static int *queue;

static void load_graph(int size, const Edge *edges, int edge_count) {
    Graph graph = graph_of(size, edges, 0, edge_count);
    start = graph.first, neighbours = graph.neighbour, queue = NEW(int, size);
}

// Fill in the `lengths` that are -1. Returns how many nodes it reached, which are in `queue`.
static int search(int source, int *lengths) {
    int reached = 0;
    lengths[queue[reached++] = source] = 0;
    for (int at = 0; at < reached; at++)
        for (int node = queue[at], e = start[node]; e < start[node + 1]; e++)
            if (lengths[neighbours[e]] < 0)
                lengths[queue[reached++] = neighbours[e]] = lengths[node] + 1;
    return reached;
}

// `lengths` has a row for each source, filled with -1.
void EXPORT(path_lengths)(int size, const Edge *edges, int edge_count, const int *sources,
                          int source_count, int *lengths) {
    load_graph(size, edges, edge_count);
    for (int s = 0; s < source_count; s++)
        search(sources[s], lengths + s * size);
}

// `component` is filled with -1.
void EXPORT(components)(int size, const Edge *edges, int edge_count, int *component) {
    load_graph(size, edges, edge_count);
    for (int node = 0, found = 0; node < size; node++)
        if (component[node] < 0) {
            for (int left = search(node, component); left--;)
                component[queue[left]] = found;
            found++;
        }
}

// Add to `sums` each node's share of the shortest paths from each of the sources.
void EXPORT(betweenness)(int size, const Edge *edges, int edge_count, const int *sources,
                         int source_count, double *sums) {
    load_graph(size, edges, edge_count);
    int *lengths = NEW(int, size);
    double *paths = NEW(double, size), *shares = NEW(double, size);
    for (int s = 0; s < source_count; s++) {
        for (int node = 0; node < size; node++)
            lengths[node] = -1, paths[node] = shares[node] = 0;
        int reached = search(sources[s], lengths);
        paths[sources[s]] = 1;
        for (int at = 1; at < reached; at++)
            for (int node = queue[at], e = start[node]; e < start[node + 1]; e++)
                if (lengths[neighbours[e]] < lengths[node])
                    paths[node] += paths[neighbours[e]];
        while (--reached) {
            int node = queue[reached];
            double share = (1 + shares[node]) / paths[node];
            for (int e = start[node]; e < start[node + 1]; e++)
                if (lengths[neighbours[e]] < lengths[node])
                    shares[neighbours[e]] += paths[neighbours[e]] * share;
            sums[node] += shares[node];
        }
    }
}
