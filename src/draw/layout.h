/* Asks Graphviz where blank boxes, and the curves between them, should go. It sees no text, so
 * neither its fonts nor its escapes matter. */
#ifndef PGSYN_DRAW_LAYOUT_H
#define PGSYN_DRAW_LAYOUT_H

#include "draw/canvas.h"

typedef struct {
    double width, height;
} Size;

/* Curves enter a box on its upstream side and leave on the opposite one, each at a port. */
typedef struct {
    Size size;
    Doubles ports; /* along those sides, from their middle; rising, and some pixels apart */
    bool gathers;  /* ends its links beyond all else, so that they cross there and nowhere sooner */
    Point centre;  /* found */
} LayoutBox;

typedef struct {
    int from, from_port, to, to_port;
    bool tight;   /* is kept short and straight at the cost of other links */
    Points curve; /* found: as for canvas_curve */
} LayoutLink;

typedef struct {
    bool downwards; /* else left to right */
    VEC(LayoutBox) boxes;
    VEC(LayoutLink) links;
} Layout;

/* Fills in the fields marked "found" and returns NULL, or else says what went wrong and what to do.
 */
const char *layout_find(Pool *pool, Layout *layout);

#endif
