/* The law of all exchangers, and the rules for single matches. */
#include "read/builder.h"
#include "read/names.h"
#include "read/settings.h"
#include "read/values.h"
#include "read/xml_text.h"

#include <string.h>

void build_law(Builder *builder, const char *dt_min)
{
    const Element absent = {.place = builder->root->place};
    const Element *element = only_child(builder, "exchangers");
    if (!element)
        element = &absent;
    ExchangerLaw *law = &builder->problem->law;
    law->place = element->place;
    law->dt_min = read_number(builder, element, "dt-min", TEMPERATURE_DIFFERENCE, NAN);
    law->u = read_number(builder, element, "u", OVERALL_COEFFICIENT, NAN);
    law->h = read_number(builder, element, "h", FILM_COEFFICIENT, NAN);
    law->fixed = read_number(builder, element, "fixed", COST, 0);
    law->area_cost = read_number(builder, element, "area-cost", COST, NAN);
    law->exponent = read_number(builder, element, "exponent", EXPONENT, 1);
    law->annuity = read_number(builder, element, "annuity", FACTOR, 1);
    law->max_area = read_number(builder, element, "max-area", AREA, INFINITY);
    if (dt_min) {
        Span value = span_trimmed((Span){dt_min, dt_min + strlen(dt_min)});
        Attribute *option = NEW(builder->scratch, Attribute);
        *option = (Attribute){"dt-min", span_copy(builder->scratch, value), {.file = "--dt-min"}};
        double degrees = read_quantity(builder, option, TEMPERATURE_DIFFERENCE);
        if (!comes_from_setting(element_attribute(element, "dt-min")))
            law->dt_min = degrees;
    }
    builder->has_dt_min = dt_min != NULL;
    FOR_CHILDREN (each, builder->root, "exchangers")
        builder->has_dt_min |= element_has(each, "dt-min");
}

static void link_stream(Builder *builder, const char *name, Stream *stream)
{
    int number = index_find_name(builder->name_index, name);
    if (number == NONE)
        return;
    Named *named = &builder->named.at[number];
    /* A name that two streams share is already refused, and either may be the one meant. */
    if (named->stream)
        named->stream->segment_count = 0;
    else
        named->stream = stream;
}

/* Streams move while their arrays grow, so they are tied to their names only now. */
static void link_streams(Builder *builder)
{
    Problem *problem = builder->problem;
    FOR_EACH (Stream, stream, problem->streams)
        link_stream(builder, stream->name, stream);
    FOR_EACH (Stream, utility, problem->utilities)
        link_stream(builder, utility->name, utility);
    FOR_EACH (Separator, separator, problem->separators)
        FOR_EACH (Stream, heat, separator->heats)
            link_stream(builder, part_name(builder, separator->name, heat->name), heat);
}

/* The rule key of one side of a match, or 0 after an error. */
static int read_side(Builder *builder, const Element *match, Kind kind, int *last_key)
{
    const Attribute *side = element_attribute(match, kind == HOT ? "hot" : "cold");
    const Named *named = side ? find_named(builder, side) : NULL;
    if (!named)
        return 0;
    Stream *stream = named->stream;
    if (!stream) {
        attribute_error(builder, side,
                        "refers to the %s on line %d; name a <stream>, a <utility> or a "
                        "separator's heat as SEPARATOR.HEAT",
                        named->element->tag, named->element->place.line);
        return 0;
    }
    if (stream->segment_count > 0 && stream->kind != kind) {
        attribute_error(builder, side, "%s heat; name something that %s it, or swap hot and cold",
                        kind == HOT ? "takes" : "gives", kind == HOT ? "gives" : "takes");
        return 0;
    }
    if (!stream->rule_key)
        stream->rule_key = ++*last_key;
    return stream->rule_key;
}

static void add_rule(Builder *builder, const Element *match, MatchRule rule)
{
    Problem *problem = builder->problem;
    int key[2] = {rule.hot, rule.cold};
    int first = index_intern(problem->rule_index, key, sizeof key, problem->rules.count);
    if (first == problem->rules.count)
        PUSH(builder->pool, problem->rules, rule);
    else
        element_error(builder, match, "of \"%s\" and \"%s\" repeats line %d; keep one of them",
                      excerpt(builder->scratch, element_value(match, "hot")),
                      excerpt(builder->scratch, element_value(match, "cold")),
                      problem->rules.at[first].place.line);
}

void build_matches(Builder *builder)
{
    if (!element_child(builder->root, "match"))
        return;
    link_streams(builder);
    builder->problem->rule_index = index_new(builder->pool);
    int last_key = 0;
    FOR_CHILDREN (match, builder->root, "match") {
        MatchRule rule = {.place = match->place, .forbid = element_says(match, "forbid", "true")};
        rule.hot = read_side(builder, match, HOT, &last_key);
        rule.cold = read_side(builder, match, COLD, &last_key);
        rule.u = read_number(builder, match, "u", OVERALL_COEFFICIENT, NAN);
        if (!rule.forbid && !element_has(match, "u"))
            element_lacks(builder, match, "says nothing; add forbid=\"true\" or u, or remove it");
        if (rule.hot && rule.cold)
            add_rule(builder, match, rule);
    }
}
