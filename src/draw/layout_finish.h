/* The last touches to a layout that Graphviz has made. */
#ifndef PGSYN_DRAW_LAYOUT_FINISH_H
#define PGSYN_DRAW_LAYOUT_FINISH_H

#include "draw/layout.h"

/* Evens out the curves between neighbouring ranks, places the boxes that gather, and leads their
 * links on to them from the last rank. */
void layout_finish(Pool *pool, Layout *layout);

#endif
