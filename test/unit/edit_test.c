/* Properties of the editor over generated pictures, masks and patterns. */
#include <stdio.h>
#include <string.h>

#include "check.h"
#include "edit/editor.h"
#include "edit/figure.h"
#include "round_trip.h"

#define PICK(choices) ((choices)[check_random() % (sizeof(choices) / sizeof *(choices))])
#define PICTURE_SIZE 128

/* Up to 38 digits, many of them zeros. */
static Uint128
random_units(int digits)
{
	Uint128 units = 0;

	for (uint64_t left = check_random() % ((unsigned) digits + 1); left > 0; left--)
		units = units * 10 + (check_random() % 3 == 0 ? 0 : check_random() % 10);
	return units;
}

/* Pieces in a plausible order; the compiler decides whether they make a picture. */
static void
random_picture(char text[PICTURE_SIZE])
{
	static const char *const leads[] = {"", "", "", "+", "-", "$", "-$", "$B", "S", "B", "VPP"};
	static const char *const strings[] = {"",    "Z",     "ZZ,ZZ", "*,***", "**B*",
	                                      "$$",  "$,$$$", "++/+",  "--B-",  "SS.SSS",
	                                      "Z0Z", "Z(19)", "<DM>>>"};
	static const char *const wholes[] = {"", "", "9", ",999", "9/99", "YY", "T9", "9I", "R", "90"};
	static const char *const points[] = {"", ".", ".", "V", "V.", ".V", "PP"};
	static const char *const parts[] = {"", "99", "9B9", "ZZ", "**", "$$", "++", "Y9", "9(17)"};
	static const char *const trails[] = {"", "", "+", "-", "CR", "BDB", "S", "B$", "F(-2)", "F(3)"};

	(void) snprintf(text, PICTURE_SIZE, "%s%s%s%s%s%s", PICK(leads), PICK(strings), PICK(wholes),
	                PICK(points), PICK(parts), PICK(trails));
}

static const EditPicture *
next_picture(char text[PICTURE_SIZE])
{
	static const char *const currencies[] = {"$", "EUR ", "Fr."};
	const EditPicture *picture;
	Fault fault;

	for (;;)
	{
		EditOptions options = {(EditLanguage) (check_random() % 3), check_random() % 4 == 0,
		                       check_random() % 4 == 0, PICK(currencies), 0};

		random_picture(text);
		if (edit_picture_compile(text, strlen(text), &options, &check_arena, &picture, &fault))
			return picture;
	}
}

static void
reading_undoes_a_picture(void)
{
	for (int i = 0; i < 5000; i++)
	{
		char text[PICTURE_SIZE];
		const EditPicture *picture = next_picture(text);

		for (int k = 0; k < 20; k++)
		{
			const char *problem = round_trip_picture(
			    picture, random_units(edit_picture_shape(picture)->digits), k % 2);

			if (!CHECK(!problem, "%s: %s", text, problem))
				return;
		}
	}
}

static void
stencils_print_as_the_picture_does(void)
{
	int compared = 0;

	for (int i = 0; i < 5000; i++)
	{
		char spelling[PICTURE_SIZE];
		const EditPicture *picture = next_picture(spelling);
		Stencils stencils = {0};

		stencils_cut(picture, &stencils);
		for (int k = 0; k < 40 && stencils.scale >= 0; k++)
		{
			int64_t units = (int64_t) random_units(k % STENCIL_MAX_DIGITS + 1);
			SmallDecimal small = {check_random() % 2 ? -units : units, stencils.scale};
			Decimal value = decimal_make((uint64_t) units, small.scale, small.value < 0);
			char fast[STENCIL_SIZE];
			char text[EDIT_TEXT_SIZE];
			size_t length;
			Fault fault;

			if (!stencils_fit(&stencils, small))
				continue;
			compared++;
			stencils_print(&stencils, small, fast);
			CHECK(edit_picture_print(picture, &value, EDIT_OVERFLOW_ERROR, text, &length, &fault) &&
			          length == stencils.length && memcmp(text, fast, length) == 0,
			      "%s of %lld", spelling, (long long) small.value);
		}
	}
	CHECK(compared > 10000, "only %d values fitted a stencil", compared);
}

/* With one character changed, text is refused or is just what another value prints. */
static void
damage_is_never_misread(void)
{
	static const char damage[] = "0123456789 ,.*$+-/CRx";
	int refused = 0;

	for (int i = 0; i < 20000; i++)
	{
		char spelling[PICTURE_SIZE];
		const EditPicture *picture = next_picture(spelling);
		const EditShape *shape = edit_picture_shape(picture);
		Decimal value = figure_value(random_units(shape->digits), shape->scale, i % 2);
		char text[EDIT_TEXT_SIZE];
		char again[EDIT_TEXT_SIZE];
		size_t length;
		Fault fault;

		CHECK(edit_picture_print(picture, &value, EDIT_OVERFLOW_ERROR, text, &length, &fault), "%s",
		      spelling);
		text[check_random() % length] = damage[check_random() % (sizeof damage - 1)];
		if (!edit_picture_read(picture, text, length, &value, &fault))
			refused++;
		else if (value.coefficient != 0 && !strchr(spelling, 'T'))
			CHECK(
			    edit_picture_print(picture, &value, EDIT_OVERFLOW_ERROR, again, &length, &fault) &&
			        figure_matches(figure_trim(text, length), again, length),
			    "%s misread [%.*s]", spelling, (int) length, text);
	}
	CHECK(refused > 10000, "only %d damaged figures were refused", refused);
}

static void
check_editor(const char *pattern, const EditorOptions *options, int digits, bool is_signed)
{
	const Editor *editor;
	Fault fault;

	if (!CHECK(editor_compile(pattern, strlen(pattern), options, &check_arena, &editor, &fault),
	           "%s was refused", pattern))
		return;
	for (int i = 0; i < 40; i++)
	{
		Decimal value = decimal_make(random_units(digits), options->scale, is_signed && i % 2);
		char text[EDITOR_TEXT_SIZE];
		size_t length;
		Decimal read;

		CHECK(editor_print(editor, &value, text, &length, &fault) &&
		          editor_read(editor, text, length, &read, &fault) &&
		          decimal_compare(&value, &read) == 0,
		      "%s with %d digits", pattern, digits);
	}
}

static void
reading_undoes_a_mask(void)
{
	for (int mask = 0; mask <= 26; mask++)
		for (int digits = 1; digits <= (mask >= 6 && mask <= 9 ? 6 : 31); digits++)
		{
			EditorOptions options = {
			    .has_scale = true, .scale = digits % 3, .has_digits = true, .digits = digits};
			char name[16];

			(void) snprintf(name, sizeof name, "M%d", mask);
			check_editor(name, &options, digits, mask < 6 || mask > 11);
		}
}

static void
reading_undoes_an_ed_pattern(void)
{
	static const char *const gaps[] = {"", "", "", "6B", "4B", "F0"};
	static const char *const selectors[] = {"20", "20", "20", "21"};

	for (int i = 0; i < 380; i++)
	{
		int digits = i % DECIMAL_MAX_DIGITS + 1;
		EditorOptions options = {
		    .has_scale = true, .scale = i % 4, .translator = round_trip_translator};
		char pattern[ED_MAX_PATTERN];
		int length = snprintf(pattern, sizeof pattern, "%s", i % 3 ? "40" : "5C");

		for (int k = 0; k < digits; k++)
			length += snprintf(pattern + length, sizeof pattern - (size_t) length, "%s%s%s",
			                   PICK(gaps), PICK(selectors), k == digits - 1 ? "C3D9" : "");
		check_editor(pattern, &options, digits, true);
	}
}

int
main(void)
{
	RUN(reading_undoes_a_picture);
	RUN(stencils_print_as_the_picture_does);
	RUN(damage_is_never_misread);
	RUN(reading_undoes_a_mask);
	RUN(reading_undoes_an_ed_pattern);
	return check_finish();
}
