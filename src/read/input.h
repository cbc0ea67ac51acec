/* The bytes of an input file. */
#ifndef PGSYN_READ_INPUT_H
#define PGSYN_READ_INPUT_H

#include "base/log.h"

enum { MOST_INPUT_BYTES = 64 << 20 };

typedef struct {
    const char *name; /* for messages */
    const char *bytes;
    size_t size;
} Input;

/* Reads a whole file, or standard input for "-". */
bool input_read(Pool *pool, Log *log, const char *path, Input *input);

#endif
