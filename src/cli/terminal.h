/* What a stream can show. */
#ifndef PGSYN_CLI_TERMINAL_H
#define PGSYN_CLI_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

/* Whether the stream is a terminal that obeys escape sequences. */
bool terminal_takes_escapes(FILE *stream);

/* The same, unless NO_COLOR is set. */
bool terminal_takes_colour(FILE *stream);

int terminal_columns(FILE *stream);

#endif
