#include "base/buffer.h"

#include "support/test.h"

#include <string.h>

static void a_buffer_grows_and_stays_terminated(void **state)
{
    Buffer buffer = {.pool = ((Fixture *)*state)->pool};
    assert_string_equal(buffer_text(&buffer), "");
    for (int i = 0; i < 1000; i++) {
        buffer_format(&buffer, "%03d", i);
        buffer_add(&buffer, ",;", 1);
        assert_int_equal(strlen(buffer_text(&buffer)), 4 * (i + 1));
    }
    assert_int_equal(buffer.size, 4000);
    assert_memory_equal(buffer_text(&buffer), "000,001,", 8);
    assert_string_equal(buffer_text(&buffer) + 3992, "998,999,");
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(a_buffer_grows_and_stays_terminated)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
