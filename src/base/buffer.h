/* A text that grows. Set `pool` and leave the rest zero. */
#ifndef PGSYN_BASE_BUFFER_H
#define PGSYN_BASE_BUFFER_H

#include "base/text.h"

typedef struct {
    Pool *pool;
    char *bytes;
    size_t size, room;
} Buffer;

void buffer_add(Buffer *buffer, const char *bytes, size_t size);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Valid until the buffer next grows. */
static inline const char *buffer_text(const Buffer *buffer)
{
    return buffer->bytes ? buffer->bytes : "";
}

#endif
