/* Saved results in JSON, which are read and then checked against a problem. */
#include "fuzz/fuzz.h"

#include <stdlib.h>

#define PROBLEM "data/separation/heckl-1.xml"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static pgsyn_problem *problem;
    pgsyn_context *context = pgsyn_context_new();
    require(problem || pgsyn_problem_read(context, PROBLEM, &problem) == PGSYN_OK);

    FILE *file = tmpfile();
    if (!file || fwrite(bytes, 1, size, file) != size || fseek(file, 0, SEEK_SET) != 0)
        abort();
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));

    pgsyn_result *result = NULL;
    if (worked(context, pgsyn_check(context, problem, path, &result)))
        write_and_free(context, result);
    fclose(file);
    pgsyn_context_free(context);
    return 0;
}
