/* The composite curves and the grand composite curve of a design. */
#include "draw/heat_pictures.h"

#include "draw/lettering.h"
#include "draw/plot.h"
#include "heat/composite.h"
#include "heat/intervals.h"
#include "heat/passage.h"

/* The heat that the process streams really exchange. */
typedef struct {
    Streams streams;
    double recovered, utility[2]; /* by the utilities' Kind */
    double *duties;               /* of each utility, by its place in Design.streams */
} Balance;

static Stream part_in_exchanger(Pool *pool, const Stream *stream, const Exchanger *exchanger)
{
    const Side *side = &exchanger->sides[stream->kind];
    Passage passage =
        stream_passage(pool, stream, side->t_in, side->t_out, exchanger->duty / side->fraction);
    Segment *segments = pool_copy(pool, passage.segments, passage.count, sizeof *segments);
    Stream part = *stream;
    part.segments = segments;
    part.segment_count = passage.count;
    double heat = stream_heat(&part);
    for (int i = 0; i < passage.count && heat > 0; i++)
        segments[i].heat *= exchanger->duty / heat;
    return part;
}

static Balance balance_of(Pool *pool, const Design *design)
{
    Balance balance = {.duties = NEW_ARRAY(pool, double, design->streams.count)};
    for (int i = 0; i < design->streams.count; i++) {
        const Stream *stream = &design->streams.at[i].stream;
        if (!stream->utility && !stream->soft)
            PUSH(pool, balance.streams, *stream);
    }
    FOR_EACH (const Exchanger, exchanger, design->exchangers) {
        const Stream *sides[] = {&design->streams.at[exchanger->sides[HOT].stream].stream,
                                 &design->streams.at[exchanger->sides[COLD].stream].stream};
        if (!sides[HOT]->utility && !sides[COLD]->utility)
            balance.recovered += exchanger->duty;
        for (Kind kind = HOT; kind <= COLD; kind++) {
            if (sides[kind]->utility && !sides[!kind]->utility) {
                balance.utility[kind] += exchanger->duty;
                balance.duties[exchanger->sides[kind].stream] += exchanger->duty;
            } else if (!sides[kind]->utility && sides[kind]->soft) {
                PUSH(pool, balance.streams, part_in_exchanger(pool, sides[kind], exchanger));
            }
        }
    }
    return balance;
}

static Points moved_right(Pool *pool, HeatCurve curve, double heat)
{
    Points points = {0};
    FOR_EACH (const HeatPoint, point, curve)
        PUSH(pool, points, (Point){point->heat + heat, point->t});
    return points;
}

/* Where a rising curve reaches `heat`, or else its nearer end. */
static Point point_at(const Points *curve, double heat)
{
    for (int i = 1; i < curve->count; i++) {
        Point a = curve->at[i - 1], b = curve->at[i];
        if (heat > a.x && heat <= b.x)
            return (Point){heat, a.y + (b.y - a.y) * (heat - a.x) / (b.x - a.x)};
    }
    return heat <= curve->at[0].x ? curve->at[0] : LAST(*curve);
}

static void add_span(Pool *pool, Plot *plot, PlotSpan span, double duty)
{
    span.label = text_format(pool, "%s %s kW", span.label, brief_amount(pool, duty));
    PUSH(pool, plot->spans, span);
}

static void measure_duties(Pool *pool, Plot *plot, const Balance *balance, const Points *hot,
                           const Points *cold)
{
    if (hot->count > 0 && balance->utility[COLD] > 0) {
        Point end = cold->count > 0 ? cold->at[0] : LAST(*hot);
        add_span(pool, plot, (PlotSpan){"Cooling", "cold", hot->at[0], end},
                 balance->utility[COLD]);
    }
    if (cold->count > 0 && balance->utility[HOT] > 0) {
        Point start = point_at(cold, balance->utility[COLD] + balance->recovered);
        add_span(pool, plot, (PlotSpan){"Heating", "hot", start, LAST(*cold)},
                 balance->utility[HOT]);
    }
    if (hot->count > 0 && cold->count > 0 && balance->recovered > 0)
        add_span(pool, plot, (PlotSpan){"Recovered", NULL, cold->at[0], LAST(*hot)},
                 balance->recovered);
}

typedef Plot Plotter(Pool *pool, const Problem *problem, const Design *design);

static Picture draw_on_shared_axes(Pool *pool, Plotter *plotter, const Problem *problem,
                                   const Design *design, const Design *other)
{
    Plot plot = plotter(pool, problem, design);
    if (other) {
        Plot twin = plotter(pool, problem, other);
        plot_cover(pool, &plot, &twin);
    }
    return draw_plot(pool, &plot);
}

static Plot composite_plot(Pool *pool, const Problem *problem, const Design *design)
{
    Balance balance = balance_of(pool, design);
    Points hot = moved_right(pool, composite_curve(pool, &balance.streams, HOT, SCALE_REAL), 0);
    Points cold = moved_right(pool, composite_curve(pool, &balance.streams, COLD, SCALE_REAL),
                              balance.utility[COLD]);
    Plot plot = {"composite-curves", "Composite curves", "Heat flow (kW)",
                 text_format(pool, "Temperature (%s)", degree_sign(problem->unit)),
                 .x_from_zero = true};
    PUSH(pool, plot.series,
         (Series){"Hot streams", .style = "hot", .marker = MARKER_DISC, .points = hot});
    PUSH(pool, plot.series,
         (Series){"Cold streams", .style = "cold", .marker = MARKER_SQUARE, .points = cold});
    measure_duties(pool, &plot, &balance, &hot, &cold);
    return plot;
}

Picture draw_composite_curves(Pool *pool, const Problem *problem, const Design *design,
                              const Design *other)
{
    Picture picture = draw_on_shared_axes(pool, composite_plot, problem, design, other);
    if (picture.svg)
        picture.caption = "The heat that the process streams exchange in this design, placed by "
                          "its own use of utilities. Where the curves overlap, heat is recovered. "
                          "A level step is a latent heat.";
    return picture;
}

typedef struct {
    const Stream *stream;
    double duty;
} Load;

/* The mildest utility comes first, as it stands nearest to the temperature axis. */
static int mildest_first(const void *a, const void *b)
{
    const Stream *first = ((const Load *)a)->stream, *second = ((const Load *)b)->stream;
    int order = order_of(downstream_by(first, stream_t_in(first), stream_t_in(second)), 0);
    return order ? order : (first > second) - (first < second);
}

static void add_utilities(Pool *pool, Plot *plot, const Design *design, const Balance *balance,
                          Kind kind)
{
    VEC(Load) loads = {0};
    for (int i = 0; i < design->streams.count; i++)
        if (balance->duties[i] > 0 && design->streams.at[i].stream.kind == kind)
            PUSH(pool, loads, (Load){&design->streams.at[i].stream, balance->duties[i]});
    SORT(loads, mildest_first);
    double heat = 0;
    FOR_EACH (const Load, load, loads) {
        const Stream *utility = load->stream;
        Series series = {.id = utility->name, .style = kind_style(kind), .dashed = true};
        series.note = text_format(pool, "%s: %s kW", brief_name(pool, utility->name),
                                  brief_amount(pool, load->duty));
        PUSH(pool, series.points, (Point){heat, shifted(utility, stream_t_out(utility))});
        heat += load->duty;
        PUSH(pool, series.points, (Point){heat, shifted(utility, stream_t_in(utility))});
        PUSH(pool, plot->series, series);
    }
}

static Plot grand_composite_plot(Pool *pool, const Problem *problem, const Design *design)
{
    Balance balance = balance_of(pool, design);
    Points curve = moved_right(pool, heat_cascade(pool, &balance.streams), balance.utility[HOT]);
    Plot plot = {"grand-composite-curve", "Grand composite curve", "Net heat flow (kW)",
                 text_format(pool, "Shifted temperature (%s)", degree_sign(problem->unit)),
                 .x_from_zero = true};
    PUSH(pool, plot.series, (Series){.marker = MARKER_DISC, .points = curve});
    add_utilities(pool, &plot, design, &balance, HOT);
    add_utilities(pool, &plot, design, &balance, COLD);
    return plot;
}

Picture draw_grand_composite_curve(Pool *pool, const Problem *problem, const Design *design,
                                   const Design *other)
{
    Picture picture = draw_on_shared_axes(pool, grand_composite_plot, problem, design, other);
    if (picture.svg)
        picture.caption =
            "The heat that passes down through each temperature, with hot streams shifted down and "
            "cold ones up by their shares of the least approach. Dashed lines are the utilities "
            "that this design uses. The curve touches the axis at a pinch; a gap there is heat "
            "that the design buys rather than recovers.";
    return picture;
}
