/* From the words of a command line to a Request. */
#ifndef PGSYN_CLI_ARGUMENTS_H
#define PGSYN_CLI_ARGUMENTS_H

#include "cli/commands.h"

/* `words` are those after the program's name, and end with NULL. False, with a message shown, on
 * bad usage. The values of the library's options are left for it to judge. */
bool arguments_parse(char *const *words, Request *request);

#endif
