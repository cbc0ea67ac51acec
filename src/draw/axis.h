/* An axis with round ticks. */
#ifndef PGSYN_DRAW_AXIS_H
#define PGSYN_DRAW_AXIS_H

#include "base/text.h"

typedef struct {
    double low, step; /* the step is 1, 2 or 5 times a power of ten, and `low` a multiple of it */
    int steps;
} Axis;

/* Covers both finite values, which may be equal, in about `steps` steps or fewer. */
Axis axis_over(double least, double most, int steps);

static inline double axis_tick(Axis axis, int tick)
{
    return axis.low + tick * axis.step;
}

/* 0 at the low end and 1 at the high end. */
static inline double axis_share(Axis axis, double value)
{
    return (value - axis.low) / (axis.steps * axis.step);
}

/* With the digits that tell it from its neighbours. */
const char *axis_tick_text(Pool *pool, Axis axis, int tick);

#endif
