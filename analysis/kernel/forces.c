// Force-directed layouts. `layouts.py` and `views/zones.py` give their meaning and their sources.

#include "kernel.h"

typedef float Four __attribute__((vector_size(16)));

static float *xs, *ys;
static Point *push;

static void prepare(int size) {
    xs = NEW(float, size + 3), ys = NEW(float, size + 3);
    push = NEW(Point, size);
}

// Set `push` to `strength` / distance from every other point, four points at a time.
static void repel(const Point *points, int size, double strength) {
    for (int i = 0; i < size; i++)
        xs[i] = points[i][0], ys[i] = points[i][1];
    for (int i = 0; i < size; i++) {
        for (int spare = size; spare % 4; spare++) // A point does not push itself.
            xs[spare] = xs[i], ys[spare] = ys[i];
        Four x = {0}, y = {0};
        for (int j = 0; j < size; j += 4) {
            Four dx = xs[i] - *(Four *)(xs + j), dy = ys[i] - *(Four *)(ys + j);
            Four factor = 1 / (dx * dx + dy * dy + 1e-6f);
            x += dx * factor, y += dy * factor;
        }
        push[i] = (Point){x[0] + x[1] + x[2] + x[3], y[0] + y[1] + y[2] + y[3]} * strength;
    }
}

void EXPORT(fruchterman_reingold)(Point *points, int size, const Edge *edges, int edge_count,
                                  double stiffness, int iterations) {
    prepare(size);
    for (int iteration = 0; iteration < iterations; iteration++) {
        repel(points, size, 1.0 / size);
        for (const Edge *edge = edges; edge < edges + edge_count; edge++) {
            Point along = points[edge->b] - points[edge->a];
            Point pull = along * (length_of(along) * stiffness);
            push[edge->a] += pull, push[edge->b] -= pull;
        }
        double left = 1 - (double)iteration / iterations;
        for (int i = 0; i < size; i++)
            points[i] += at_most(push[i] - 1.5 * points[i], 0.12 * left * left + 0.002);
    }
}

void EXPORT(anchored)(Point *points, int size, const Point *targets, int iterations) {
    prepare(size);
    for (int iteration = 0; iteration < iterations; iteration++) {
        repel(points, size, 0.045 / MAX(size, 1));
        double left = 1 - (double)iteration / iterations;
        for (int i = 0; i < size; i++)
            points[i] += at_most(push[i] + targets[i] - points[i], 0.04 * left + 0.001);
    }
}

void EXPORT(zone_springs)(Point *points, int size, const Edge *springs, const double *stiffness,
                          int spring_count, double expansion, double rest_length, double gravity,
                          double damping, double max_step, int iterations) {
    prepare(size);
    double *inertia = NEW(double, size);
    for (int s = 0; s < spring_count; s++)
        inertia[springs[s].a] += stiffness[s], inertia[springs[s].b] += stiffness[s];
    for (int iteration = 0; iteration < iterations; iteration++) {
        // Repulsion increases slowly, so that groups gather before they can block each other.
        double ramp = MIN(0.02 + 2.0 * iteration / iterations, 1);
        ramp *= ramp;
        repel(points, size, expansion * ramp);
        for (int s = 0; s < spring_count; s++) {
            Point along = points[springs[s].b] - points[springs[s].a];
            double stretch = 1 - rest_length * ramp / (length_of(along) + 1e-9);
            Point pull = along * (stiffness[s] * stretch);
            push[springs[s].a] += pull, push[springs[s].b] -= pull;
        }
        for (int i = 0; i < size; i++)
            points[i] +=
                at_most(damping * (push[i] - gravity * points[i]) / (inertia[i] + 1), max_step);
    }
}
