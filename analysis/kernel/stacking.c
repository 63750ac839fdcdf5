// The row of each box, as `stacking.py` defines it.

#include "kernel.h"

typedef struct {
    int first, last, size;
} Box;

// `boxes` are sorted by size, largest first. Among those of one size, the first that can go lowest
// is placed next.
void EXPORT(stack_boxes)(const Box *boxes, int count, int columns, int *rows) {
    int *skyline = NEW(int, columns), *waiting = NEW(int, count);
    __builtin_memset(skyline, 0, sizeof(int) * columns);
    for (int next = 0; next < count;) {
        // While a box waits, its row is the lowest that it could have.
        int left = 0;
        for (int size = boxes[next].size; next < count && boxes[next].size == size; next++) {
            rows[next] = 0, waiting[left++] = next;
            for (int column = boxes[next].first; column <= boxes[next].last; column++)
                rows[next] = MAX(rows[next], skyline[column]);
        }
        while (left) {
            int lowest = waiting[0], kept = 0;
            for (int at = 1; at < left; at++)
                if (rows[waiting[at]] < rows[lowest])
                    lowest = waiting[at];
            Box placed = boxes[lowest];
            for (int column = placed.first; column <= placed.last; column++)
                skyline[column] = rows[lowest] + 1;
            for (int at = 0; at < left; at++) {
                int box = waiting[at];
                if (box == lowest)
                    continue;
                if (boxes[box].first <= placed.last && boxes[box].last >= placed.first)
                    rows[box] = MAX(rows[box], rows[lowest] + 1);
                waiting[kept++] = box;
            }
            left = kept;
        }
    }
}
