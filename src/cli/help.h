/* The text of --help. */
#ifndef PGSYN_CLI_HELP_H
#define PGSYN_CLI_HELP_H

#include "cli/commands.h"

/* The help for one command, or with NULL for the whole program. */
void help_write(const Command *command, FILE *out);

#endif
