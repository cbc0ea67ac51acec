/* How one node of a graph looks, and where its edges meet it. */
#ifndef PGSYN_DRAW_GRAPH_SYMBOL_H
#define PGSYN_DRAW_GRAPH_SYMBOL_H

#include "draw/graph.h"
#include "draw/layout.h"

/* A label of several lines, each of them printable. */
typedef struct {
    Strings lines;
    double pitch; /* from one line to the next */
    Size size;
} Legend;

enum { NODE_PITCH = 17, EDGE_PITCH = 20 };

Legend legend_of(Pool *pool, const char *label, double pitch);
void legend_draw(Canvas *canvas, const Legend *legend, Point centre, Anchor anchor, bool headed);

/* The classes of the group that holds a node or an edge, and those of its lines. */
const char *emphasis_colour(Emphasis emphasis);
const char *emphasis_stroke(Emphasis emphasis);

/* Lengths "along" follow the direction of the graph, and those "across" run right or down. */
typedef struct {
    const GraphNode *node;
    bool downwards;
    Legend legend;
    double along, across; /* half the size of the body */
    double before, after; /* the room that is kept upstream and downstream of the body */
    double above, below;  /* and that on either side of it */
    Point centre;         /* of the body, once it is placed */
} Symbol;

Symbol symbol_of(Pool *pool, const GraphNode *node, bool downwards);

/* The room that it needs. Ports are those of symbol_port. */
LayoutBox symbol_box(Pool *pool, const Symbol *symbol);
int symbol_port(const Symbol *symbol, Departure departure);
void symbol_place(Symbol *symbol, Point box_centre);

/* Where an edge ends. */
Point symbol_inlet(const Symbol *symbol);

/* The corners of an edge from the symbol to the side of its box. */
Points symbol_outlet(Pool *pool, const Symbol *symbol, Departure departure);

void symbol_draw(Pool *pool, Canvas *canvas, const Symbol *symbol);

#endif
