/* The words on a flowsheet. */
#ifndef PGSYN_DRAW_FLOWSHEET_LABELS_H
#define PGSYN_DRAW_FLOWSHEET_LABELS_H

#include "model/design.h"

typedef struct {
    Pool *pool;
    const Problem *problem;
    const Design *design;
} Sheet;

/* As in a GraphNode. The label is short, and the tip leaves nothing out. */
typedef struct {
    const char *id, *label, *tip;
} Wording;

Wording feed_wording(const Sheet *sheet, int feed);
Wording unit_wording(const Sheet *sheet, int unit);
Wording product_wording(const Sheet *sheet, int product);
Wording flow_wording(const Sheet *sheet, const Flow *flow);

/* For the tag that ends a flow in place of its product. */
Wording tag_wording(const Sheet *sheet, const Flow *flow);

bool shortens_a_split(const Sheet *sheet);

#endif
