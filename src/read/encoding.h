/* From a file's bytes to text. */
#ifndef PGSYN_READ_ENCODING_H
#define PGSYN_READ_ENCODING_H

#include "read/input.h"

/* A copy of the input as valid UTF-8, with no byte-order mark and with every line ending in "\n";
 * or NULL, with an error logged. A byte-order mark or the zero bytes of UTF-16 decide the encoding,
 * then `declared` (which may be NULL), and otherwise it is UTF-8. No code page is ever guessed. */
const char *decode_input(Pool *pool, Log *log, const Input *input, const char *declared);

#endif
