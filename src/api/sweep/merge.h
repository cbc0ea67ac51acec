/* Takes a sweep's rows from the files of its shards, and puts each at `rows[point]`. */
#ifndef PGSYN_API_SWEEP_MERGE_H
#define PGSYN_API_SWEEP_MERGE_H

#include "api/sweep/plan.h"

/* `paths` ends with NULL. False, with an error for each, if any shard is missing, unfinished,
 * repeated or of another sweep. */
bool merge_shards(Pool *pool, Log *log, const Plan *plan, const char *const *paths,
                  const SweepRow **rows);

/* Does nothing unless the file holds the plan's own shard. */
void merge_earlier(Pool *pool, const Plan *plan, const char *path, const SweepRow **rows);

#endif
