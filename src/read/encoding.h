/* From a file's bytes to text. */
#ifndef PGSYN_READ_ENCODING_H
#define PGSYN_READ_ENCODING_H

#include "read/input.h"

/* A copy of the input as valid UTF-8, with no byte-order mark and with every line ending in "\n";
 * or NULL, with an error logged. A byte-order mark or the zero bytes of UTF-16 decide the encoding,
 * then `declared` (which may be NULL), and otherwise it is UTF-8. No code page is ever guessed. */
const char *decode_input(Pool *pool, Log *log, const Input *input, const char *declared);

/* The same for a table, which cannot declare its encoding. `named` is the user's word, or NULL;
 * without it, what is not Unicode is read as windows-1252, with a warning. Sets `*used` to the name
 * of the encoding. */
char *decode_table(Pool *pool, Log *log, const Input *input, const char *named, const char **used);

/* The first character that is neither white space nor a byte-order mark, if it is ASCII, in
 * whichever encoding. Otherwise some other byte, or 0 if there is none. */
char first_character(const Input *input);

#endif
