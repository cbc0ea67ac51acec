#include "base/heap.h"

static bool precedes(HeapItem a, HeapItem b)
{
    return a.key != b.key ? a.key < b.key : a.serial > b.serial;
}

void heap_push(Heap *heap, double key, const void *value)
{
    HeapItem item = {key, heap->pushed++, value};
    PUSH(heap->pool, heap->items, item);
    int place = heap->items.count - 1;
    for (; place > 0 && precedes(item, heap->items.at[(place - 1) / 2]); place = (place - 1) / 2)
        heap->items.at[place] = heap->items.at[(place - 1) / 2];
    heap->items.at[place] = item;
}

const void *heap_pop(Heap *heap)
{
    HeapItem *items = heap->items.at;
    const void *value = items[0].value;
    HeapItem item = items[--heap->items.count];
    int place = 0;
    for (int child = 1; child < heap->items.count; place = child, child = 2 * child + 1) {
        child += child + 1 < heap->items.count && precedes(items[child + 1], items[child]);
        if (!precedes(items[child], item))
            break;
        items[place] = items[child];
    }
    items[place] = item;
    return value;
}
