/* The option "set". */
#include "api/client.h"

#include <string.h>

static double cost_on_reading(Client *client)
{
    client_read(client, FIRST_EXAMPLE);
    assert_int_equal(client_solve(client), PGSYN_OPTIMAL);
    return pgsyn_result_number(client->result, "cost.total");
}

static void settings_are_copied_and_add_up_until_they_are_cleared(void **state)
{
    Client *client = *state;
    char setting[] = "exchangers.annuity=2";
    assert_ok(pgsyn_set_option(client->context, "set", setting));
    memset(setting, 'x', strlen(setting));
    double dearer = cost_on_reading(client);
    assert_true(dearer > FIRST_EXAMPLE_COST + 1);
    assert_ok(pgsyn_set_option(client->context, "set", "exchangers.fixed=0"));
    assert_near(cost_on_reading(client), dearer, 1e-9);

    assert_ok(pgsyn_set_option(client->context, "set", NULL));
    client_solve(client);
    assert_near(pgsyn_result_number(client->result, "cost.total"), dearer, 1e-9);
    assert_near(cost_on_reading(client), FIRST_EXAMPLE_COST, 1e-9);
}

static void a_setting_is_judged_on_reading(void **state)
{
    Client *client = *state;
    pgsyn_problem *problem = NULL;
    assert_ok(pgsyn_set_option(client->context, "set", "S1.cost=-1"));
    assert_refused(client->context, pgsyn_problem_read(client->context, FIRST_EXAMPLE, &problem),
                   "S1.cost=-1: error: cost=\"-1\" is negative");
    assert_null(problem);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CLIENT_TEST(settings_are_copied_and_add_up_until_they_are_cleared),
        CLIENT_TEST(a_setting_is_judged_on_reading),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
