#include "draw/graph_fold.h"

static bool is_blank(const char *label)
{
    return !label || !*label;
}

static bool can_fold(const Graph *graph, const GraphEdge *edge)
{
    const GraphNode *mixer = &graph->nodes.at[edge->from];
    if (mixer->shape != SHAPE_MIXER || graph->nodes.at[edge->to].shape != SHAPE_PRODUCT ||
        !is_blank(mixer->label) || !is_blank(edge->label))
        return false;
    FOR_EACH (const GraphEdge, other, graph->edges)
        if (other != edge && (other->from == edge->from || other->to == edge->to))
            return false;
    return true;
}

Graph graph_fold_mixers(Pool *pool, const Graph *graph)
{
    Graph folded = {.name = graph->name, .title = graph->title, .downwards = graph->downwards};
    int *hosts = NEW_ARRAY(pool, int, graph->nodes.count);
    int *places = NEW_ARRAY(pool, int, graph->nodes.count);
    bool *mixes = NEW_ARRAY(pool, bool, graph->nodes.count);
    for (int i = 0; i < graph->nodes.count; i++)
        hosts[i] = i;
    FOR_EACH (const GraphEdge, edge, graph->edges)
        if (can_fold(graph, edge)) {
            hosts[edge->from] = edge->to;
            mixes[edge->to] = true;
        }
    for (int i = 0; i < graph->nodes.count; i++)
        if (hosts[i] == i) {
            places[i] = folded.nodes.count;
            PUSH(pool, folded.nodes, graph->nodes.at[i]);
            LAST(folded.nodes).mixes |= mixes[i];
        }
    FOR_EACH (const GraphEdge, edge, graph->edges)
        if (hosts[edge->from] == edge->from) {
            PUSH(pool, folded.edges, *edge);
            LAST(folded.edges).from = places[edge->from];
            LAST(folded.edges).to = places[hosts[edge->to]];
        }
    return folded;
}
