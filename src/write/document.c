#include "write/document.h"

void document_text(Document *document, PartKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(document->pool, format, arguments);
    va_end(arguments);
    PUSH(document->pool, document->parts, (Part){kind, .text = text});
}

void document_table(Document *document, const Table *table)
{
    if (table->rows.count > 0)
        PUSH(document->pool, document->parts, (Part){PART_TABLE, .table = table});
}

void document_picture(Document *document, Picture picture)
{
    if (picture.svg || picture.missing)
        PUSH(document->pool, document->parts, (Part){PART_PICTURE, .picture = picture});
}
