#include "methods/integrated/integrated.h"

#include "methods/integrated/causes.h"
#include "methods/integrated/demands.h"
#include "methods/integrated/fast.h"
#include "methods/integrated/fast_model.h"
#include "methods/integrated/paper.h"
#include "methods/integrated/recover.h"
#include "separation/obstacles.h"

/* One call's work. The design goes into `pool`, and all else into `scratch`. */
typedef struct {
    Pool *pool, *scratch;
    Log *log;
    Watch *watch;
    bool literal;
    const Superstructure *structure;
    const HeatMap *map;
    Scope scope;
} Job;

static bool prepare(Job *job, Pool *pool, Log *log, Watch *watch, const Problem *problem,
                    const IntegratedOptions *options)
{
    *job = (Job){pool, pool_child(pool), log, watch,
                 .literal = options->formulation == FORMULATION_PAPER};
    if (!problem_suits_lp(log, problem, true))
        return false;
    job->structure = superstructure_build(job->scratch, log, problem);
    if (!job->structure || (job->literal && !paper_tree_fits(log, job->structure)))
        return false;
    job->map = heat_map_build(job->scratch, log, job->structure,
                              job->literal ? POOL_SAME_ENDS : POOL_ALIKE);
    job->scope.specs = specs_list(job->scratch, problem);
    return job->map != NULL;
}

static const char *describe_model(const Job *job, bool sequential)
{
    Strings terms = {0};
    if (sequential && job->structure->arcs.count > 0 && job->map->lanes.count > 0)
        return "the cheapest separators, heated and cooled afterwards on the same temperature grid";
    PUSH(job->scratch, terms, "linear costs");
    if (job->structure->arcs.count > 0) {
        PUSH(job->scratch, terms, "sharp splits");
        PUSH(job->scratch, terms, "mixing only at products");
    }
    if (job->map->lanes.count > 0)
        PUSH(job->scratch, terms,
             text_format(job->scratch, "a grid of %d temperatures", job->map->levels.count));
    return text_join(job->pool, &terms, ", ", " and ");
}

static Design *new_design(const Job *job, Status status, bool sequential)
{
    Design *design = design_new(job->pool, status);
    design->method = "lp";
    design->formulation = job->literal ? "paper" : "fast";
    design->model = describe_model(job, sequential);
    if (status == STATUS_LIMIT)
        PUSH(job->pool, design->causes,
             "The solver was stopped before it had a valid design. Allow it more time.");
    return design;
}

static Design *design_of(const Job *job, const Solution *solution, bool sequential)
{
    Design *design = new_design(job, solution->status, sequential);
    design->bound = solution->bound;
    if (design_exists(design)) {
        design->cost.total = solution->cost;
        recover_network(job->pool, job->map, solution, design);
    } else if (design->status == STATUS_INFEASIBLE) {
        if (sequential && solution->unserved.count > 0 && job->structure->arcs.count > 0)
            PUSH(job->pool, design->causes,
                 "The cheapest separation network cannot be heated and cooled.");
        list_causes(job->pool, job->map, &job->scope.specs, solution, &design->causes);
        if (design->causes.count == 0)
            PUSH(job->pool, design->causes,
                 "The balances cannot all hold, though each misses by very little. Give the flows "
                 "and limits more digits.");
    }
    return design;
}

static Solution *solve_fast(const Job *job, const char *stage)
{
    return fast_solve(job->scratch, job->log, job->watch,
                      fast_new(job->scratch, job->map, &job->scope), stage);
}

/* The literal LP can only say that it is infeasible, so the fast form is asked why. */
static Solution *solve_literal(const Job *job, const char *stage)
{
    Paper *paper = paper_build(job->scratch, job->log, job->map, &job->scope, false);
    Solution *solution = paper ? paper_solve(job->scratch, job->log, job->watch, paper) : NULL;
    if (!solution || solution->status != STATUS_INFEASIBLE)
        return solution;
    Solution *diagnosis = solve_fast(job, stage);
    return !diagnosis || diagnosis->status == STATUS_INFEASIBLE ? diagnosis : solution;
}

static Solution *solve(const Job *job, const char *stage)
{
    return job->literal ? solve_literal(job, stage) : solve_fast(job, stage);
}

/* NULL unless a balance, or the superstructure itself, shows that there is no design. */
static Design *refute(const Job *job, bool sequential)
{
    Strings obstacles = {0};
    list_obstacles(job->pool, job->structure, &obstacles);
    if (obstacles.count == 0)
        return NULL;
    Design *design = new_design(job, STATUS_INFEASIBLE, sequential);
    design->causes = obstacles;
    return design;
}

/* Separation with heat ignored, and then heat among all the networks that are as cheap. */
static Solution *solve_in_turn(Job *job)
{
    Fast *fast = fast_new(job->scratch, heat_map_empty(job->scratch, job->structure), &job->scope);
    Solution *first =
        fast_solve(job->scratch, job->log, job->watch, fast, "sequential design: separators");
    if (first && first->status == STATUS_FEASIBLE)
        *first = (Solution){STATUS_LIMIT, .bound = NAN};
    if (!first || first->status != STATUS_OPTIMAL)
        return first;
    job->scope = fast_optimal_scope(job->scratch, fast);
    return solve(job, "sequential design: exchangers");
}

static Design *synthesise(Pool *pool, Log *log, Watch *watch, const Problem *problem,
                          const IntegratedOptions *options, bool sequential)
{
    Job job;
    if (!prepare(&job, pool, log, watch, problem, options))
        return NULL;
    Design *design = refute(&job, sequential);
    if (!design) {
        const Solution *solution =
            sequential ? solve_in_turn(&job) : solve(&job, "integrated design");
        design = solution ? design_of(&job, solution, sequential) : NULL;
    }
    pool_free(job.scratch);
    return design;
}

Design *integrated_solve(Pool *pool, Log *log, Watch *watch, const Problem *problem,
                         const IntegratedOptions *options)
{
    return synthesise(pool, log, watch, problem, options, false);
}

Design *integrated_solve_sequential(Pool *pool, Log *log, Watch *watch, const Problem *problem,
                                    const IntegratedOptions *options)
{
    return synthesise(pool, log, watch, problem, options, true);
}

static void describe_divider(Pool *pool, const Superstructure *structure, int number, int divider,
                             LinearModel *model)
{
    enum { MOST_DESCRIBED = 2000 };
    const Problem *problem = structure->problem;
    const Blend *blend = divider_blend(structure, divider);
    double t = structure->dividers.at[divider].t;
    if (number <= MOST_DESCRIBED)
        PUSH(pool, model->remarks,
             text_format(
                 pool, "D%d: %s of %s%s", number, mixture_names(pool, problem, blend->mixture, " "),
                 problem->feeds.at[blend->feed].name,
                 isnan(t) ? ""
                          : text_format(pool, " at %g %s", t, temperature_symbol(problem->unit))));
}

const LinearModel *integrated_model(Pool *pool, Log *log, Watch *watch, const Problem *problem,
                                    const IntegratedOptions *options)
{
    Job job;
    if (!prepare(&job, pool, log, watch, problem, options))
        return NULL;
    Paper *paper = job.literal ? paper_build(pool, log, job.map, &job.scope, true) : NULL;
    LinearModel *model = !job.literal ? fast_model(pool, log, watch, job.map, &job.scope)
                         : paper      ? &paper->model
                                      : NULL;
    if (!model)
        return NULL;
    model->name = problem->name;
    PUSH(pool, model->remarks,
         "x(DIVIDER.OUTLET) is a feed allocation ratio; q(HOT,RANGE,COLD,RANGE) is a duty in kW.");
    int dividers = paper ? paper->tree->dividers.count : job.structure->dividers.count;
    for (int d = 0; d < dividers; d++)
        describe_divider(pool, job.structure, d + 1,
                         paper ? paper->tree->dividers.at[d].divider : d, model);
    return model;
}

void integrated_warn_unsupported(Log *log, const Problem *problem)
{
    problem_suits_lp(log, problem, false);
}
