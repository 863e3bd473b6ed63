/*
 * The input is a byte of options, eight bytes of a number, a pattern of any kind, and after a
 * newline some text to read. What is printed must read back, and what is read must print.
 */
#include <string.h>

#include "check.h"
#include "decimal/decimal.h"
#include "edit/editor.h"
#include "fuzz.h"
#include "round_trip.h"

#define HEADER_SIZE 9

static EditorOptions
options_from(unsigned bits)
{
	return (EditorOptions){.picture = {.language = (EditLanguage) ((bits & 3) % 3),
	                                   .blank_when_zero = bits & 4,
	                                   .decimal_comma = bits & 8,
	                                   .currency = bits & 16 ? "Fr. " : NULL},
	                       .floats_symbol = bits & 32,
	                       .has_scale = bits & 64,
	                       .scale = 3,
	                       .overflow = bits & 128 ? EDIT_OVERFLOW_TRUNCATE : EDIT_OVERFLOW_ERROR,
	                       .translator = round_trip_translator};
}

static void
exercise(const Editor *editor, uint64_t number, const char *text, size_t length)
{
	Decimal value = decimal_make(number >> 8, (int) (number >> 1 & 31), number & 1);
	char printed[EDITOR_TEXT_SIZE];
	size_t printed_length;
	Fault fault;

	if (editor_print(editor, &value, printed, &printed_length, &fault))
		require(printed_length > 0 && !memchr(printed, '\0', printed_length));
	if (editor_read(editor, text, length, &value, &fault))
		require(value.coefficient < decimal_powers[DECIMAL_MAX_DIGITS] &&
		        editor_print(editor, &value, printed, &printed_length, &fault));
	else
		require(fault.offset <= length);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size < HEADER_SIZE)
		return 0;

	const char *pattern = (const char *) data + HEADER_SIZE;
	const char *end = (const char *) data + size;
	const char *newline = memchr(pattern, '\n', size - HEADER_SIZE);
	const char *text = newline ? newline + 1 : end;
	size_t length = (size_t) ((newline ? newline : end) - pattern);
	EditorOptions options = options_from(data[0]);
	const EditPicture *picture;
	const Editor *editor;
	uint64_t number;
	Fault fault;

	memcpy(&number, data + 1, sizeof number);
	if (editor_compile(pattern, length, &options, &check_arena, &editor, &fault))
		exercise(editor, number, text, (size_t) (end - text));
	else
		require(fault.offset <= length || fault.offset == EDITOR_NO_OFFSET);
	if (edit_picture_compile(pattern, length, &options.picture, &check_arena, &picture, &fault))
		require(!round_trip_picture(picture, (Uint128) number * (number >> 8), number & 1));
	check_release();
	return 0;
}
