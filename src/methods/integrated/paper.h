/* The paper's LP as it stands (Eqs. 7 to 18): a tree of dividers, a heat balance for each component
 * stream, and a column for each feasible pair of composite streams. */
#ifndef PGSYN_METHODS_INTEGRATED_PAPER_H
#define PGSYN_METHODS_INTEGRATED_PAPER_H

#include "base/watch.h"
#include "methods/integrated/solution.h"
#include "model/linear_model.h"
#include "separation/tree.h"

enum { MOST_TREE_ARCS = 200000, MOST_PAPER_COLUMNS = 4000000 };

/* A candidate stream, a latent heat, a stream of the plant or a utility. */
typedef struct {
    Load load;
    int arc;       /* of the tree, whose allocation ratio scales it; NONE if it is always there */
    int first_row; /* one for each component stream; NONE for a utility without a limit */
    const char *name;
} PaperStream;

typedef struct {
    int sources[2]; /* by Kind */
    Span spans[2];
} Candidate;

typedef struct {
    const HeatMap *map;
    const Tree *tree;
    VEC(PaperStream) sources;
    VEC(Candidate) candidates;
    /* Its rows are the dividers, the specs and then the heat balances. Its columns are the tree's
     * arcs, the candidates, and then any flows that leave soft streams. */
    LinearModel model;
} Paper;

/* Whether the tree is within its limit; if not, an error is logged. */
bool paper_tree_fits(Log *log, const Superstructure *structure);

/* The map must be POOL_SAME_ENDS. NULL, with an error logged, past MOST_PAPER_COLUMNS. */
Paper *paper_build(Pool *pool, Log *log, const HeatMap *map, const Scope *scope, bool named);

/* NULL, with the cause logged, if the solver fails. */
Solution *paper_solve(Pool *pool, Log *log, Watch *watch, const Paper *paper);

#endif
