/* Cost against one parameter of a sweep. */
#ifndef PGSYN_DRAW_SWEEP_PLOT_H
#define PGSYN_DRAW_SWEEP_PLOT_H

#include "draw/picture.h"
#include "model/sweep.h"

typedef struct {
    const SweepRow *row;
    double x;
    int structure; /* from 1; 0 without a design */
} Sample;

/* The points at which all the other parameters have the same values. */
typedef struct {
    const char *label;   /* those values; NULL if no other parameter varies */
    VEC(Sample) samples; /* by rising x */
} Slice;

typedef VEC(Slice) Slices;

/* The last of the neighbours from `first` on that have its structure, or like it have none. */
int stretch_end(const Slice *slice, int first);

/* One slice with its structures, and with the sequential costs if the rows have any. */
Picture draw_slice(Pool *pool, const char *parameter, const Slice *slice);

/* The best cost of several slices, a line for each. */
Picture draw_slices(Pool *pool, const char *parameter, const Slices *slices);

#endif
