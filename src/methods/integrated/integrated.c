#include "methods/integrated/integrated.h"

#include "methods/integrated/demands.h"
#include "methods/integrated/fast.h"
#include "methods/integrated/fast_model.h"
#include "methods/integrated/job.h"
#include "methods/integrated/paper.h"
#include "separation/sketching.h"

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
    return job_solve(job, "sequential design: exchangers");
}

static Design *synthesise(Pool *pool, Log *log, Watch *watch, const Problem *problem,
                          const IntegratedOptions *options, bool sequential)
{
    Job job;
    if (!job_prepare(&job, pool, log, watch, problem, options))
        return NULL;
    Design *design = job_refute(&job, sequential);
    if (!design) {
        const Solution *solution =
            sequential ? solve_in_turn(&job) : job_solve(&job, "integrated design");
        design = solution ? job_design(&job, solution, sequential) : NULL;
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
    if (!job_prepare(&job, pool, log, watch, problem, options))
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

const Sketch *integrated_sketch(Pool *pool, Log *log, const Problem *problem,
                                const IntegratedOptions *options)
{
    const Superstructure *structure = superstructure_build(pool, log, problem);
    if (!structure)
        return NULL;
    bool literal = options->formulation == FORMULATION_PAPER;
    double arcs = literal ? tree_size(pool, structure).arcs : structure->arcs.count;
    if (arcs == 0 || arcs > MOST_SKETCHED_ARCS) {
        log_error(log, (Place){.file = problem->place.file},
                  "the superstructure has %s arcs, and from 1 to %s can be drawn; %s",
                  text_number(pool, arcs), text_number(pool, MOST_SKETCHED_ARCS),
                  arcs == 0 ? "add a feed" : "explain draws its first dividers");
        return NULL;
    }
    Sketch sketch = literal
                        ? sketch_tree(pool, structure,
                                      tree_unfold(pool, structure, NULL, MOST_SKETCHED_ARCS), NULL)
                        : sketch_merged(pool, structure);
    return pool_copy(pool, &sketch, 1, sizeof sketch);
}
