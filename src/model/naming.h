/* Ids for the parts of a design, none of which is a name that the problem uses. */
#ifndef PGSYN_MODEL_NAMING_H
#define PGSYN_MODEL_NAMING_H

#include "model/design.h"

/* A unit takes its type's name, with "-1", "-2" if there are several. Flows are "f1", "f2". */
void name_units_and_flows(Pool *pool, const Problem *problem, Design *design);

/* "E1", "E2"; or "X1", "X2" where the problem has an E1 of its own. */
void name_exchangers(Pool *pool, const Problem *problem, Design *design);

#endif
