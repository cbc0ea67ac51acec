#include "draw/graph_symbol.h"

#include <math.h>
#include <string.h>

static const double PADDING = 5;
static const double POINT = 9;    /* the length of a tag's point */
static const double FITTING = 7;  /* half the size of a divider or a mixer */
static const double ARROW = 10;   /* the straight end of an edge */
static const double STUB = 8;     /* the line between a body and its fitting */
static const double OVERHEAD = 9; /* from a separator to the line of its top or bottom outlet */

Legend legend_of(Pool *pool, const char *label, double pitch)
{
    Legend legend = {.pitch = pitch};
    while (label && *label) {
        int length = (int)strcspn(label, "\n");
        PUSH(pool, legend.lines, text_printable(pool, text_format(pool, "%.*s", length, label)));
        legend.size.width = fmax(legend.size.width, label_width(LAST(legend.lines), LABEL_SIZE));
        legend.size.height += pitch;
        label += length + (label[length] == '\n');
    }
    return legend;
}

void legend_draw(Canvas *canvas, const Legend *legend, Point centre, Anchor anchor, bool headed)
{
    double x = centre.x + legend->size.width * ((int)anchor - ANCHOR_MIDDLE) / 2;
    for (int i = 0; i < legend->lines.count; i++) {
        Point at = {x, centre.y - legend->size.height / 2 + (i + 0.5) * legend->pitch};
        canvas_label(canvas, (Label){legend->lines.at[i], at, anchor, LABEL_SIZE,
                                     headed && i == 0 ? "bold" : NULL});
    }
}

const char *emphasis_colour(Emphasis emphasis)
{
    return emphasis == EMPHASIS_MARKED ? "marked" : emphasis == EMPHASIS_FADED ? "quiet" : NULL;
}

const char *emphasis_stroke(Emphasis emphasis)
{
    return emphasis == EMPHASIS_MARKED  ? "thick"
           : emphasis == EMPHASIS_FADED ? "thin dashed"
                                        : NULL;
}

static bool holds_its_legend(Shape shape)
{
    return shape == SHAPE_FEED || shape == SHAPE_SEPARATOR || shape == SHAPE_PRODUCT;
}

static double legend_along(const Symbol *symbol)
{
    return symbol->downwards ? symbol->legend.size.height : symbol->legend.size.width;
}

static double legend_across(const Symbol *symbol)
{
    return symbol->downwards ? symbol->legend.size.width : symbol->legend.size.height;
}

/* A line of text brings some space of its own above it, but none to its left. */
static double legend_gap(const Symbol *symbol)
{
    return symbol->downwards ? PADDING : 1;
}

static void size_around_legend(Symbol *symbol)
{
    const GraphNode *node = symbol->node;
    bool column = node->shape == SHAPE_SEPARATOR;
    symbol->along = ceil(legend_along(symbol) / 2 + PADDING + (column ? 0 : POINT / 2));
    symbol->across = ceil(legend_across(symbol) / 2 + (column ? 2 * PADDING : PADDING - 2));
    symbol->across = fmax(symbol->across, column ? 24 : 0);
    symbol->above = symbol->below = column ? OVERHEAD + FITTING : 0;
    if (node->divides[LEAVES_ANYWHERE])
        symbol->after = STUB + 2 * FITTING;
}

static void size_beside_legend(Symbol *symbol)
{
    Shape shape = symbol->node->shape;
    double radius = shape == SHAPE_RAW_MATERIAL || shape == SHAPE_FINAL_MATERIAL ? 11 : FITTING;
    symbol->along = shape == SHAPE_OPERATION ? 4 : radius;
    symbol->across = shape == SHAPE_OPERATION ? 22 : radius;
    symbol->before = symbol->after = fmax(0, legend_along(symbol) / 2 - symbol->along);
    if (symbol->legend.lines.count > 0)
        symbol->below = ceil(legend_gap(symbol) + legend_across(symbol));
}

Symbol symbol_of(Pool *pool, const GraphNode *node, bool downwards)
{
    Symbol symbol = {
        .node = node, .downwards = downwards, .legend = legend_of(pool, node->label, NODE_PITCH)};
    if (holds_its_legend(node->shape))
        size_around_legend(&symbol);
    else
        size_beside_legend(&symbol);
    symbol.before = fmax(symbol.before, ARROW + (node->mixes ? STUB + 2 * FITTING : 0));
    return symbol;
}

static Point at(const Symbol *symbol, double along, double across)
{
    Point centre = symbol->centre;
    return symbol->downwards ? (Point){centre.x + across, centre.y + along}
                             : (Point){centre.x + along, centre.y + across};
}

static double outlet_across(const Symbol *symbol, Departure departure)
{
    if (symbol->node->shape != SHAPE_SEPARATOR || departure == LEAVES_ANYWHERE)
        return 0;
    return (departure == LEAVES_TOP ? -1 : 1) * (symbol->across + OVERHEAD);
}

LayoutBox symbol_box(Pool *pool, const Symbol *symbol)
{
    double along = symbol->before + 2 * symbol->along + symbol->after;
    double across = symbol->above + 2 * symbol->across + symbol->below;
    double axis = (symbol->above - symbol->below) / 2;
    bool column = symbol->node->shape == SHAPE_SEPARATOR;
    LayoutBox box = {.size = symbol->downwards ? (Size){across, along} : (Size){along, across}};
    if (column)
        PUSH(pool, box.ports, axis + outlet_across(symbol, LEAVES_TOP));
    PUSH(pool, box.ports, axis);
    if (column)
        PUSH(pool, box.ports, axis + outlet_across(symbol, LEAVES_BOTTOM));
    return box;
}

int symbol_port(const Symbol *symbol, Departure departure)
{
    if (symbol->node->shape != SHAPE_SEPARATOR)
        return 0;
    return departure == LEAVES_TOP ? 0 : departure == LEAVES_BOTTOM ? 2 : 1;
}

void symbol_place(Symbol *symbol, Point box_centre)
{
    symbol->centre = box_centre;
    symbol->centre =
        at(symbol, (symbol->before - symbol->after) / 2, (symbol->above - symbol->below) / 2);
}

Point symbol_inlet(const Symbol *symbol)
{
    return at(symbol, -symbol->along - (symbol->node->mixes ? STUB + 2 * FITTING : 0), 0);
}

/* From the body to a place along the line of an outlet. */
static Points outlet_line(Pool *pool, const Symbol *symbol, Departure departure, double end)
{
    Points line = {0};
    double across = outlet_across(symbol, departure);
    if (across == 0) {
        PUSH(pool, line, at(symbol, symbol->along, 0));
    } else {
        PUSH(pool, line, at(symbol, 0, copysign(symbol->across, across)));
        PUSH(pool, line, at(symbol, 0, across));
    }
    PUSH(pool, line, at(symbol, end, across));
    return line;
}

Points symbol_outlet(Pool *pool, const Symbol *symbol, Departure departure)
{
    Points line = outlet_line(pool, symbol, departure, symbol->along + symbol->after);
    if (symbol->node->divides[departure]) {
        line.at[0] = LAST(line);
        line.count = 1;
    }
    return line;
}

static void draw_divider(Canvas *canvas, const Symbol *symbol, const char *style, double along,
                         double across)
{
    Point corners[] = {at(symbol, along - FITTING, across),
                       at(symbol, along + FITTING, across - FITTING),
                       at(symbol, along + FITTING, across + FITTING)};
    canvas_polygon(canvas, style, corners, COUNT_OF(corners));
}

static void draw_fittings(Pool *pool, Canvas *canvas, const Symbol *symbol)
{
    if (symbol->node->mixes) {
        double mixer = -symbol->along - STUB - FITTING;
        canvas_line(canvas, NULL, at(symbol, mixer, 0), at(symbol, -symbol->along, 0));
        canvas_circle(canvas, "hollow", at(symbol, mixer, 0), FITTING);
    }
    for (Departure departure = LEAVES_ANYWHERE; departure <= LEAVES_BOTTOM; departure++) {
        if (!symbol->node->divides[departure])
            continue;
        double divider = symbol->along + symbol->after - FITTING;
        Points line = outlet_line(pool, symbol, departure, divider);
        canvas_polyline(canvas, NULL, line.at, line.count);
        draw_divider(canvas, symbol, "hollow", divider, outlet_across(symbol, departure));
    }
}

static void draw_tag(Canvas *canvas, const Symbol *symbol, const char *style)
{
    double along = symbol->along, across = symbol->across;
    Point corners[] = {at(symbol, -along, -across), at(symbol, along - POINT, -across),
                       at(symbol, along, 0), at(symbol, along - POINT, across),
                       at(symbol, -along, across)};
    canvas_polygon(canvas, style, corners, COUNT_OF(corners));
}

static void draw_box(Canvas *canvas, const Symbol *symbol, const char *style, double radius)
{
    Point first = at(symbol, -symbol->along, -symbol->across);
    Point last = at(symbol, symbol->along, symbol->across);
    canvas_box(canvas, style, (Box){first.x, first.y, last.x, last.y}, radius);
}

static void draw_raw_material(Canvas *canvas, const Symbol *symbol, const char *style)
{
    Point corners[] = {at(symbol, 9, 0), at(symbol, -4.5, -7.8), at(symbol, -4.5, 7.8)};
    canvas_circle(canvas, style, symbol->centre, symbol->along);
    canvas_polygon(canvas, "hollow thin", corners, COUNT_OF(corners));
}

static const char *filled(Pool *pool, const char *fill, Emphasis emphasis)
{
    const char *stroke = emphasis_stroke(emphasis);
    if (!stroke)
        return fill;
    return text_format(pool, "%s %s", emphasis == EMPHASIS_FADED ? "hollow" : fill, stroke);
}

static void draw_body(Pool *pool, Canvas *canvas, const Symbol *symbol)
{
    Emphasis emphasis = symbol->node->emphasis;
    const char *hollow = filled(pool, "hollow", emphasis), *solid = filled(pool, "solid", emphasis);
    switch (symbol->node->shape) {
    case SHAPE_FEED:
    case SHAPE_PRODUCT:
        draw_tag(canvas, symbol, hollow);
        break;
    case SHAPE_SEPARATOR:
        draw_box(canvas, symbol, filled(pool, "tinted", emphasis),
                 fmin(18, 0.7 * fmin(symbol->along, symbol->across)));
        break;
    case SHAPE_DIVIDER:
        draw_divider(canvas, symbol, hollow, 0, 0);
        break;
    case SHAPE_MIXER:
        canvas_circle(canvas, hollow, symbol->centre, symbol->along);
        break;
    case SHAPE_RAW_MATERIAL:
        draw_raw_material(canvas, symbol, solid);
        break;
    case SHAPE_INTERMEDIATE:
        canvas_circle(canvas, solid, symbol->centre, symbol->along);
        break;
    case SHAPE_FINAL_MATERIAL:
        canvas_circle(canvas, hollow, symbol->centre, symbol->along);
        canvas_circle(canvas, solid, symbol->centre, symbol->along / 2);
        break;
    case SHAPE_OPERATION:
        draw_box(canvas, symbol, solid, 0);
        break;
    }
}

void symbol_draw(Pool *pool, Canvas *canvas, const Symbol *symbol)
{
    const GraphNode *node = symbol->node;
    canvas_open(canvas, emphasis_colour(node->emphasis), node->id, node->tip);
    draw_fittings(pool, canvas, symbol);
    draw_body(pool, canvas, symbol);
    if (holds_its_legend(node->shape)) {
        Point centre = at(symbol, node->shape == SHAPE_SEPARATOR ? 0 : -POINT / 3, 0);
        legend_draw(canvas, &symbol->legend, centre, ANCHOR_MIDDLE, true);
    } else {
        Point centre =
            at(symbol, 0, symbol->across + legend_gap(symbol) + legend_across(symbol) / 2);
        legend_draw(canvas, &symbol->legend, centre,
                    symbol->downwards ? ANCHOR_START : ANCHOR_MIDDLE,
                    node->emphasis == EMPHASIS_MARKED);
    }
    canvas_close(canvas);
}
