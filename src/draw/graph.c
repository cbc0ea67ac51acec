#include "draw/graph.h"

#include "draw/graph_fold.h"
#include "draw/graph_symbol.h"

#include <math.h>
#include <string.h>

/* An edge with a label is two links with the label's box between them. So the label sits on a
 * straight piece of its own edge, close to where that starts. */
typedef struct {
    Legend legend;
    int first_link, last_link;
} Course;

typedef struct {
    Pool *pool;
    const Graph *graph;
    Symbol *symbols;     /* by node */
    VEC(Course) courses; /* by edge */
    Layout layout;
} Drawing;

static const double LABEL_MARGIN = 3;

/* The edge runs left of the label, or under its first line. */
static LayoutBox label_room(Pool *pool, const Legend *legend, bool downwards)
{
    LayoutBox box = {.size = legend->size};
    if (downwards) {
        box.size.width += 6 * LABEL_MARGIN;
        PUSH(pool, box.ports, LABEL_MARGIN - box.size.width / 2);
    } else {
        box.size.height += 2 * LABEL_MARGIN;
        PUSH(pool, box.ports, legend->pitch - legend->size.height / 2);
    }
    return box;
}

static void add_edge(Drawing *drawing, const GraphEdge *edge)
{
    Pool *pool = drawing->pool;
    Layout *layout = &drawing->layout;
    Course course = {legend_of(pool, edge->label, EDGE_PITCH), layout->links.count,
                     layout->links.count};
    LayoutLink link = {.from = edge->from,
                       .from_port = symbol_port(&drawing->symbols[edge->from], edge->departure)};
    if (course.legend.lines.count > 0) {
        link.to = layout->boxes.count;
        link.tight = !drawing->graph->nodes.at[edge->from].divides[edge->departure];
        PUSH(pool, layout->boxes, label_room(pool, &course.legend, layout->downwards));
        PUSH(pool, layout->links, link);
        link = (LayoutLink){.from = link.to};
        course.last_link++;
    }
    link.to = edge->to;
    link.to_port = symbol_port(&drawing->symbols[edge->to], LEAVES_ANYWHERE);
    const GraphNode *end = drawing->symbols[edge->to].node;
    link.tight = !end->mixes || end->shape == SHAPE_PRODUCT;
    PUSH(pool, layout->links, link);
    PUSH(pool, drawing->courses, course);
}

static bool mixes_a_product(const Graph *graph)
{
    FOR_EACH (const GraphNode, node, graph->nodes)
        if (node->shape == SHAPE_PRODUCT && node->mixes)
            return true;
    return false;
}

static Drawing measure(Pool *pool, const Graph *graph)
{
    Drawing drawing = {.pool = pool, .graph = graph, .layout.downwards = graph->downwards};
    bool gathering = mixes_a_product(graph);
    drawing.symbols = NEW_ARRAY(pool, Symbol, graph->nodes.count);
    for (int i = 0; i < graph->nodes.count; i++) {
        const GraphNode *node = &graph->nodes.at[i];
        drawing.symbols[i] = symbol_of(pool, node, graph->downwards);
        PUSH(pool, drawing.layout.boxes, symbol_box(pool, &drawing.symbols[i]));
        LAST(drawing.layout.boxes).gathers = gathering && node->shape == SHAPE_PRODUCT;
    }
    FOR_EACH (const GraphEdge, edge, graph->edges)
        add_edge(&drawing, edge);
    return drawing;
}

static void extend_straight(Pool *pool, Points *curve, Point to)
{
    Point from = LAST(*curve);
    PUSH(pool, *curve, from);
    PUSH(pool, *curve, to);
    PUSH(pool, *curve, to);
}

/* Graphviz's curves join boxes, and a symbol may lie some way inside its box. */
static void draw_edge(const Drawing *drawing, Canvas *canvas, int index)
{
    Pool *pool = drawing->pool;
    const GraphEdge *edge = &drawing->graph->edges.at[index];
    const Course *course = &drawing->courses.at[index];
    Points outlet = symbol_outlet(pool, &drawing->symbols[edge->from], edge->departure);
    Points curve = {0};
    PUSH(pool, curve, outlet.at[0]);
    for (int i = 1; i < outlet.count; i++)
        extend_straight(pool, &curve, outlet.at[i]);
    for (int i = course->first_link; i <= course->last_link; i++) {
        const Points *piece = &drawing->layout.links.at[i].curve;
        extend_straight(pool, &curve, piece->at[0]);
        for (int j = 1; j < piece->count; j++)
            PUSH(pool, curve, piece->at[j]);
    }
    Point inlet = symbol_inlet(&drawing->symbols[edge->to]), before = LAST(curve);
    extend_straight(pool, &curve, inlet);

    canvas_open(canvas, emphasis_colour(edge->emphasis), edge->id, edge->tip);
    canvas_curve(canvas, emphasis_stroke(edge->emphasis), curve.at, curve.count);
    canvas_arrowhead(canvas, "solid thin", before, inlet);
    legend_draw(canvas, &course->legend,
                drawing->layout.boxes.at[drawing->layout.links.at[course->first_link].to].centre,
                drawing->graph->downwards ? ANCHOR_START : ANCHOR_MIDDLE, false);
    canvas_close(canvas);
}

static Canvas *paint(Drawing *drawing)
{
    const Graph *graph = drawing->graph;
    Canvas *canvas = canvas_new(drawing->pool);
    for (int i = 0; i < graph->nodes.count; i++)
        symbol_place(&drawing->symbols[i], drawing->layout.boxes.at[i].centre);
    /* Where edges meet, the marked ones must lie on top. */
    static const Emphasis layers[] = {EMPHASIS_FADED, EMPHASIS_NONE, EMPHASIS_MARKED};
    for (int layer = 0; layer < COUNT_OF(layers); layer++)
        for (int i = 0; i < drawing->courses.count; i++)
            if (graph->edges.at[i].emphasis == layers[layer])
                draw_edge(drawing, canvas, i);
    for (int i = 0; i < graph->nodes.count; i++)
        symbol_draw(drawing->pool, canvas, &drawing->symbols[i]);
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
        Graph folded = graph_fold_mixers(scratch, graph);
        Drawing drawing = measure(scratch, &folded);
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
