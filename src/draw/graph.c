#include "draw/graph.h"

#include "draw/graph_symbol.h"

#include <math.h>
#include <string.h>

/* Keeps a label clear of its own edge and of its neighbours. */
static const double LABEL_MARGIN = 3;

typedef struct {
    Pool *pool;
    const Graph *graph;
    VEC(Symbol) symbols; /* by node */
    VEC(Legend) legends; /* by edge */
    Layout layout;
} Drawing;

static void add_edge(Drawing *drawing, const GraphEdge *edge)
{
    Legend legend = legend_of(drawing->pool, edge->label);
    LayoutLink link = {.from = edge->from,
                       .from_port = symbol_port(&drawing->symbols.at[edge->from], edge->departure),
                       .to = edge->to,
                       .to_port = symbol_port(&drawing->symbols.at[edge->to], LEAVES_ANYWHERE)};
    if (legend.size.width > 0)
        link.label =
            (Size){legend.size.width + 2 * LABEL_MARGIN, legend.size.height + 2 * LABEL_MARGIN};
    PUSH(drawing->pool, drawing->legends, legend);
    PUSH(drawing->pool, drawing->layout.links, link);
}

static Drawing measure(Pool *pool, const Graph *graph)
{
    Drawing drawing = {.pool = pool, .graph = graph, .layout.downwards = graph->downwards};
    FOR_EACH (const GraphNode, node, graph->nodes) {
        PUSH(pool, drawing.symbols, symbol_of(pool, node, graph->downwards));
        PUSH(pool, drawing.layout.boxes, symbol_box(pool, &LAST(drawing.symbols)));
    }
    FOR_EACH (const GraphEdge, edge, graph->edges)
        add_edge(&drawing, edge);
    return drawing;
}

static void extend_straight(Pool *pool, Points *curve, Point to)
{
    if (curve->count > 0) {
        Point from = LAST(*curve);
        PUSH(pool, *curve, from);
        PUSH(pool, *curve, to);
    }
    PUSH(pool, *curve, to);
}

/* Graphviz's curve joins two boxes, and a symbol may lie some way inside its box. */
static void draw_edge(const Drawing *drawing, Canvas *canvas, int index)
{
    Pool *pool = drawing->pool;
    const GraphEdge *edge = &drawing->graph->edges.at[index];
    const LayoutLink *link = &drawing->layout.links.at[index];
    Points outlet = symbol_outlet(pool, &drawing->symbols.at[edge->from], edge->departure);
    Points curve = {0};
    FOR_EACH (const Point, corner, outlet)
        extend_straight(pool, &curve, *corner);
    for (int i = 1; i < link->curve.count; i++)
        PUSH(pool, curve, link->curve.at[i]);
    Point inlet = symbol_inlet(&drawing->symbols.at[edge->to]), before = LAST(curve);
    if (hypot(inlet.x - link->tip.x, inlet.y - link->tip.y) > 6) {
        before = link->tip;
        extend_straight(pool, &curve, before);
    }
    extend_straight(pool, &curve,
                    (Point){(before.x + 3 * inlet.x) / 4, (before.y + 3 * inlet.y) / 4});

    canvas_open(canvas, emphasis_colour(edge->emphasis), edge->id, edge->tip);
    canvas_curve(canvas, emphasis_stroke(edge->emphasis), curve.at, curve.count);
    canvas_arrowhead(canvas, "solid thin", before, inlet);
    legend_draw(canvas, &drawing->legends.at[index], link->label_centre,
                drawing->graph->downwards ? ANCHOR_START : ANCHOR_MIDDLE, false);
    canvas_close(canvas);
}

static Canvas *paint(Drawing *drawing)
{
    const Graph *graph = drawing->graph;
    Canvas *canvas = canvas_new(drawing->pool);
    for (int i = 0; i < drawing->symbols.count; i++)
        symbol_place(&drawing->symbols.at[i], drawing->layout.boxes.at[i].centre);
    /* Where edges meet, the marked ones must lie on top. */
    static const Emphasis layers[] = {EMPHASIS_FADED, EMPHASIS_NONE, EMPHASIS_MARKED};
    for (int layer = 0; layer < COUNT_OF(layers); layer++)
        for (int i = 0; i < drawing->legends.count; i++)
            if (graph->edges.at[i].emphasis == layers[layer])
                draw_edge(drawing, canvas, i);
    FOR_EACH (const Symbol, symbol, drawing->symbols)
        symbol_draw(drawing->pool, canvas, symbol);
    return canvas;
}

static void warn_once(Log *log, const char *trouble)
{
    FOR_EACH (const Message, message, log->messages)
        if (strstr(message->text, "Graphviz's dot"))
            return;
    log_warning(log, NOWHERE, "%s", trouble);
}

Picture draw_graph(Pool *pool, Log *log, const Graph *graph)
{
    Picture picture = {.name = graph->name, .title = graph->title};
    if (graph->nodes.count > 0) {
        Pool *scratch = pool_child(pool);
        Drawing drawing = measure(scratch, graph);
        const char *trouble = layout_find(scratch, &drawing.layout);
        if (trouble) {
            warn_once(log, trouble);
            picture.missing = text_format(pool, "%s.", trouble);
        } else {
            picture = canvas_finish(paint(&drawing), graph->name, graph->title);
            picture.svg = text_copy(pool, picture.svg);
        }
        pool_free(scratch);
    }
    picture.dot = graph_as_dot(pool, graph);
    return picture;
}
