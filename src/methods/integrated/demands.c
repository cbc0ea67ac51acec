#include "methods/integrated/demands.h"

typedef struct {
    Log *log;
    bool as_errors, suits;
    int partners[2]; /* by Kind: the streams that need a coefficient with any of the other kind */
    int utilities[2];
    int *ruled; /* by rule key: how many of its matches need none */
} Review;

static void object(Review *review, Place place, const char *text)
{
    review->suits = false;
    if (review->as_errors)
        log_error(review->log, place, "%s", text);
    else
        log_warning(review->log, place, "%s", text);
}

static void review_law(Review *review, const Problem *problem)
{
    Pool *pool = review->log->pool;
    const ExchangerLaw *law = &problem->law;
    Place place = law->place.line ? law->place : problem->place;
    if (isnan(law->area_cost))
        object(review, place,
               "exchangers cannot be costed without area-cost; add it to <exchangers>, as the cost "
               "of a m2 (0 counts utilities alone), or use --set exchangers.area-cost=100");
    if (law->fixed != 0)
        object(review, place,
               text_format(pool,
                           "fixed=\"%g\" is not supported yet: the LP needs exchanger costs in "
                           "proportion to area; "
                           "remove it (--set exchangers.fixed=0), and raise area-cost to cover it",
                           law->fixed));
    if (law->exponent != 1)
        object(review, place,
               text_format(pool,
                           "exponent=\"%g\" is not supported yet: the LP needs exchanger costs in "
                           "proportion to area; "
                           "remove it (--set exchangers.exponent=1), and set area-cost to the cost "
                           "of a m2 at a typical size",
                           law->exponent));
}

static void review_film(Review *review, const Stream *stream, const char *owner)
{
    int partners =
        review->partners[!stream->kind] + (stream->utility ? 0 : review->utilities[!stream->kind]);
    for (int i = 0; i < stream->segment_count && review->ruled[stream->rule_key] < partners; i++) {
        if (isnan(stream->segments[i].h)) {
            object(review, stream->place,
                   text_format(review->log->pool,
                               "%s%s%s has no film coefficient; give it h, or give <exchangers> u "
                               "or a default h, as with --set exchangers.u=0.5",
                               owner, *owner ? "." : "", stream->name));
            return;
        }
    }
}

static void count_partners(Review *review, const Problem *problem)
{
    FOR_EACH (const Separator, separator, problem->separators)
        FOR_EACH (const Stream, heat, separator->heats)
            review->partners[heat->kind]++;
    FOR_EACH (const Stream, stream, problem->streams)
        review->partners[stream->kind]++;
    FOR_EACH (const Stream, utility, problem->utilities)
        review->utilities[utility->kind]++;
    review->ruled = NEW_ARRAY(review->log->pool, int, 2 * problem->rules.count + 1);
    FOR_EACH (const MatchRule, rule, problem->rules) {
        review->ruled[rule->hot] += rule->forbid || !isnan(rule->u);
        review->ruled[rule->cold] += rule->forbid || !isnan(rule->u);
    }
}

static void review_films(Review *review, const Problem *problem)
{
    count_partners(review, problem);
    bool flows_change = problem_has_flow_temperatures(problem) && !isnan(problem->ambient);
    FOR_EACH (const Separator, separator, problem->separators) {
        flows_change |= !isnan(separator->t_in);
        FOR_EACH (const Stream, heat, separator->heats)
            review_film(review, heat, separator->name);
    }
    FOR_EACH (const Stream, stream, problem->streams)
        review_film(review, stream, "");
    FOR_EACH (const Stream, utility, problem->utilities)
        review_film(review, utility, "");
    if (flows_change)
        object(review, problem->law.place.line ? problem->law.place : problem->place,
               "the flows between the separators have no film coefficient; give <exchangers> u or "
               "a default h");
}

bool problem_suits_lp(Log *log, const Problem *problem, bool as_errors)
{
    Review review = {log, as_errors, .suits = true};
    if (!problem_has_heat(problem))
        return review.suits;
    review_law(&review, problem);
    if (isnan(problem->law.u) && isnan(problem->law.h))
        review_films(&review, problem);
    return review.suits;
}
