#include "base/markup.h"

#include "base/buffer.h"

#include <string.h>

const char *markup_escape(Pool *pool, const char *text)
{
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    text = text_printable(pool, text);
    if (!strpbrk(text, special))
        return text;
    Buffer escaped = {.pool = pool};
    for (; *text; text++) {
        const char *found = strchr(special, *text);
        const char *entity = found ? entities[found - special] : NULL;
        buffer_add(&escaped, entity ? entity : text, entity ? strlen(entity) : 1);
    }
    return buffer_text(&escaped);
}
