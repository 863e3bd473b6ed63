/* Counts the lines that have the shape of DDS or of assembler. */
#include "language/unread.h"

#include <string.h>

#include "base/ascii.h"

#define DDS_FORM_COLUMN 6
#define DDS_NAME_COLUMN 19

/* Takes the next word off a line. */
static Word
take_word(Word *line)
{
	size_t start = 0;
	size_t end;
	Word word;

	while (start < line->length && strchr(" \t", line->text[start]))
		start++;
	for (end = start; end < line->length && !strchr(" \t", line->text[end]);)
		end++;
	word = (Word){line->text + start, end - start};
	*line = (Word){line->text + end, line->length - end};
	return word;
}

/* DDS has an A in column 6, and blanks from there up to the name or its type in column 17. */
static bool
is_dds_line(Word line)
{
	if (line.length > DDS_NAME_COLUMN && ascii_upper(line.text[DDS_FORM_COLUMN - 1]) == 'A' &&
	    strspn(line.text + DDS_FORM_COLUMN, " ") >= strlen("7890123456"))
	{
		Word rest = {line.text + DDS_FORM_COLUMN, line.length - DDS_FORM_COLUMN};

		return !is_digit(*take_word(&rest).text);
	}
	return word_is(take_word(&line), "A") && word_is(take_word(&line), "R");
}

/* An operation such as DS follows a label in column 1, or blanks. */
static bool
is_assembler_line(Word line)
{
	static const char *const operations[] = {"DSECT", "DS", "DC", NULL};

	if (line.length == 0 || *line.text == '*' || is_digit(*line.text))
		return false;
	if (!strchr(" \t", *line.text))
		take_word(&line);
	return word_in(take_word(&line), operations);
}

/* Whether more lines have the shape that `has_shape` tests than have a COBOL picture. */
static bool
outnumbers_pictures(const char *text, bool (*has_shape)(Word line))
{
	size_t lines = 0;
	size_t pictures = 0;

	for (; *text; text += strspn(text, "\r\n"))
	{
		Word line = {text, strcspn(text, "\r\n")};

		text += line.length;
		lines += has_shape(line);
		for (Word word; (word = take_word(&line)).length > 0;)
			pictures += word_is(word, "PIC") || word_is(word, "PICTURE");
	}
	return lines > pictures;
}

bool
dds_recognise(const char *text)
{
	return outnumbers_pictures(text, is_dds_line);
}

bool
dsect_recognise(const char *text)
{
	return outnumbers_pictures(text, is_assembler_line);
}
