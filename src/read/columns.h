/* Text in columns, parted by spaces alone. */
#ifndef PGSYN_READ_COLUMNS_H
#define PGSYN_READ_COLUMNS_H

#include "read/sheet_builder.h"

/* Reads the text into the last sheet. A cell's column comes from where it stands under its header,
 * or from its order in a row that lacks none. A table for which neither holds is refused. */
void columns_read(SheetBuilder *builder, const char *text);

#endif
