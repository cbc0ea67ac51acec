/* Zip archives, made in memory. */
#ifndef PGSYN_TESTS_SUPPORT_ARCHIVES_H
#define PGSYN_TESTS_SUPPORT_ARCHIVES_H

#include "read/input.h"

/* An archive called "book.xlsx", with a file for each part. Aborts if it cannot be made. */
Input zipped(Pool *pool, const Input *parts, int count, bool compressed);

#endif
