#include "api/call.h"
#include "write/lp.h"
#include "write/mps.h"

#include <errno.h>

typedef struct {
    const pgsyn_problem *problem;
    const char *format;
    FILE *out;
} Export;

static void export_model(Call *call, void *arguments)
{
    static const char *const formats[] = {"mps", "lp", NULL};
    static void (*const writers[])(Pool *, const LinearModel *, FILE *) = {write_mps, write_lp};
    const Export *export = arguments;
    if (!call_needs(call, export->problem, "problem") ||
        !call_needs(call, export->format, "format") || !call_needs(call, export->out, "out"))
        return;
    int format = choose_word(call->log, "format", export->format, formats);
    if (format == NONE)
        return;
    Watch watch = call_watch(call);
    const LinearModel *model = integrated_model(
        call->scratch, call->log, &watch, export->problem->problem, &call->options->integrated);
    if (!model)
        return;
    errno = 0;
    writers[format](call->scratch, model, export->out);
    call_flush(call, export->out);
}

pgsyn_error pgsyn_problem_export(pgsyn_context *context, const pgsyn_problem *problem,
                                 const char *format, FILE *out)
{
    return call_run(context, export_model, &(Export){problem, format, out});
}
