/* A copybook's lines of code, without margins and comments, in fixed format or free. */
#ifndef LANGUAGE_COBOL_LINES_H
#define LANGUAGE_COBOL_LINES_H

#include "base/encoding.h"
#include "options/options.h"

/* Bytes of the copybook. */
typedef struct TextRange
{
	const char *start;
	const char *end;
} TextRange;

typedef struct CodeLine
{
	TextRange code; /* no blanks at either end; code.start is NULL after the last line */
	int number;
	bool continues; /* the line before it */
	int padding;    /* the blanks that a literal left open takes in, up to the right margin */
} CodeLine;

typedef struct LineReader
{
	const SourceEncoding *encoding;
	CopybookFormat format;
	TextRange text;
	const char *next;
	int number;
	bool awaits_picture;

	/* What the text as a whole shows. */
	bool fixed;         /* columns 1-6 are no code */
	bool numbered;      /* and are in use, so columns 73 on are surely none either */
	bool wide;          /* code runs past column 72 */
	int labelled_width; /* of lines that end in an identification of 8 characters, or 0 */
} LineReader;

/* Starts at the first line. With COPYBOOK_AUTO, looks at all lines to find the margins. */
void lines_open(LineReader *reader, const char *text, CopybookFormat format,
                const SourceEncoding *encoding);

/* Whether every line can be read in fixed format: column 7 is blank or an indicator. */
bool lines_may_be_fixed(const LineReader *reader);

/* The next line that has code. */
CodeLine lines_next(LineReader *reader);

/* The line and the column, both from 1, of a byte of the copybook. */
void lines_locate(const LineReader *reader, const char *at, int *line, int *column);

/* The bytes of the blank at `at`, or 0 if there is none. */
int lines_blank_size(const LineReader *reader, const char *at, const char *end);

#endif
