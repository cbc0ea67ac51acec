/* Checks a tree against the vocabulary: elements, attributes, required ones, choices and text. */
#ifndef PGSYN_READ_SCHEMA_H
#define PGSYN_READ_SCHEMA_H

#include "read/element.h"

/* Logs every fault under a <pgsyn> root, and returns the tree as it was probably meant, so that
 * its values can be checked in the same run without follow-on errors. A misspelt name is
 * corrected; anything else unknown is left out, and its element marked incomplete. The result
 * shares all its sound parts with `root`, and is `root` itself if there is no fault. */
const Element *schema_check(Pool *pool, Log *log, const Element *root);

#endif
