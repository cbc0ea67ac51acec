/* Headings, text, tables and pictures in no particular format. All texts are plain, as the user
 * wrote them: whoever writes a document out must escape them. */
#ifndef PGSYN_WRITE_DOCUMENT_H
#define PGSYN_WRITE_DOCUMENT_H

#include "draw/picture.h"
#include "write/table.h"

typedef enum {
    PART_SECTION, /* `text` is its title */
    PART_HEADING, /* within a section */
    PART_PARAGRAPH,
    PART_FORMULA, /* one line of algebra, which may be broken at its spaces */
    PART_TABLE,   /* finished */
    PART_PICTURE
} PartKind;

typedef struct {
    PartKind kind;
    const char *text;
    const Table *table;
    Picture picture;
} Part;

typedef struct {
    Pool *pool;
    VEC(Part) parts;
} Document;

void document_text(Document *document, PartKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* A table with no rows, and a picture of nothing, are left out. */
void document_table(Document *document, const Table *table);
void document_picture(Document *document, Picture picture);

#endif
