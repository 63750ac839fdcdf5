// The components of the layer graph, and each one's index, as `entanglement.py` defines them.
//
// With n(i) for a layer's weight, C is similar to the symmetric S = n^-1/2 C n^1/2, so C's
// eigenvector is sqrt(n) times that of S. S is never formed: one pair in a thousand layers would
// give it a million entries.

#include "kernel.h"

// The rows, each a list of layers, and the component that is being solved.
static const int *row_start, *next_row;
static const double *row_weight;
static int *entry, first_row, size;
static double *scale, *diagonal, *scaled;

static void multiply(const double *x, double *result) {
    for (int at = 0; at < size; at++)
        scaled[at] = x[at] * scale[at], result[at] = 0;
    for (int row = first_row; row >= 0; row = next_row[row]) {
        const int *start = entry + row_start[row], *end = entry + row_start[row + 1], *at = start;
        double sum = 0, other = 0;
        for (; at + 1 < end; at += 2)
            sum += scaled[at[0]], other += scaled[at[1]];
        sum = (sum + other + (at < end ? scaled[*at] : 0)) * row_weight[row];
        for (at = start; at < end; at++)
            result[*at] += sum;
    }
    for (int at = 0; at < size; at++)
        result[at] = result[at] * scale[at] + diagonal[at] * x[at];
}

static int root_of(int *parent, int layer) {
    while (parent[layer] != layer)
        layer = parent[layer] = parent[parent[layer]];
    return layer;
}

typedef struct {
    double layers, weight, value;
} Component;

// Row i has the `entries` from `starts[i]` on. Writes the layers that occur to `found`, component
// by component and each in order, and their indexes beside them. Returns the number of components.
int EXPORT(entanglement)(int layers, int rows, const int *starts, int *entries,
                         const double *weights, int *found, double *index, Component *components) {
    int *parent = NEW(int, layers), *place = NEW(int, layers), *number = NEW(int, layers);
    double *layer_weight = NEW(double, layers), total = 0;
    for (int layer = 0; layer < layers; layer++)
        parent[layer] = layer;
    for (int row = 0; row < rows; row++) {
        int root = root_of(parent, entries[starts[row]]);
        total += weights[row];
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            int other = root_of(parent, entries[at]);
            parent[MAX(root, other)] = MIN(root, other), root = MIN(root, other);
            layer_weight[entries[at]] += weights[row];
        }
    }
    int count = 0, largest = 0;
    for (int layer = 0; layer < layers; layer++)
        if (layer_weight[layer]) {
            number[layer] = parent[layer] == layer ? count++ : number[parent[layer]];
            Component *own = components + number[layer];
            place[layer] = own->layers++, own->weight += layer_weight[layer];
            largest = MAX(largest, place[layer] + 1);
        }
    int *offset = NEW(int, count + 1), *first = NEW(int, count), *next = NEW(int, rows);
    for (int each = 0; each < count; each++)
        offset[each + 1] = offset[each] + (int)components[each].layers, first[each] = -1;
    for (int layer = 0; layer < layers; layer++)
        if (layer_weight[layer])
            found[offset[number[layer]] + place[layer]] = layer;
    for (int row = rows - 1; row >= 0; row--) {
        int each = number[entries[starts[row]]];
        next[row] = first[each], first[each] = row;
        for (int at = starts[row]; at < starts[row + 1]; at++)
            entries[at] = place[entries[at]];
    }
    row_start = starts, next_row = next, row_weight = weights, entry = entries;
    scale = NEW(double, largest), diagonal = NEW(double, largest), scaled = NEW(double, largest);
    double *room = lanczos_room(largest);
    for (int each = 0; each < count; each++) {
        double *vector = index + offset[each], length = 0;
        first_row = first[each], size = components[each].layers;
        for (int at = 0; at < size; at++) {
            double weight = layer_weight[found[offset[each] + at]];
            vector[at] = __builtin_sqrt(weight), scale[at] = 1 / vector[at];
            diagonal[at] = weight / total - 1;
        }
        components[each].value = size > 1 ? leading_eigenpair(multiply, size, vector, room)
                                          : components[each].weight / total;
        for (int at = 0; at < size; at++)
            vector[at] = __builtin_fabs(vector[at]) / scale[at], length += vector[at] * vector[at];
        for (int at = 0; at < size; at++)
            vector[at] /= __builtin_sqrt(length);
    }
    return count;
}
