#include "base/markup.h"

#include "support/test.h"

#include <string.h>

static void markup_is_escaped_and_letters_are_kept(void **state)
{
    Pool *pool = ((Fixture *)*state)->pool;
    assert_string_equal(markup_escape(pool, "<script>"), "&lt;script&gt;");
    assert_string_equal(markup_escape(pool, "a\"b&amp;'"), "a&quot;b&amp;amp;&#39;");
    assert_string_equal(markup_escape(pool, "Kühler 冷"), "Kühler 冷");
    assert_string_equal(markup_escape(pool, ""), "");
}

static void control_characters_and_stray_bytes_do_not_pass(void **state)
{
    const char *escaped = markup_escape(((Fixture *)*state)->pool, "x\x01\x1b\xff<y");
    assert_null(strpbrk(escaped, "\x01\x1b\xff<"));
    assert_contains(escaped, "&lt;y");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(markup_is_escaped_and_letters_are_kept),
        TEST(control_characters_and_stray_bytes_do_not_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
