/* A hash table from names, or from any bytes, to array indices. Keys are copied. */
#ifndef PGSYN_BASE_INDEX_H
#define PGSYN_BASE_INDEX_H

#include "base/pool.h"

enum { NONE = -1 };

typedef struct Index Index;

Index *index_new(Pool *pool);

/* The key's value, or NONE. A struct used as a key must have no padding. */
int index_find(const Index *index, const void *key, size_t size);

/* The key's value; a new key gets `value`. */
int index_intern(Index *index, const void *key, size_t size, int value);

int index_find_name(const Index *index, const char *name);
int index_intern_name(Index *index, const char *name, int value);

/* The name that `name` is most likely a misspelling of, or NULL. Takes time in proportion to the
 * number of names. */
const char *index_near_name(const Index *index, const char *name);

#endif
