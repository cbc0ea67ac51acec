/* Users' text in HTML, SVG and XML. */
#ifndef PGSYN_BASE_MARKUP_H
#define PGSYN_BASE_MARKUP_H

#include "base/pool.h"

/* Safe between tags and inside either kind of quotes. Control characters become visible escapes. */
const char *markup_escape(Pool *pool, const char *text);

#endif
