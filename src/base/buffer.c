#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

static char *make_room(Buffer *buffer, size_t more)
{
    if (!buffer->bytes || buffer->size + more >= buffer->room) {
        size_t room = 2 * (buffer->size + more) + 64;
        buffer->bytes = pool_resize(buffer->pool, buffer->bytes, room, 1);
        buffer->room = room;
    }
    return buffer->bytes + buffer->size;
}

void buffer_add(Buffer *buffer, const char *bytes, size_t size)
{
    char *end = make_room(buffer, size);
    memcpy(end, bytes, size);
    end[size] = '\0';
    buffer->size += size;
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        pool_exhausted(buffer->pool);
    char *end = make_room(buffer, (size_t)length);
    va_start(arguments, format);
    vsnprintf(end, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->size += (size_t)length;
}
