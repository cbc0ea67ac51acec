/* What the LP needs of a problem, and what it cannot take. */
#ifndef PGSYN_METHODS_INTEGRATED_DEMANDS_H
#define PGSYN_METHODS_INTEGRATED_DEMANDS_H

#include "model/problem.h"

/* Logs each thing that stands in the way, as an error or as a warning. Returns whether there is
 * none. */
bool problem_suits_lp(Log *log, const Problem *problem, bool as_errors);

#endif
