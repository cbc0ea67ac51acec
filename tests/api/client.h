/* A context, a problem and a result that last for one test. */
#ifndef PGSYN_TESTS_API_CLIENT_H
#define PGSYN_TESTS_API_CLIENT_H

#include "support/test.h"

#include <pgsyn/pgsyn.h>

#define FIRST_EXAMPLE "data/separation/heckl-1.xml"
#define FIRST_EXAMPLE_COST 190870.3178

typedef struct {
    pgsyn_context *context;
    pgsyn_problem *problem; /* at first, the first example */
    pgsyn_result *result;
} Client;

static inline int client_setup(void **state)
{
    Client *client = *state = calloc(1, sizeof *client);
    if (!client)
        return -1;
    client->context = pgsyn_context_new();
    return pgsyn_problem_read(client->context, FIRST_EXAMPLE, &client->problem);
}

static inline int client_teardown(void **state)
{
    Client *client = *state;
    pgsyn_result_free(client->result);
    pgsyn_problem_free(client->problem);
    pgsyn_context_free(client->context);
    free(client);
    return 0;
}

#define CLIENT_TEST(function)                                                                      \
    cmocka_unit_test_setup_teardown(function, client_setup, client_teardown)

#define assert_ok(error) assert_int_equal((error), PGSYN_OK)

/* Checks that a call was refused, and that its first message says why. */
#define assert_refused(context, error, reason)                                                     \
    do {                                                                                           \
        assert_int_equal((error), PGSYN_ERROR_INPUT);                                              \
        assert_contains(pgsyn_message_text((context), 0), (reason));                               \
    } while (0)

static inline void client_read(Client *client, const char *path)
{
    pgsyn_problem_free(client->problem);
    assert_ok(pgsyn_problem_read(client->context, path, &client->problem));
}

static inline pgsyn_status client_solve(Client *client)
{
    pgsyn_result_free(client->result);
    assert_ok(pgsyn_solve(client->context, client->problem, &client->result));
    return pgsyn_result_status(client->result);
}

#endif
