/* What the integrated design saves over the sequential one. Both must exist. */
#ifndef PGSYN_WRITE_SAVING_H
#define PGSYN_WRITE_SAVING_H

#include "model/result.h"

typedef struct {
    Costs cost;      /* sequential less integrated, so a part may be negative */
    double relative; /* the total as a share of the integrated cost; NaN unless that is positive */
} Saving;

static inline Saving saving_of(const Result *result)
{
    Costs a = result->design->cost, b = result->sequential->cost;
    Costs saved = {b.total - a.total, b.separators - a.separators, b.utilities - a.utilities,
                   b.exchangers - a.exchangers};
    return (Saving){saved, a.total > 0 ? saved.total / a.total : NAN};
}

#endif
