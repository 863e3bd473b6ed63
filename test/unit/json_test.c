/* The JSON of structured options. The escapes and their characters are those of RFC 8259. */
#include <string.h>

#include "base/fault.h"
#include "check.h"
#include "options/json.h"

/* The text of the value, or NULL if it is refused. */
static const char *
parsed(const char *text)
{
	const Json *value;
	Fault fault;

	return json_parse(text, NULL, &check_arena, &value, &fault) ? value->text : NULL;
}

static void
escapes_become_utf8(void)
{
	static const char *const cases[][2] = {{"\"\\u0041\\n\\/\"", "A\n/"},
	                                       {"\"\\u00e9\"", "\xC3\xA9"},
	                                       {"\"\\u20ACx\"", "\xE2\x82\xACx"},
	                                       {"\"\\uD834\\uDD1E\"", "\xF0\x9D\x84\x9E"}};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
	{
		const char *text = parsed(cases[i][0]);

		CHECK(text && strcmp(text, cases[i][1]) == 0, "%s", cases[i][0]);
	}
}

static void
bad_escapes_and_numbers_are_refused(void)
{
	static const char *const bad[] = {
	    "\"\\u0000\"", "\"\\u12\"", "\"\\uD834\"", "\"\\uDD1E\"", "\"\\uD834\\u0041\"",
	    "\"\\x\"",     "1e+-e",     "1e",          "-",           ".",
	    "1.2.3",       "1-",        "e5"};
	static const char *const good[] = {"0", "-12.50", "1e+3", "1E-3", "007"};

	for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
		CHECK(parsed(bad[i]) == NULL, "%s", bad[i]);
	for (size_t i = 0; i < sizeof good / sizeof *good; i++)
		CHECK(parsed(good[i]) != NULL, "%s", good[i]);
}

int
main(void)
{
	RUN(escapes_become_utf8);
	RUN(bad_escapes_and_numbers_are_refused);
	return check_finish();
}
