/* Choosing branches, and null indicators, on EBCDIC records. */
#include <stdio.h>
#include <string.h>

#include "check.h"
#include "compile.h"
#include "file/file_layout.h"
#include "layout/layout.h"
#include "layout/names.h"

static const char copybook[] = "01 R.\n"
                               "  05 KIND PIC XX.\n"
                               "    88 IS-A VALUE 'A0' 'A5' THRU 'A9'.\n"
                               "    88 IS-EMPTY VALUE SPACES LOW-VALUES.\n"
                               "  05 CODE-NO PIC S9(3) COMP-3.\n"
                               "    88 IS-SMALL VALUE -1 THRU 9.\n"
                               "    88 IS-NOUGHT VALUE ZERO.\n"
                               "  05 A PIC XX.\n"
                               "  05 B REDEFINES A.\n"
                               "    10 SUB PIC X.\n"
                               "    10 B1 PIC X.\n"
                               "    10 B2 REDEFINES B1 PIC X.\n"
                               "  05 FILLER REDEFINES A.\n"
                               "    10 C PIC XX.\n";

/* Expects the active items among A, B1, B2 and C, then any fault. */
static void
expect(const char *segments, const char *hex, const char *expected)
{
	static const char *const names[] = {"A", "B1", "B2", "C"};
	Fault fault = {0};
	const FileLayout *file =
	    compile_layout(copybook, (const char *const[]){"segments", segments, NULL}, &fault);
	char found[2 * FAULT_TEXT_SIZE] = "";
	uint8_t record[8];
	size_t length = check_hex(hex, record);
	size_t used = 0;

	if (file)
	{
		bool *flags = segments_flags(file->segments, &check_arena);
		const DataItem *item;

		if (segments_choose(file->segments, (TestedRecord){record, length, 0, NULL}, flags,
		                    &fault) == SEGMENT_CHOSEN)
			fault.message[0] = '\0';
		for (size_t i = 0; i < sizeof names / sizeof names[0]; i++)
			if (layout_find(file->layout, names[i], NULL, &item, &fault) &&
			    item_is_active(item, flags))
				used += (size_t) snprintf(found + used, sizeof found - used, "%s ", names[i]);
	}
	(void) snprintf(found + used, sizeof found - used, "%s", fault.message);
	CHECK(strcmp(found, expected) == 0, "%s on %s gave \"%s\", not \"%s\"", segments, hex, found,
	      expected);
}

static void
values_pick_a_branch(void)
{
	const char *by_kind = "{\"A\": {\"KIND\": \"A0\"}, \"b\": {\"kind\": [\"B\", 10]}, \"C\": "
	                      "{\"R.KIND\": \"X'FF01'\"}}";
	const char *by_both = "{\"A\": {\"KIND\": \"A0\", \"CODE-NO\": 1}, \"B\": [{\"code_no\": -2}, "
	                      "{\"CODE-NO\": \"X'00FF'\"}], \"C\": \"otherwise\"}";

	expect("{}", "C1F0", "A ");
	expect(by_kind, "C1F0", "A ");
	expect(by_kind, "C240", "B1 ");
	expect(by_kind, "C200", "B1 ");
	expect(by_kind, "C2", "B1 ");
	expect(by_kind, "F1F0", "B1 ");
	expect(by_kind, "FF01", "C ");
	expect(by_kind, "C2F0", "record matches no segment: KIND is \"B0\" (X'C2F0')");
	expect(by_both, "C1F0001C", "A ");
	expect(by_both, "C1F0001F", "A ");
	expect(by_both, "C1F1001C", "C ");
	expect(by_both, "C1F0002D", "B1 ");
	expect(by_both, "C1F000FF", "B1 ");
	expect(by_both, "C1F0002C", "C ");
}

static void
condition_names_pick_a_branch(void)
{
	const char *by_kind = "{\"A\": \"IS-A\", \"C\": \"is-empty of kind\", \"B\": \"otherwise\"}";

	expect(by_kind, "C1F0", "A ");
	expect(by_kind, "C1F4", "B1 ");
	expect(by_kind, "C1F9", "A ");
	expect(by_kind, "4040", "C ");
	expect(by_kind, "0000", "C ");
	expect("{\"C\": \"IS-SMALL\"}", "4040001D", "C ");
	expect("{\"C\": \"IS-SMALL\"}", "4040010C",
	       "record matches no segment: CODE-NO is 10 (X'010C')");
	expect("{\"C\": \"IS-NOUGHT\", \"A\": \"otherwise\"}", "4040000D", "C ");
	expect("{\"C\": \"IS-NOUGHT\", \"A\": \"otherwise\"}", "40400000", "A ");
	expect("{\"A\": \"IS-A\", \"C\": \"IS-SMALL\"}", "C1F0001C",
	       "record matches both segments A and FILLER: CODE-NO is 1 (X'001C'), KIND is \"A0\" "
	       "(X'C1F0')");
}

static void
areas_nest(void)
{
	const char *nested = "{\"A\": \"IS-A\", \"B\": \"otherwise\", \"B2\": {\"SUB\": \"2\"}}";

	expect(nested, "C1F0001CF1", "A ");
	expect(nested, "C2F0001CF2", "B2 ");
	expect(nested, "C2F0001CF1", "record matches no segment: SUB is \"1\" (X'F1')");
	expect("{\"B\": \"otherwise\"}", "", "B1 ");
	expect("{\"C\": \"always\"}", "", "A C ");
	expect("{\"R\": \"IS-A\"}", "C1F0", "A ");
}

static void
bad_rules_are_refused(void)
{
	expect("{\"B2\": \"IS-A\"}", "", "option \"segments\": B2 lies in B, which never applies");
	expect("{\"KIND\": \"IS-A\"}", "",
	       "option \"segments\": KIND is neither a level 01 nor part of a REDEFINES");
	expect("{\"A\": {\"KIND\": \"ABC\"}}", "",
	       "option \"segments\": KIND cannot hold the value \"ABC\"");
	expect("{\"A\": {\"CODE-NO\": \"A\"}}", "",
	       "option \"segments\": CODE-NO cannot hold the value \"A\"");
	expect("{\"A\": {}}", "", "option \"segments\": A has an invalid condition");
	expect("{\"A\": \"IS-A\", \"a\": \"IS-A\"}", "",
	       "option \"segments\": the branch of \"a\" is named twice");
	expect("{\"A\": }", "", "option \"segments\": invalid JSON at \"}\"");
	expect("{\n\"A\": x,\n\"B\": 1}", "", "option \"segments\": invalid JSON in line 2, at \"x,\"");
	expect("{\"A\": ", "", "option \"segments\": invalid JSON: it ends too soon");
}

/* A flag that holds `before` must be read as `meaning` (N, V or ?), and become `null` and `value`.
 */
static void
expect_flag(const char *picture, const char *rule, const char *before, char meaning,
            const char *null, const char *value)
{
	char text[100];
	Fault fault;
	const FileLayout *file;
	const DataItem *field;
	uint8_t bytes[4];
	uint8_t expected[4];
	bool is_null;

	(void) snprintf(text, sizeof text, "05 L PIC %s. 05 F PIC 9. 05 T PIC %s.", picture, picture);
	file = compile_layout(text, (const char *const[]){"null_indicators", rule, NULL}, &fault);
	if (!file || !layout_find(file->layout, "F", NULL, &field, &fault))
	{
		CHECK(false, "%s", fault.message);
		return;
	}
	check_hex(before, bytes);
	CHECK(null_indicator_read(field->null_indicator, bytes, &is_null, &fault)
	          ? meaning == "VN"[is_null]
	          : meaning == '?',
	      "%s with %s", before, rule);
	for (int i = 0; i < 2; i++)
	{
		check_hex(before, bytes);
		CHECK(null_indicator_write(field->null_indicator, i, bytes, &fault) &&
		          memcmp(bytes, expected, check_hex(i ? null : value, expected)) == 0,
		      "writing %d over %s with %s", i, before, rule);
	}
}

static void
indicators_follow_db2(void)
{
	expect_flag("X", "{\"F\": \"before\"}", "00", 'V', "FF", "00");
	expect_flag("X", "{\"F\": \"after\"}", "40", 'V', "6F", "40");
	expect_flag("X", "{\"F\": \"T\"}", "FF", 'N', "FF", "00");
	expect_flag("X", "{\"F\": \"T\"}", "D5", '?', "6F", "00");
	expect_flag("S9(4) COMP", "{\"F\": \"L\"}", "FFFE", 'N', "FFFE", "0000");
	expect_flag("S9(4) COMP", "{\"F\": \"L\"}", "0000", 'V', "FFFF", "0000");
	expect_flag("9(4) COMP", "{\"F\": \"L\"}", "0001", '?', "FFFF", "0000");
	expect_flag("X", "{\"F\": {\"T\": [\"Y\", \"y\"]}}", "D5", 'V', "E8", "D5");
	expect_flag("X", "{\"F\": {\"T\": [\"Y\", \"y\"]}}", "A8", 'N', "A8", "40");
}

int
main(void)
{
	RUN(values_pick_a_branch);
	RUN(condition_names_pick_a_branch);
	RUN(areas_nest);
	RUN(bad_rules_are_refused);
	RUN(indicators_follow_db2);
	return check_finish();
}
