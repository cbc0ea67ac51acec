/* Threads that solve a sweep's points. Only the thread that started them calls these functions. */
#ifndef PGSYN_API_SWEEP_CREW_H
#define PGSYN_API_SWEEP_CREW_H

#include "api/sweep/plan.h"

typedef struct Crew Crew;

/* Starts on `points`, in their order. Freeing the pool stops the threads and waits for them. NULL,
 * with a failure logged, if no thread can be started. */
Crew *crew_start(Pool *pool, Call *call, const Plan *plan, Ints points);

/* The row of a point that is finished; NULL if there is none within a moment. */
const SweepRow *crew_collect(Crew *crew, Pool *pool);

#endif
