/* Solves one point of a sweep. */
#ifndef PGSYN_API_SWEEP_POINT_H
#define PGSYN_API_SWEEP_POINT_H

#include "api/sweep/plan.h"

/* A context of its own gives an attempt its guard, its log and the C locale on any thread. */
typedef struct {
    pgsyn_context context;
    const Plan *plan;
    int point;
    pgsyn_error error;
    Pool *pool; /* holds `row`; NULL after an error */
    const SweepRow *row;
} Attempt;

/* Solves `point`, in place of the one before. */
void attempt_run(Attempt *attempt);

/* What came of it, even if that is an error. The row does not point into the attempt. */
const SweepRow *attempt_row(Pool *pool, const Attempt *attempt);

void attempt_free(Attempt *attempt);

#endif
