/* The sequential design: separation with heat ignored, and then heat over all the separation
 * networks that are as cheap. */
#ifndef PGSYN_METHODS_INTEGRATED_SEQUENTIAL_H
#define PGSYN_METHODS_INTEGRATED_SEQUENTIAL_H

#include "methods/integrated/job.h"

/* NULL, with the cause logged, on a failure. */
Solution *solve_in_turn(const Job *job);

#endif
