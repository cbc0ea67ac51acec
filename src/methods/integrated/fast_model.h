/* The fast form as one LP with names, for other solvers. */
#ifndef PGSYN_METHODS_INTEGRATED_FAST_MODEL_H
#define PGSYN_METHODS_INTEGRATED_FAST_MODEL_H

#include "base/watch.h"
#include "methods/integrated/solution.h"
#include "model/linear_model.h"

enum { MOST_EXPORTED_COLUMNS = 1000000 };

/* The whole LP, or past the limit the columns that solving it generates, which have the same
 * optimum. NULL, with the cause logged, if that solve fails or is stopped. `arcs` gets the arc of
 * each column, or NONE. */
LinearModel *fast_model(Pool *pool, Log *log, Watch *watch, const HeatMap *map, const Scope *scope,
                        Ints *arcs);

#endif
