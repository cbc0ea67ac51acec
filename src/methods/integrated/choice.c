/* A node fixes some units in and some out. Its LP charges each other unit its fixed cost in
 * proportion to the share of its blend that it takes, which never exceeds 1, so the LP's cost is a
 * lower bound. */
#include "methods/integrated/choice.h"

#include "base/heap.h"

#include <string.h>

/* A smaller share of a blend leaves a unit idle, and a smaller share of the cost is a tie. */
static const double IDLE = 1e-9, TIE = 1e-8;

/* A rounded design this close to the incumbents may beat them once its flows are optimised. */
static const double PROMISING = 0.01;

enum { SLOPE_ROUNDS = 12 };

typedef enum { FREE, IN, OUT } State;

typedef struct Decision {
    const struct Decision *earlier;
    int unit;
    State state;
} Decision;

typedef struct {
    Job *job;
    const Superstructure *structure;
    const char *stage;
    int wanted;
    Choices *choices;
    Heap open;      /* Decisions by bound */
    double current; /* the bound of the node at work */
    Index *tried, *judged;
    State *states;   /* by outlet */
    double *charges; /* by outlet */
    bool *closed;    /* by arc */
    bool failed;
} Search;

/* An LP's answer in terms of units. */
typedef struct {
    Pool *pool;
    Solution *solution;
    double *shares; /* by outlet */
    Ints units;     /* those in use that the search decides on */
    double running; /* the cost without any charges */
    double total;   /* with the fixed costs of the units in use */
} Point;

static double fixed_cost(const Search *search, int unit)
{
    return outlet_fixed_cost(search->structure, unit);
}

static bool is_decided_on(const Search *search, int outlet)
{
    return search->wanted > 1 ? search->structure->outlets.at[outlet].type != NONE
                              : fixed_cost(search, outlet) > 0;
}

static void summarise(const Search *search, Point *point)
{
    const Superstructure *structure = search->structure;
    double *allocation = point->solution->allocation;
    point->shares = NEW_ARRAY(point->pool, double, structure->outlets.count);
    for (int arc = 0; arc < structure->arcs.count; arc++)
        point->shares[structure->arcs.at[arc].outlet] += allocation[arc];
    point->running = point->solution->cost;
    for (int o = 0; o < structure->outlets.count; o++) {
        point->running -= search->charges[o] * point->shares[o];
        if (point->shares[o] > IDLE && is_decided_on(search, o)) {
            PUSH(point->pool, point->units, o);
            point->total += fixed_cost(search, o);
        }
    }
    point->total += point->running;
    for (int arc = 0; arc < structure->arcs.count; arc++)
        if (allocation[arc] > 0 && point->shares[structure->arcs.at[arc].outlet] <= IDLE &&
            is_decided_on(search, structure->arcs.at[arc].outlet))
            allocation[arc] = 0;
}

/* Solves the LP for the present states and charges. The caller frees the point's pool. */
static Point solve(Search *search)
{
    Job *job = search->job;
    for (int arc = 0; arc < search->structure->arcs.count; arc++)
        search->closed[arc] = search->states[search->structure->arcs.at[arc].outlet] == OUT;
    Point point = {.pool = pool_child(job->scratch)};
    /* One LP's progress is not the search's. */
    Watch *watch = job->watch, quiet = *watch;
    quiet.report = NULL;
    job->watch = &quiet;
    point.solution = job_solve(point.pool, job, search->stage);
    job->watch = watch;
    watch->steps_left = quiet.steps_left;
    watch->stopped = quiet.stopped;
    search->failed |= !point.solution;
    if (point.solution && solution_exists(point.solution))
        summarise(search, &point);
    return point;
}

static bool is_optimal(const Point *point)
{
    return point->solution && point->solution->status == STATUS_OPTIMAL;
}

static bool goes_on(const Search *search)
{
    return !search->failed && !watch_stopped(search->job->watch);
}

/* The optimum over the given units alone, less one unless that is NONE. */
static Point solve_within(Search *search, const Ints *units, int without)
{
    for (int o = 0; o < search->structure->outlets.count; o++) {
        search->states[o] = is_decided_on(search, o) ? OUT : FREE;
        search->charges[o] = 0;
    }
    FOR_EACH (const int, unit, *units)
        search->states[*unit] = *unit == without ? OUT : IN;
    return solve(search);
}

/* A design that costs this much or more is of no interest. */
static double threshold(const Search *search)
{
    const Choices *choices = search->choices;
    if (choices->found.count == 0 || choices->found.count < search->wanted)
        return INFINITY;
    double cost =
        choices->found.at[search->wanted == ALL_CHEAPEST ? 0 : search->wanted - 1].solution->cost;
    return search->wanted == ALL_CHEAPEST ? nextafter(cost + TIE * fabs(cost), INFINITY)
                                          : cost - TIE * fabs(cost);
}

/* Where optima tie, an optimum may use a unit that it could as well do without. */
static bool needs_every_unit(Search *search, const Point *point)
{
    bool needed = true;
    for (int i = 0; needed && i < point->units.count && goes_on(search); i++) {
        Point less = solve_within(search, &point->units, point->units.at[i]);
        needed = !is_optimal(&less) || less.running > point->running + TIE * fabs(point->total);
        pool_free(less.pool);
    }
    return needed && (goes_on(search) || search->choices->found.count == 0);
}

static bool is_new(Index *index, const Ints *units)
{
    const void *key = units->count > 0 ? (const void *)units->at : "";
    size_t size = (size_t)units->count * sizeof(int);
    return index_find(index, key, size) == NONE && index_intern(index, key, size, 0) == 0;
}

/* Offers a point that is the optimum over its own units. The list then keeps a copy. */
static void record(Search *search, const Point *point)
{
    Choices *choices = search->choices;
    if (point->total >= threshold(search) || !is_new(search->judged, &point->units) ||
        (search->wanted > 1 && !needs_every_unit(search, point)))
        return;
    Choice choice = {.pool = pool_child(search->job->scratch)};
    choice.solution = solution_copy(choice.pool, point->solution, search->structure->arcs.count);
    choice.solution->cost = choice.solution->bound = point->total;
    FOR_EACH (const int, unit, point->units)
        PUSH(choice.pool, choice.units, *unit);
    PUSH(search->job->scratch, choices->found, choice);
    int place = choices->found.count - 1;
    for (; place > 0 && choices->found.at[place - 1].solution->cost > point->total; place--)
        choices->found.at[place] = choices->found.at[place - 1];
    choices->found.at[place] = choice;
    while (search->wanted == ALL_CHEAPEST ? LAST(choices->found).solution->cost >= threshold(search)
                                          : choices->found.count > search->wanted)
        pool_free(choices->found.at[--choices->found.count].pool);
}

/* Builds the units that a point uses, and lets the flows find their best without the charges. */
static void round_up(Search *search, const Point *point)
{
    double limit = threshold(search);
    if (point->total >= limit + PROMISING * fabs(limit) || !is_new(search->tried, &point->units))
        return;
    Point own = solve_within(search, &point->units, NONE);
    if (is_optimal(&own))
        record(search, &own);
    pool_free(own.pool);
}

/* Returns the fixed costs of the units that are in. */
static double enter_node(Search *search, const Decision *decisions, bool charged)
{
    double paid = 0;
    for (int o = 0; o < search->structure->outlets.count; o++) {
        search->states[o] = FREE;
        search->charges[o] = charged ? fixed_cost(search, o) : 0;
    }
    for (const Decision *decision = decisions; decision; decision = decision->earlier) {
        search->states[decision->unit] = decision->state;
        search->charges[decision->unit] = 0;
        paid += decision->state == IN ? fixed_cost(search, decision->unit) : 0;
    }
    return paid;
}

/* A quick way to good designs: charge each unit so that its last load would pay its fixed cost. */
static void scale_slopes(Search *search)
{
    Pool *pool = pool_child(search->job->scratch);
    int outlets = search->structure->outlets.count;
    enter_node(search, NULL, true);
    double *slopes = pool_copy(pool, search->charges, outlets, sizeof *slopes);
    for (int round = 0; round < SLOPE_ROUNDS && goes_on(search); round++) {
        enter_node(search, NULL, true);
        memcpy(search->charges, slopes, outlets * sizeof *slopes);
        Point point = solve(search);
        bool changed = false;
        FOR_EACH (const int, unit, point.units) {
            double slope = fixed_cost(search, *unit) / fmax(point.shares[*unit], 1e-3);
            changed |= fabs(slope - slopes[*unit]) > 1e-6 * slope;
            slopes[*unit] = slope;
        }
        if (is_optimal(&point))
            round_up(search, &point);
        pool_free(point.pool);
        if (!changed)
            break;
    }
    pool_free(pool);
}

static const Decision *decide(Search *search, const Decision *earlier, int unit, State state)
{
    return pool_copy(search->job->scratch, &(Decision){earlier, unit, state}, 1, sizeof(Decision));
}

/* The first unit out; or it in and the second out; and so on; or all of them in. */
static void branch(Search *search, const Decision *decisions, const Ints *units)
{
    FOR_EACH (const int, unit, *units) {
        heap_push(&search->open, search->current, decide(search, decisions, *unit, OUT));
        decisions = decide(search, decisions, *unit, IN);
    }
    if (units->count > 0)
        heap_push(&search->open, search->current, decisions);
}

/* The free units in use. If some pay only part of their fixed cost, just the one that matters most.
 */
static Ints branching_units(const Search *search, const Point *point, bool *underpaid)
{
    Ints units = {0};
    double most = 0;
    *underpaid = false;
    FOR_EACH (const int, unit, point->units) {
        if (search->states[*unit] != FREE)
            continue;
        double share = point->shares[*unit];
        double score = share < 1 - IDLE ? fixed_cost(search, *unit) * share * (1 - share) : 0;
        if (score > most) {
            most = score;
            units.count = 0;
            *underpaid = true;
        } else if (*underpaid) {
            continue;
        }
        PUSH(point->pool, units, *unit);
    }
    return units;
}

/* The units that are in need no other. A larger set still counts if it lowers the running cost,
 * though by less than its fixed costs, and the LP without charges shows whether any could. */
static void branch_on_additions(Search *search, const Decision *decisions, double running)
{
    enter_node(search, decisions, false);
    Point point = solve(search);
    bool underpaid;
    if (is_optimal(&point) && point.running < running - TIE * fabs(search->current)) {
        Ints units = branching_units(search, &point, &underpaid);
        branch(search, decisions, &units);
    }
    pool_free(point.pool);
}

static void explore(Search *search, const Decision *decisions)
{
    double paid = enter_node(search, decisions, true);
    Point point = solve(search);
    if (point.solution && !decisions && !point.shares)
        search->choices->answer =
            solution_copy(search->job->scratch, point.solution, search->structure->arcs.count);
    if (point.solution)
        search->current = fmax(search->current, point.solution->bound + paid);
    if (is_optimal(&point) && search->current < threshold(search)) {
        bool underpaid;
        Ints units = branching_units(search, &point, &underpaid);
        if (underpaid)
            round_up(search, &point);
        else
            record(search, &point);
        if (!decisions && underpaid)
            scale_slopes(search);
        if (search->current < threshold(search) && units.count > 0)
            branch(search, decisions, &units);
        else if (search->current < threshold(search) &&
                 problem_has_fixed_costs(search->structure->problem))
            branch_on_additions(search, decisions, point.running);
    }
    /* A stopped search with nothing else keeps this point, whose flows may not be its units' best.
     */
    if (point.shares && search->job->watch->stopped && search->choices->found.count == 0)
        record(search, &point);
    pool_free(point.pool);
}

static double best_cost(const Search *search)
{
    return search->choices->found.count > 0 ? search->choices->found.at[0].solution->cost : NAN;
}

static void conclude(Search *search, bool finished)
{
    Choices *choices = search->choices;
    double bound = search->open.items.count > 0 ? fmin(search->current, heap_least(&search->open))
                                                : search->current;
    FOR_EACH (Choice, choice, choices->found) {
        choice->solution->status = finished ? STATUS_OPTIMAL : STATUS_FEASIBLE;
        choice->solution->bound = finished ? choice->solution->cost : NAN;
    }
    if (choices->found.count > 0)
        choices->answer = choices->found.at[0].solution;
    else if (!choices->answer)
        choices->answer = solution_stopped(search->job->scratch);
    if (finished || !isfinite(bound))
        return;
    /* The best design may be proven while the search for the next ones is not. */
    choices->answer->bound = fmin(bound, best_cost(search));
    if (bound >= best_cost(search) - TIE * fabs(best_cost(search)) &&
        search->wanted != ALL_CHEAPEST)
        choices->answer->status = STATUS_OPTIMAL;
}

static bool run_search(Job *job, int wanted, const char *stage, Choices *choices)
{
    const Superstructure *structure = job->structure;
    Pool *pool = job->scratch;
    Search search = {job,
                     structure,
                     stage,
                     wanted,
                     choices,
                     .open = {.pool = pool},
                     .current = -INFINITY,
                     .tried = index_new(pool),
                     .judged = index_new(pool),
                     .states = NEW_ARRAY(pool, State, structure->outlets.count),
                     .charges = NEW_ARRAY(pool, double, structure->outlets.count),
                     .closed = NEW_ARRAY(pool, bool, structure->arcs.count)};
    job->scope.closed = search.closed;
    job->scope.charges = search.charges;
    heap_push(&search.open, -INFINITY, NULL);
    bool finished = true;
    while (finished && search.open.items.count > 0 &&
           heap_least(&search.open) < threshold(&search)) {
        search.current = heap_least(&search.open);
        watch_step(job->watch, stage, best_cost(&search),
                   isfinite(search.current) ? fmin(search.current, best_cost(&search)) : NAN);
        explore(&search, heap_pop(&search.open));
        choices->branches++;
        finished = !search.failed && !job->watch->stopped;
    }
    conclude(&search, finished);
    return !search.failed;
}

bool choose_separators(Job *job, int wanted, const char *stage, Choices *choices)
{
    *choices = (Choices){0};
    if (wanted > 1 || problem_has_fixed_costs(job->structure->problem))
        return run_search(job, wanted, stage, choices);
    choices->answer = job_solve(job->scratch, job, stage);
    if (choices->answer && choices->answer->status == STATUS_OPTIMAL)
        PUSH(job->scratch, choices->found, (Choice){.solution = choices->answer});
    return choices->answer != NULL;
}
