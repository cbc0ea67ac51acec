#include "base/index.h"

#include "base/text.h"

#include <string.h>

/* uthash allocates from the pool of the `index` in scope, so it never sees a failure and never
 * exits. */
#define uthash_malloc(size) pool_alloc(index->pool, 1, (size))
#define uthash_free(pointer, size) ((void)0)
#include <uthash.h>

typedef struct {
    UT_hash_handle hh;
    int value;
    char key[];
} Item;

struct Index {
    Pool *pool;
    Item *items;
};

Index *index_new(Pool *pool)
{
    Index *index = NEW(pool, Index);
    index->pool = pool;
    return index;
}

int index_find(const Index *index, const void *key, size_t size)
{
    Item *item = NULL;
    HASH_FIND(hh, index->items, key, (unsigned)size, item);
    return item ? item->value : NONE;
}

int index_intern(Index *index, const void *key, size_t size, int value)
{
    int known = index_find(index, key, size);
    if (known != NONE)
        return known;
    Item *item = pool_alloc(index->pool, 1, sizeof *item + size + 1);
    item->value = value;
    memcpy(item->key, key, size);
    HASH_ADD_KEYPTR(hh, index->items, item->key, (unsigned)size, item);
    return value;
}

int index_find_name(const Index *index, const char *name)
{
    return index_find(index, name, strlen(name));
}

int index_intern_name(Index *index, const char *name, int value)
{
    return index_intern(index, name, strlen(name), value);
}

const char *index_near_name(const Index *index, const char *name)
{
    Suggestion suggestion = {.word = name};
    for (const Item *item = index->items; item; item = item->hh.next)
        suggestion_offer(&suggestion, item->key);
    return suggestion.best;
}
