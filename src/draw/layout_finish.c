#include "draw/layout_finish.h"

#include <math.h>

/* Here x runs downstream. Each of these two is its own inverse. */
static Point upright(const Layout *layout, Point point)
{
    return layout->downwards ? (Point){point.y, point.x} : point;
}

static Size upright_size(const Layout *layout, Size size)
{
    return layout->downwards ? (Size){size.height, size.width} : size;
}

static Point port_of(const Layout *layout, int index, int port, double side)
{
    const LayoutBox *box = &layout->boxes.at[index];
    Point centre = upright(layout, box->centre);
    return (Point){centre.x + side * upright_size(layout, box->size).width / 2,
                   centre.y + box->ports.at[port]};
}

/* Goes on level to `start`, and bends from there to `end`. */
static void add_bend(Pool *pool, const Layout *layout, Points *curve, double start, Point end)
{
    Point from = upright(layout, LAST(*curve)), turn = {start, from.y};
    double pull = 0.35 * (end.x - start);
    Point points[] = {from, turn, turn, {start + pull, from.y}, {end.x - pull, end.y}, end};
    for (int i = 0; i < COUNT_OF(points); i++)
        PUSH(pool, *curve, upright(layout, points[i]));
}

/* Graphviz's curves wobble where they are steep. One bend is safe if it keeps to a single gap. */
static void even_out(Pool *pool, const Layout *layout, LayoutLink *link)
{
    Point from = port_of(layout, link->from, link->from_port, 1);
    Point to = port_of(layout, link->to, link->to_port, -1);
    double start = from.x, end = to.x;
    FOR_EACH (const LayoutBox, box, layout->boxes) {
        double x = upright(layout, box->centre).x, half = upright_size(layout, box->size).width / 2;
        if (box->gathers)
            continue;
        if (x < from.x)
            start = fmax(start, x + half);
        else if (x > to.x)
            end = fmin(end, x - half);
        else
            return;
    }
    if (end <= start)
        return;
    link->curve.count = 0;
    PUSH(pool, link->curve, upright(layout, from));
    add_bend(pool, layout, &link->curve, start, (Point){end, to.y});
    add_bend(pool, layout, &link->curve, end, to);
}

typedef struct {
    LayoutBox *box;
    double wanted; /* the mean height at which its links arrive */
} Gatherer;

static int by_wanted_height(const void *a, const void *b)
{
    const Gatherer *first = a, *second = b;
    return first->wanted != second->wanted
               ? order_of(first->wanted, second->wanted)
               : (first->box > second->box) - (first->box < second->box);
}

static Gatherer gatherer_of(Layout *layout, int index)
{
    double sum = 0, count = 0;
    FOR_EACH (const LayoutLink, link, layout->links)
        if (link->to == index) {
            sum += upright(layout, LAST(link->curve)).y;
            count++;
        }
    return (Gatherer){&layout->boxes.at[index], count > 0 ? sum / count : INFINITY};
}

/* Spreads them evenly over the links that arrive, which span `ends`. */
static void place_gatherers(Pool *pool, Layout *layout, Box ends)
{
    VEC(Gatherer) gatherers = {0};
    double pitch = 0, span = ends.bottom - ends.top;
    for (int i = 0; i < layout->boxes.count; i++)
        if (layout->boxes.at[i].gathers) {
            PUSH(pool, gatherers, gatherer_of(layout, i));
            pitch = fmax(pitch, upright_size(layout, layout->boxes.at[i].size).height + 12);
        }
    SORT(gatherers, by_wanted_height);
    pitch = fmax(pitch, span / gatherers.count);
    double gap = fmin(120, fmax(span, pitch * gatherers.count) / 5);
    for (int i = 0; i < gatherers.count; i++) {
        LayoutBox *box = gatherers.at[i].box;
        box->centre = upright(
            layout, (Point){ends.right + gap + upright_size(layout, box->size).width / 2,
                            ends.top + span / 2 + pitch * (i - (gatherers.count - 1) / 2.0)});
    }
}

void layout_finish(Pool *pool, Layout *layout)
{
    Box ends = {.top = INFINITY, .right = -INFINITY, .bottom = -INFINITY};
    FOR_EACH (LayoutLink, link, layout->links) {
        Point end = upright(layout, LAST(link->curve));
        if (layout->boxes.at[link->to].gathers)
            ends =
                (Box){0, fmin(ends.top, end.y), fmax(ends.right, end.x), fmax(ends.bottom, end.y)};
        else
            even_out(pool, layout, link);
    }
    if (ends.top > ends.bottom)
        return;
    place_gatherers(pool, layout, ends);
    FOR_EACH (LayoutLink, link, layout->links)
        if (layout->boxes.at[link->to].gathers)
            add_bend(pool, layout, &link->curve, ends.right,
                     port_of(layout, link->to, link->to_port, -1));
}
