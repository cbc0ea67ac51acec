/* The superstructure as the paper draws it: a tree, with a separator of its own on every arc. */
#ifndef PGSYN_SEPARATION_TREE_H
#define PGSYN_SEPARATION_TREE_H

#include "separation/superstructure.h"

typedef struct {
    int divider; /* in the superstructure */
    int parent;  /* the arc whose separator feeds it; NONE at a feed */
    int first_arc, arc_count;
} TreeDivider;

typedef struct {
    int arc;         /* in the superstructure */
    int from;        /* in Tree.dividers, as are the next two */
    int top, bottom; /* NONE for a bypass */
} TreeArc;

/* Dividers stand in the order in which the paper's steps create them. */
typedef struct {
    VEC(TreeDivider) dividers;
    VEC(TreeArc) arcs;
} Tree;

/* How often the tree repeats each divider of the superstructure, without building it. */
double *tree_repeats(Pool *pool, const Superstructure *structure);

Tree *tree_unfold(Pool *pool, const Superstructure *structure);

#endif
