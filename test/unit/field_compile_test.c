/* What pictures and clauses make of a field: its kind, its size and its column. */
#include <string.h>

#include "check.h"
#include "field/field.h"

static bool
compile(const char *text, Clauses clauses, FieldRules rules, Field *field)
{
	Picture picture;
	Fault fault;

	rules.dialect = &dialects[DIALECT_EBCDIC];
	return picture_parse(text, strlen(text), rules.style, &picture, &fault) &&
	       field_compile(&picture, &clauses, &rules, field, &fault);
}

static void
pictures_are_measured(void)
{
	static const struct
	{
		const char *picture;
		Usage usage;
		FieldKind kind;
		uint32_t size;
		int precision;
		int scale;
		int integer_size;
	} cases[] = {
	    {"X(30)", USAGE_NONE, FIELD_TEXT, 30, 0, 0, 0},
	    {"aa9", USAGE_DISPLAY, FIELD_TEXT, 3, 0, 0, 0},
	    {"XXBX/X0", USAGE_NONE, FIELD_TEXT, 7, 0, 0, 0},
	    {"+9.9(5)E+99", USAGE_NONE, FIELD_TEXT, 12, 0, 0, 0},
	    {"N(4)", USAGE_NONE, FIELD_NATIONAL, 8, 0, 0, 0},
	    {"N(4)", USAGE_DISPLAY_1, FIELD_DBCS, 8, 0, 0, 0},
	    {"GGBG", USAGE_DISPLAY_1, FIELD_DBCS, 8, 0, 0, 0},
	    {"9(3)", USAGE_NATIONAL, FIELD_ZONED, 6, 3, 0, 0},
	    {"9(3)PP", USAGE_NONE, FIELD_ZONED, 3, 5, -2, 0},
	    {"SVPP9(5)", USAGE_COMP_3, FIELD_PACKED, 3, 7, 7, 0},
	    {"S9(3).99", USAGE_NONE, FIELD_ZONED, 6, 5, 2, 0},
	    {"$$,$$9.99CR", USAGE_NONE, FIELD_EDITED, 11, 6, 2, 0},
	    {"+$ZZ9V9", USAGE_NONE, FIELD_EDITED, 6, 4, 1, 0},
	    {"--.--", USAGE_NONE, FIELD_EDITED, 5, 3, 2, 0},
	    {"9(4)", USAGE_COMP_6, FIELD_NIBBLES, 2, 4, 0, 0},
	    {"S9(4)", USAGE_COMP_6, FIELD_PACKED, 3, 4, 0, 0},
	    {"S9", USAGE_COMP_5, FIELD_BINARY, 2, 5, 0, 2},
	    {"9(4)", USAGE_COMP, FIELD_BINARY, 2, 5, 0, 4},
	    {"S9(7)V99", USAGE_COMP, FIELD_BINARY, 4, 10, 2, 0},
	    {"9(9)", USAGE_COMP, FIELD_BINARY, 4, 10, 0, 8},
	    {"S9(18)", USAGE_COMP, FIELD_BINARY, 8, 19, 0, 8},
	    {"9(18)", USAGE_COMP, FIELD_BINARY, 8, 20, 0, 0},
	    {"9(19)", USAGE_BINARY, FIELD_BINARY, 9, 22, 0, 0},
	    {"S9(37)", USAGE_BINARY, FIELD_BINARY, 16, 38, 0, 0},
	    {"9(7)", USAGE_COMP_X, FIELD_BINARY, 3, 8, 0, 4},
	    {"X(5)", USAGE_COMP_X, FIELD_BINARY, 5, 13, 0, 8},
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++)
	{
		Field field;

		CHECK(compile(cases[i].picture, (Clauses){.usage = cases[i].usage}, (FieldRules){0},
		              &field) &&
		          field.kind == cases[i].kind && field.size == cases[i].size &&
		          field.precision == cases[i].precision && field.scale == cases[i].scale &&
		          field_integer_size(&field) == cases[i].integer_size,
		      "%s %s", cases[i].picture, usage_name(cases[i].usage));
	}
}

static void
malformed_pictures_point_at_the_character(void)
{
	static const struct
	{
		const char *picture;
		size_t offset;
	} cases[] = {
	    {"9(2000000000)", 2},
	    {"X(9999999)X(9999999)", 10},
	    {"9(0)", 1},
	    {"9(3", 1},
	    {"9()", 1},
	    {"(3)9", 0},
	    {"9S9", 1},
	    {"9V9V9", 3},
	    {"9P9", 2},
	    {"9VPP", 2},
	    {"PPV9", 2},
	    {"99C", 2},
	    {"XV9", 1},
	    {"SZZ9", 1},
	    {"9Q", 1},
	    {"SV", 0},
	    {"$", 0},
	    {"S99.", 3},
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++)
	{
		const char *text = cases[i].picture;
		Picture picture;
		Fault fault;

		CHECK(!picture_parse(text, strlen(text), (PictureStyle){0}, &picture, &fault) &&
		          fault.offset == cases[i].offset,
		      "%s", text);
	}
}

/* The sizes of S9(1) to S9(18). */
static void
binary_sizes_follow_the_rule(void)
{
	static const char *const sizes[] = {[BINARY_2_4_8] = "222244444888888888",
	                                    [BINARY_1_2_4_8] = "112244444888888888",
	                                    [BINARY_1_TO_8] = "112233444556667788"};

	for (BinarySizes rule = BINARY_2_4_8; rule <= BINARY_1_TO_8; rule++)
	{
		char text[20] = "S";
		Field field;

		for (int i = 0; sizes[rule][i] != '\0'; i++)
		{
			text[i + 1] = '9';
			CHECK(compile(text, (Clauses){.usage = USAGE_COMP}, (FieldRules){.binary_sizes = rule},
			              &field) &&
			          (int) field.size == sizes[rule][i] - '0',
			      "%s by rule %d", text, (int) rule);
		}
	}
}

static void
a_group_sign_reaches_only_signed_display_items(void)
{
	Clauses group = {.sign = SIGN_LEADING, .sign_separate = true};
	Clauses display = {0};
	Clauses packed = {.usage = USAGE_COMP_3};
	FieldRules rules = {0};
	Field field;

	clauses_inherit(&display, &group);
	clauses_inherit(&packed, &group);
	CHECK(compile("S999", display, rules, &field) && field.size == 4, "signed");
	CHECK(compile("999", display, rules, &field) && field.size == 3, "unsigned");
	CHECK(compile("XXX", display, rules, &field) && field.size == 3, "text");
	CHECK(compile("S999", packed, rules, &field) && field.size == 2, "packed");
	CHECK(compile("999", group, rules, &field) && field.size == 4, "its own clause, without S");
}

static void
special_names_change_symbols(void)
{
	FieldRules rules = {.style = {.decimal_comma = true, .currency = 'W'}};
	Field field;

	CHECK(compile("WW.WW9,99", (Clauses){0}, rules, &field) && field.digits == 6 &&
	          field.scale == 2,
	      "decimal comma and currency");
}

int
main(void)
{
	RUN(pictures_are_measured);
	RUN(malformed_pictures_point_at_the_character);
	RUN(binary_sizes_follow_the_rule);
	RUN(a_group_sign_reaches_only_signed_display_items);
	RUN(special_names_change_symbols);
	return check_finish();
}
