/* Tests of what bytes and decoded text look like. */
#ifndef DIAGNOSIS_TEXT_H
#define DIAGNOSIS_TEXT_H

#include "diagnosis/evidence.h"

/* The bytes of a survey's histogram, NULs and high-values aside. */
typedef struct TextFamilies
{
	size_t total;
	size_t own;              /* letters, digits and blanks in the file's code page */
	size_t foreign;          /* the same in the other family, and nothing likely in this one */
	size_t printable_abroad; /* any printable character in the other family */
} TextFamilies;

/* The two families are EBCDIC, and the pages that are based on ASCII. */
TextFamilies text_families(const Survey *survey);

/* Whether decoded text has control characters. Tabs do not count. */
bool text_has_controls(const char *text, const DecodedText *decoded);

/*
 * Whether trimmed text starts with a blank or has a wide gap, as when it straddles two fields.
 * Digits that stand at the right edge of their field do not count.
 */
bool text_is_ragged(const char *text, size_t length, bool fills_field);

/* Whether each byte is a printable ASCII character in the page, or a NUL. */
bool bytes_are_text(const Codepage *page, Span bytes);

bool is_high_values(Span bytes);

/* Whether the byte is a line feed, a carriage return or a new line, in the page or in ASCII. */
bool is_line_end(const Codepage *page, uint8_t byte);

/* Whether the byte is a blank, a low-value or a high-value. */
static inline bool
is_padding(const Codepage *page, uint8_t byte)
{
	return byte == page->blank || byte == 0 || byte == 0xFF;
}

#endif
