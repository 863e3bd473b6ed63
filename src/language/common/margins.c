/* Blanks the margins of a source, so that all else keeps its line and column. */
#include "language/common/margins.h"

#include <string.h>

#include "language/source.h"

#define SEQUENCE_LENGTH 8
#define SEQUENCE_DIGITS 3 /* at least, at its end; a program's name may come first */

static char *
next_line(char *line)
{
	line += strcspn(line, "\n");
	return *line ? line + 1 : line;
}

/* What the line has after column 72, without trailing blanks. */
static Word
right_margin(const char *line, const SourceEncoding *encoding)
{
	size_t length;

	for (int column = 0; column < RIGHT_MARGIN && *line && *line != '\n'; column++)
		line += source_character_size(encoding, line);
	length = strcspn(line, "\n");
	while (length > 0 && (unsigned char) line[length - 1] <= ' ')
		length--;
	return (Word){line, length};
}

static bool
is_sequence_number(Word word)
{
	for (size_t i = 0; i < word.length; i++)
		if (!is_letter(word.text[i]) && !is_digit(word.text[i]) && !strchr(" $#@", word.text[i]))
			return false;
	return word.length == SEQUENCE_LENGTH &&
	       word_is_digits((Word){word.text + word.length - SEQUENCE_DIGITS, SEQUENCE_DIGITS});
}

/* Whether all that stands after column 72 is sequence numbers. */
static bool
has_right_margin(char *text, const SourceEncoding *encoding)
{
	for (char *line = text; *line; line = next_line(line))
	{
		Word margin = right_margin(line, encoding);

		if (margin.length > 0 && !is_sequence_number(margin))
			return false;
	}
	return true;
}

static bool
is_process_line(const char *line)
{
	size_t length = strlen("PROCESS");

	return (*line == '*' || *line == '%') && strnlen(line + 1, length) == length &&
	       word_is((Word){line + 1, length}, "PROCESS");
}

/*
 * Whether column 1 holds nothing but the printer's codes. A 1 there could also be the level of a
 * structure, so it counts as a code only where no name follows a blank.
 */
static bool
has_left_margin(char *text)
{
	for (char *line = text; *line; line = next_line(line))
	{
		bool is_level =
		    *line == '1' && line[1] == ' ' && is_letter(line[2]) && ascii_upper(line[2]) != 'D';

		if ((unsigned char) *line > ' ' && !is_process_line(line) &&
		    (!strchr("01-+", *line) || is_digit(line[1]) || is_level))
			return false;
	}
	return true;
}

/* Makes a line feed of each lone CR, and a blank of each no-break space, which web pages use. */
static void
make_white_space_plain(char *text, const SourceEncoding *encoding)
{
	char *end = text;

	for (const char *at = text; *at; at++)
	{
		if (!encoding && strncmp(at, "\xC2\xA0", 2) == 0)
		{
			*end++ = ' ';
			at++;
		}
		else
			*end++ = (char) (*at == '\r' && at[1] != '\n' ? '\n' : *at);
	}
	*end = '\0';
}

char *
margins_blank(const char *source, bool carriage_control, const Options *options, const Arena *arena)
{
	const SourceEncoding *encoding = options->source_encoding;
	char *text = word_copy(word_of(source_split_records(source, encoding, arena)), arena);
	bool fixed = options->copybook_format == COPYBOOK_FIXED;
	bool detect = options->copybook_format == COPYBOOK_AUTO;

	if (strncmp(text, "\xEF\xBB\xBF", 3) == 0) /* a byte order mark */
		text += 3;
	make_white_space_plain(text, encoding);

	bool right = fixed || (detect && has_right_margin(text, encoding));
	bool left = carriage_control && (fixed || (detect && has_left_margin(text)));

	for (char *line = text; *line; line = next_line(line))
	{
		Word margin = right_margin(line, encoding);

		/* Eight digits there are a sequence number even if other lines run on. */
		if (right || (detect && margin.length == SEQUENCE_LENGTH && word_is_digits(margin)))
			memset(line + (margin.text - line), ' ', margin.length);
		if (left && *line > ' ' && !is_process_line(line))
			*line = ' ';
	}
	return text;
}
