#include "separation/network.h"

/* Part of a blend, as a share of all of it. */
typedef struct {
    Port port;
    int arc;
    double share;
} Portion;

typedef VEC(Portion) Portions;

typedef struct {
    Pool *pool, *scratch;
    const Superstructure *structure;
    const double *allocation;
    Design *design;
    Portions *arriving; /* by divider */
    int *units;         /* by outlet: its unit plus one, or 0 */
    double *loads;      /* by outlet, as a share of the blend */
    Ints arcs;
} Builder;

static Port destination(Builder *builder, int arc)
{
    int index = builder->structure->arcs.at[arc].outlet;
    const Outlet *outlet = &builder->structure->outlets.at[index];
    if (outlet->type == NONE)
        return (Port){PORT_PRODUCT, outlet->product};
    if (builder->units[index] == 0) {
        PUSH(builder->pool, builder->design->units,
             (Unit){.type = outlet->type, .load = NAN, .cost = NAN});
        builder->units[index] = builder->design->units.count;
    }
    return (Port){PORT_INLET, builder->units[index] - 1};
}

static void add_flow(Builder *builder, Port from, int arc, double share)
{
    const Problem *problem = builder->structure->problem;
    const Blend *blend = arc_blend(builder->structure, arc);
    double *rates = NEW_ARRAY(builder->pool, double, problem->components.count);
    FOR_COMPONENTS (c, blend->mixture)
        rates[c] = share * problem->feeds.at[blend->feed].rates[c];
    Port to = destination(builder, arc);
    PUSH(builder->pool, builder->design->flows, (Flow){NULL, from, to, rates, NAN, NAN});
    PUSH(builder->pool, builder->arcs, arc);
    builder->loads[builder->structure->arcs.at[arc].outlet] += share;
}

/* The divider's used arcs, scaled so that exactly what arrives leaves. */
static Portions departures(Builder *builder, int divider)
{
    const Superstructure *structure = builder->structure;
    int first = structure->dividers.at[divider].first_arc;
    int end = first + divider_blend(structure, divider)->outlet_count;
    double in = 0, out = 0, largest = 0;
    FOR_EACH (const Portion, portion, builder->arriving[divider])
        in += portion->share;
    for (int arc = first; arc < end; arc++)
        largest = fmax(largest, builder->allocation[arc]);
    Portions leaving = {0};
    for (int arc = first; arc < end; arc++) {
        double share = builder->allocation[arc];
        if (share > LEAST_ALLOCATION || (share > 0 && share == largest)) {
            PUSH(builder->scratch, leaving, (Portion){.arc = arc, .share = share});
            out += share;
        }
    }
    FOR_EACH (Portion, portion, leaving)
        portion->share *= in / out;
    return leaving;
}

static bool same_share(double a, double b)
{
    return fabs(a - b) <= 1e-8 * fmax(a, b);
}

/* A merged divider may be fed by several units, and nothing mixes on the way. Pairing equal shares
 * first, and then the rest in turn, needs the fewest flows in all but contrived cases. */
static void connect(Builder *builder, Portions *in, Portions *out)
{
    for (int pass = 0; pass < 2; pass++) {
        FOR_EACH (Portion, source, *in) {
            FOR_EACH (Portion, sink, *out) {
                bool same = same_share(source->share, sink->share);
                if (source->share == 0 || sink->share == 0 || (pass == 0 && !same))
                    continue;
                double share = same ? source->share : fmin(source->share, sink->share);
                add_flow(builder, source->port, sink->arc, share);
                source->share -= share;
                sink->share = same ? 0 : sink->share - share;
            }
        }
    }
}

static void pass_blend(Builder *builder, const Blend *blend)
{
    const Superstructure *structure = builder->structure;
    for (int d = blend->first_divider; d != NONE; d = structure->dividers.at[d].next) {
        if (builder->arriving[d].count > 0) {
            Portions leaving = departures(builder, d);
            connect(builder, &builder->arriving[d], &leaving);
        }
    }
    for (int o = blend->first_outlet; o < blend->first_outlet + blend->outlet_count; o++) {
        int unit = builder->units[o] - 1;
        if (unit == NONE)
            continue;
        const Outlet *outlet = &structure->outlets.at[o];
        PUSH(builder->scratch, builder->arriving[outlet->top],
             (Portion){{PORT_TOP, unit}, NONE, builder->loads[o]});
        PUSH(builder->scratch, builder->arriving[outlet->bottom],
             (Portion){{PORT_BOTTOM, unit}, NONE, builder->loads[o]});
    }
}

Ints network_from_allocation(Pool *pool, const Superstructure *structure, const double *allocation,
                             Design *design)
{
    Pool *scratch = pool_child(pool);
    Builder builder = {pool,
                       scratch,
                       structure,
                       allocation,
                       design,
                       .arriving = NEW_ARRAY(scratch, Portions, structure->dividers.count),
                       .units = NEW_ARRAY(scratch, int, structure->outlets.count),
                       .loads = NEW_ARRAY(scratch, double, structure->outlets.count)};
    FOR_EACH (const int, root, structure->roots)
        PUSH(scratch, builder.arriving[*root],
             (Portion){{PORT_FEED, divider_blend(structure, *root)->feed}, NONE, 1});
    for (int i = structure->by_size.count - 1; i >= 0; i--)
        pass_blend(&builder, &structure->blends.at[structure->by_size.at[i]]);
    pool_free(scratch);
    return builder.arcs;
}
