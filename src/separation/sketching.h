/* The superstructure as plain data for showing. */
#ifndef PGSYN_SEPARATION_SKETCHING_H
#define PGSYN_SEPARATION_SKETCHING_H

#include "model/sketch.h"
#include "separation/tree.h"

/* Its dividers and arcs are the tree's, in order. An allocation, by arc of the superstructure, is
 * shared out over the copies of each divider; it may be NULL. */
Sketch sketch_tree(Pool *pool, const Superstructure *structure, const Tree *tree,
                   const double *allocation);

Sketch sketch_merged(Pool *pool, const Superstructure *structure);

#endif
