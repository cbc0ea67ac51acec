/* What a sweep is to solve. It never changes, so threads may share it. */
#ifndef PGSYN_API_SWEEP_PLAN_H
#define PGSYN_API_SWEEP_PLAN_H

#include "api/call.h"
#include "model/sweep.h"

typedef struct {
    const pgsyn_problem *problem;
    Sweep sweep; /* without rows */
    Shard shard; /* 1 of 1 for a whole sweep */
} Plan;

/* NULL, with the errors logged, if the request is faulty. */
const Plan *plan_make(Pool *pool, Call *call, const pgsyn_problem *problem,
                      const pgsyn_sweep_request *request);

/* The problem with a value for each parameter; NULL, with the errors logged, if it is invalid. */
const Problem *plan_problem(Pool *pool, Log *log, const Plan *plan, const double *values);

#endif
