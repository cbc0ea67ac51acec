/* What sets the tables of two designs apart. */
#ifndef PGSYN_WRITE_CONTRAST_H
#define PGSYN_WRITE_CONTRAST_H

#include "model/design.h"
#include "write/table.h"

/* Sets the contrast of each row of a design's table, against the same table of the other design. */
void mark_contrast(Table *table, const Design *design, const Table *other_table,
                   const Design *other);

#endif
