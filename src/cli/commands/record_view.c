/* Prints a record in hex and as characters, and marks its bad field. */
#include "cli/commands/record_view.h"

#include <stdio.h>

#include "codepage/utf8.h"

#define BYTES_PER_LINE ((size_t) 16)
#define MOST_BYTES (12 * BYTES_PER_LINE)
#define BYTES_BEFORE_FIELD (4 * BYTES_PER_LINE)
#define MARGIN "          " /* as wide as a line's offset */

/* Prints the byte's character, or a period if it has none that can be seen. */
static void
print_character(const Codepage *page, uint8_t byte)
{
	char text[CODEPAGE_DECODED_SIZE(1) + 1];
	DecodedText decoded;
	Fault ignored;
	size_t position = 0;
	bool decodes = codepage_decode(page, &byte, 1, text, &decoded, &ignored) && decoded.length > 0;
	int32_t character = decodes ? utf8_next(text, decoded.length, &position) : 0;

	/* U+00AD, the soft hyphen, takes no room on most screens. */
	if ((character >= ' ' && character < 0x7F) || (character > 0xA0 && character != 0xAD))
		(void) printf("%.*s", (int) position, text);
	else
		(void) putchar('.');
}

static void
print_bytes(Span record, size_t start, const Codepage *page)
{
	size_t end = start + BYTES_PER_LINE;

	(void) printf("%8zu  ", start);
	for (size_t i = start; i < end; i++)
		(void) (i < record.length ? printf("%02X ", record.bytes[i]) : printf("   "));
	(void) printf(" |");
	for (size_t i = start; i < end && i < record.length; i++)
		print_character(page, record.bytes[i]);
	(void) printf("|\n");
}

/* Marks the bytes from `first` up to `past` in the line at `start`. */
static void
print_marks(size_t start, size_t first, size_t past)
{
	size_t end = start + BYTES_PER_LINE;

	if (first >= end || past <= start)
		return;
	(void) printf(MARGIN);
	for (size_t i = start; i < end; i++)
		(void) printf(i >= first && i < past ? "^^ " : "   ");
	(void) printf("  ");
	for (size_t i = start; i < end && i < past; i++)
		(void) putchar(i >= first ? '^' : ' ');
	(void) putchar('\n');
}

void
view_record(const Reject *reject, const Codepage *page)
{
	Span record = reject->record;
	size_t first = (size_t) (reject->bytes.bytes - record.bytes);
	size_t past = reject->field ? first + reject->bytes.length : first;
	size_t start = 0;

	if (record.length > MOST_BYTES && first > BYTES_BEFORE_FIELD)
		start = (first - BYTES_BEFORE_FIELD) / BYTES_PER_LINE * BYTES_PER_LINE;
	for (size_t line = start; line < record.length && line < start + MOST_BYTES;
	     line += BYTES_PER_LINE)
	{
		print_bytes(record, line, page);
		print_marks(line, first, past);
	}
	if (record.length > MOST_BYTES)
		(void) printf(MARGIN "(of %zu bytes)\n", record.length);
}
