// Adjacency lists from a list of edges.

#include "kernel.h"

Graph new_graph(int size, int edges) {
    return (Graph){size, NEW(int, size + 2), allocate_unset(8 * (int64_t)edges),
                   allocate_unset(8 * (int64_t)edges), NEW(double, size)};
}

// Without `weights`, each edge weighs 1.
Graph graph_of(int size, const Edge *edges, const double *weights, int count) {
    Graph graph = new_graph(size, count);
    for (int at = 0; at < count; at++)
        graph.first[edges[at].a + 2]++, graph.first[edges[at].b + 2]++;
    for (int node = 0; node < size; node++)
        graph.first[node + 2] += graph.first[node + 1];
    for (int at = 0; at < count; at++) {
        int ends[] = {edges[at].a, edges[at].b};
        for (int end = 0; end < 2; end++) {
            int place = graph.first[ends[end] + 1]++;
            graph.neighbour[place] = ends[1 - end];
            graph.weight[place] = weights ? weights[at] : 1;
            graph.strength[ends[end]] += graph.weight[place];
        }
    }
    return graph;
}
