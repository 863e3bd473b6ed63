/*
 * Finds the code in each line, without its margins and comments.
 *
 * Copybooks do not say what their format is, and many lose their margins on the way. The left
 * margin is decided by a vote of all lines. Text past column 72 is dropped only where it cannot be
 * code, or the lines are numbered as cards are.
 */
#include "language/cobol/lines.h"

#include <string.h>

#include "language/cobol/words.h"

#define INDICATOR_COLUMN 7
#define LAST_CODE_COLUMN 72
#define CARD_WIDTH 80
#define LABEL_SIZE 8
#define TAB_WIDTH 8

typedef enum Margin
{
	MARGIN_EMPTY,
	MARGIN_COMMENT,  /* a comment starts in it */
	MARGIN_SEQUENCE, /* surely no code */
	MARGIN_UNCLEAR,
	MARGIN_LEVEL, /* it starts like an entry */
	MARGIN_CODE   /* surely code */
} Margin;

int
lines_blank_size(const LineReader *reader, const char *at, const char *end)
{
	if (at >= end)
		return 0;
	if (*at == ' ' || *at == '\t' || *at == '\f')
		return 1;
	/* Pages on the web indent with no-break spaces. */
	return !reader->encoding && end - at >= 2 && memcmp(at, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

static TextRange
trim(const LineReader *reader, TextRange span)
{
	int size;

	while ((size = lines_blank_size(reader, span.start, span.end)) > 0)
		span.start += size;
	for (size = 1; size <= 2 && span.end - span.start >= size; size++)
	{
		if (lines_blank_size(reader, span.end - size, span.end) == size)
		{
			span.end -= size;
			size = 0;
		}
	}
	return span;
}

static bool
is_empty(TextRange span)
{
	return span.start >= span.end;
}

static Word
first_word(const LineReader *reader, TextRange span)
{
	const char *end = span.start;

	while (end < span.end && !lines_blank_size(reader, end, span.end))
		end++;
	if (end > span.start && end[-1] == '.')
		end--;
	return (Word){span.start, (size_t) (end - span.start)};
}

static Word
last_word(TextRange span)
{
	const char *start = span.end;

	while (start > span.start && start[-1] != ' ' && start[-1] != '\t')
		start--;
	return (Word){start, (size_t) (span.end - start)};
}

/* Moves over a line until `column` or its end; *reached is the column there. */
static const char *
advance(const LineReader *reader, TextRange line, int column, int *reached)
{
	const char *at = line.start;

	for (*reached = 1; at < line.end && *reached < column;)
	{
		*reached += *at == '\t' ? TAB_WIDTH - (*reached - 1) % TAB_WIDTH : 1;
		at += source_character_size(reader->encoding, at);
	}
	return at < line.end ? at : line.end;
}

static int
width_of(const LineReader *reader, const char *start, const char *end)
{
	int column;

	advance(reader, (TextRange){start, end}, INT32_MAX, &column);
	return column - 1;
}

static TextRange
take_line(const LineReader *reader, const char **next)
{
	TextRange line = {*next, *next};

	while (line.end < reader->text.end && *line.end != '\n' && *line.end != '\r')
		line.end++;
	*next = line.end + (line.end < reader->text.end);
	if (*next < reader->text.end && line.end[0] == '\r' && line.end[1] == '\n')
		++*next;
	return line;
}

void
lines_locate(const LineReader *reader, const char *at, int *line, int *column)
{
	const char *next = reader->text.start;
	TextRange found = take_line(reader, &next);

	for (*line = 1; found.end < at && next < reader->text.end; ++*line)
		found = take_line(reader, &next);
	*column = width_of(reader, found.start, at < found.end ? at : found.end) + 1;
}

/* Splits a line at column 7. The indicator is a blank where the line has none. */
static char
split_margin(const LineReader *reader, TextRange line, TextRange *area, TextRange *rest)
{
	int column;
	const char *at = advance(reader, line, INDICATOR_COLUMN, &column);

	*area = trim(reader, (TextRange){line.start, at});
	*rest = (TextRange){at, line.end};
	if (at == line.end || column > INDICATOR_COLUMN || lines_blank_size(reader, at, line.end))
		return ' ';
	if ((*at == 'D' || *at == 'd') && (at + 1 == line.end || at[1] == ' '))
	{
		rest->start++;
		return '*';
	}
	rest->start += *at == '*' || *at == '/' || *at == '-';
	return *at == '/' ? '*' : *at;
}

/* Whether the line is Librarian's -INC or Panvalet's ++INCLUDE, which may start in the margin. */
static bool
is_include_line(const LineReader *reader, TextRange line)
{
	TextRange code = trim(reader, line);
	Word word = first_word(reader, code);

	return word_is_librarian(word) &&
	       !word_starts_clause(
	           first_word(reader, trim(reader, (TextRange){word.text + word.length, code.end})));
}

/* Whether columns 1-6 hold nothing but digits and blanks. */
static bool
is_numbers(TextRange area)
{
	while (area.start < area.end && (is_digit(*area.start) || *area.start == ' '))
		area.start++;
	return is_empty(area);
}

/* What columns 1-6 of a line look like. */
static Margin
judge_margin(const LineReader *reader, TextRange line)
{
	TextRange area;
	TextRange rest;
	char indicator = split_margin(reader, line, &area, &rest);
	Word word = first_word(reader, area);
	bool one_word = word.text + word.length == area.end;
	bool level = word_level(word) > 0;
	bool before_entry = word_level(first_word(reader, trim(reader, rest))) > 0;

	if (is_empty(area) || is_include_line(reader, line))
		return MARGIN_EMPTY;
	/* A tag like *FIX1 may stand before an entry. */
	if (*area.start == '*')
		return indicator == ' ' && one_word && before_entry && word.length > 1 &&
		               area.end[-1] != '*'
		           ? MARGIN_UNCLEAR
		           : MARGIN_COMMENT;
	if (word_starts_clause(word) && indicator != '*')
		return MARGIN_CODE;
	if (!strchr(" *-", indicator) || (level && area.end[-1] == '.'))
		return MARGIN_CODE;
	if (one_word &&
	    ((word.length > 2 && word_is_digits(word)) ||
	     (indicator == '*' && !(rest.start < rest.end && *rest.start == '>')) || before_entry))
		return MARGIN_SEQUENCE;
	if (is_numbers(area) && (before_entry || indicator == '*'))
		return MARGIN_SEQUENCE;
	return level ? MARGIN_LEVEL : MARGIN_UNCLEAR;
}

/* Cuts a line at `*>`, and tells whether a literal is open at its end. */
static bool
cut_comment(TextRange *code)
{
	char quote = 0;

	for (const char *at = code->start; at < code->end; at++)
	{
		if (quote ? *at == quote : *at == '\'' || *at == '"')
			quote = (char) (quote ? 0 : *at);
		else if (!quote && *at == '*' && at + 1 < code->end && at[1] == '>')
			code->end = at;
	}
	return quote != 0;
}

/* Whether a trimmed line ends in something like 00000170 or LEDG0007. */
static bool
ends_in_label(TextRange code)
{
	if (code.end - code.start < LABEL_SIZE || !word_is_digits((Word){code.end - 2, 2}))
		return false;
	for (const char *at = code.end - LABEL_SIZE; at < code.end; at++)
		if (!is_digit(*at) && !is_letter(*at))
			return false;
	return true;
}

/* Whether a label follows a finished entry. There it can be nothing else, whatever its column. */
static bool
ends_in_sure_label(const LineReader *reader, TextRange code)
{
	TextRange before;

	if (!ends_in_label(code))
		return false;
	before = trim(reader, (TextRange){code.start, code.end - LABEL_SIZE});
	return !is_empty(before) && before.end[-1] == '.' && before.end < code.end - LABEL_SIZE &&
	       !cut_comment(&before);
}

/*
 * Whether a line has a label such as `3.` past column 72, after a finished entry or after nothing.
 * As code it would be a group without a name, and would end the groups that are open.
 */
static bool
has_level_as_label(const LineReader *reader, TextRange line, TextRange code)
{
	int column;
	const char *cut =
	    advance(reader, (TextRange){line.start, code.end}, LAST_CODE_COLUMN + 1, &column);
	TextRange head = trim(reader, (TextRange){code.start, cut});
	TextRange tail = trim(reader, (TextRange){cut, code.end});
	Word word = first_word(reader, tail);

	if (is_empty(tail) || word_level(word) == 0 || word.text[word.length] != '.')
		return false;
	if (is_empty(head))
		return true;

	/* With no blank between them, the two may be one picture or number, as in `ZZ9.` and `99.`. */
	return head.end[-1] == '.' && !cut_comment(&head) &&
	       (head.end < tail.start || (*word.text != '9' && !is_digit(head.end[-2])));
}

/* Whether what a line has past column 72 belongs to its code. */
static bool
tail_is_code(const LineReader *reader, TextRange line, TextRange code)
{
	int column;
	const char *cut =
	    advance(reader, (TextRange){line.start, code.end}, LAST_CODE_COLUMN + 1, &column);
	TextRange head = trim(reader, (TextRange){code.start, cut});
	TextRange tail = trim(reader, (TextRange){cut, code.end});
	bool joined = head.end == tail.start;
	Word word = first_word(reader, tail);

	if (is_empty(tail) || (tail.end - cut == LABEL_SIZE && ends_in_label(tail)) ||
	    has_level_as_label(reader, line, code))
		return false;
	if (is_empty(head) || head.end[-1] == '.')
	{
		if (word_level(word) > 0 && word.text + word.length < tail.end)
			return true;
		if (!is_empty(head))
			return joined && tail.end[-1] == '.' && is_digit(*tail.start);
	}
	if (tail.end[-1] == '.' || word_starts_clause(word))
		return true;
	if (!is_empty(head) && memchr(tail.start, ')', (size_t) (tail.end - tail.start)))
		return true;
	return !is_empty(head) && (joined ? tail.end - cut != LABEL_SIZE : tail.end - cut > LABEL_SIZE);
}

/* What follows the left margin of a line, trimmed; nothing for a comment. */
static TextRange
strip_left(const LineReader *reader, TextRange line, bool *continues)
{
	TextRange none = {line.end, line.end};
	TextRange area;
	TextRange code;
	char indicator = split_margin(reader, line, &area, &code);
	Margin margin = judge_margin(reader, line);
	bool has_margin = reader->format == COPYBOOK_FIXED ||
	                  (reader->format == COPYBOOK_AUTO && margin == MARGIN_EMPTY) ||
	                  (reader->fixed && margin != MARGIN_CODE && margin != MARGIN_COMMENT);

	*continues = false;
	if (is_include_line(reader, line))
		return trim(reader, line);
	if (has_margin && indicator == '*')
		return none;
	code = trim(reader, has_margin ? code : line);
	*continues = has_margin && indicator == '-';
	if (is_empty(code) || *continues)
		return code;
	if (*code.start == '*')
		return reader->awaits_picture && word_is_check_picture(first_word(reader, code)) ? code
		                                                                                 : none;
	if (!has_margin && code.start == line.start && *code.start == '/')
		return none;
	if (!has_margin && *code.start == '-' && code.start - line.start < INDICATOR_COLUMN &&
	    lines_blank_size(reader, code.start + 1, code.end))
	{
		*continues = true;
		return trim(reader, (TextRange){code.start + 1, code.end});
	}
	return code;
}

/* Drops the identification area and any comment; gives the last column that code may take, or 0. */
static int
strip_right(const LineReader *reader, TextRange line, TextRange *code)
{
	TextRange bare = *code;
	int width = width_of(reader, line.start, code->end);
	int last = 0;
	int column;

	cut_comment(&bare);
	bare = trim(reader, bare);
	if (reader->format == COPYBOOK_AUTO && bare.end == code->end && ends_in_label(*code) &&
	    (width == reader->labelled_width || ends_in_sure_label(reader, *code)))
		last = width - LABEL_SIZE;
	else if (reader->format == COPYBOOK_FIXED || (reader->fixed && !reader->wide) ||
	         (reader->format == COPYBOOK_AUTO && has_level_as_label(reader, line, bare)))
		last = LAST_CODE_COLUMN;
	if (last > 0)
		code->end = advance(reader, (TextRange){line.start, code->end}, last + 1, &column);
	if (code->end < code->start)
		code->end = code->start;
	cut_comment(code);
	*code = trim(reader, *code);
	return last;
}

/* Lines that steer a compiler's listing, or name the format. */
static bool
is_directive(const LineReader *reader, TextRange code)
{
	static const char *const alone[] = {"EJECT", "SKIP1", "SKIP2", "SKIP3", NULL};
	Word word = first_word(reader, code);
	const char *after = word.text + word.length;
	TextRange rest =
	    trim(reader, (TextRange){after + (after < code.end && *after == '.'), code.end});
	Word second = first_word(reader, rest);

	if (is_empty(rest))
		return word_in(word, alone);
	if (word_is(word, "TITLE"))
		return *rest.start == '\'' || *rest.start == '"';
	if (word_is(word, "$SET") && second.length >= strlen("SOURCEFORMAT"))
		return word_is((Word){second.text, strlen("SOURCEFORMAT")}, "SOURCEFORMAT");
	return word_is(word, ">>SOURCE") || (word_is(word, ">>") && word_is(second, "SOURCE"));
}

CodeLine
lines_next(LineReader *reader)
{
	static const char *const before_picture[] = {"PIC", "PICTURE", "IS", NULL};

	while (reader->next < reader->text.end)
	{
		TextRange line = take_line(reader, &reader->next);
		CodeLine found = {.number = ++reader->number};
		int last;

		found.code = strip_left(reader, line, &found.continues);
		if (is_empty(found.code))
			continue;
		last = strip_right(reader, line, &found.code);
		if (is_empty(found.code) || (!found.continues && is_directive(reader, found.code)))
			continue;
		found.padding = last > 0 ? last - width_of(reader, line.start, found.code.end) : 0;
		reader->awaits_picture = word_in(last_word(found.code), before_picture);
		return found;
	}
	return (CodeLine){.number = reader->number};
}

/* Decides by a vote of all lines whether columns 1-6 are a margin. */
static void
survey_left(LineReader *reader)
{
	size_t votes[MARGIN_CODE + 1] = {0};

	for (const char *next = reader->text.start; next < reader->text.end;)
		votes[judge_margin(reader, take_line(reader, &next))]++;
	reader->fixed = votes[MARGIN_SEQUENCE] >= votes[MARGIN_LEVEL] + votes[MARGIN_CODE];
	reader->numbered = reader->fixed && votes[MARGIN_SEQUENCE] > votes[MARGIN_EMPTY];
}

/* Decides whether code runs past column 72, and where labels end. */
static void
survey_right(LineReader *reader)
{
	for (const char *next = reader->text.start; next < reader->text.end;)
	{
		TextRange line = take_line(reader, &next);
		bool continues;
		TextRange code = strip_left(reader, line, &continues);
		bool has_tab = memchr(line.start, '\t', (size_t) (line.end - line.start)) != NULL;

		cut_comment(&code);
		code = trim(reader, code);
		if (is_empty(code))
			continue;
		if (ends_in_sure_label(reader, code))
		{
			if (!has_tab && reader->labelled_width != CARD_WIDTH)
				reader->labelled_width = width_of(reader, line.start, code.end);
		}
		else if ((has_tab || !reader->numbered) && tail_is_code(reader, line, code))
			reader->wide = true;
	}
	if (reader->fixed && reader->labelled_width == 0)
		reader->labelled_width = CARD_WIDTH;
}

bool
lines_may_be_fixed(const LineReader *reader)
{
	for (const char *next = reader->text.start; next < reader->text.end;)
	{
		TextRange line = take_line(reader, &next);
		TextRange area;
		TextRange rest;
		char indicator = split_margin(reader, line, &area, &rest);
		Word word = first_word(reader, area);

		if (is_include_line(reader, line) || indicator == '*')
			continue;
		if (!strchr(" -", indicator) || word_starts_clause(word) || word_is(word, "COPY"))
			return false;

		/* An entry that lies wholly in the margin, or its level and name, would be lost. */
		if (word_level(word) > 0 && !is_numbers(area) &&
		    word_level(first_word(reader, trim(reader, rest))) == 0)
			return false;
	}
	return true;
}

void
lines_open(LineReader *reader, const char *text, CopybookFormat format,
           const SourceEncoding *encoding)
{
	size_t length = strlen(text);
	TextRange all = {text, text + length};
	const char *end = all.end;

	if (length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0)
		all.start += 3;
	while (end > all.start && strchr(" \r\n\x1A", end[-1]))
		all.end = *--end == '\x1A' ? end : all.end;
	*reader = (LineReader){.encoding = encoding, .format = format, .text = all, .next = all.start};
	if (reader->format == COPYBOOK_AUTO)
	{
		survey_left(reader);
		survey_right(reader);
	}
}
