/* What is known about a code page once it is open. It is plain data, and needs no closing. */
#ifndef CODEPAGE_PAGE_H
#define CODEPAGE_PAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CODEPAGE_DEFAULT "cp037"
#define CODEPAGE_NAME_SIZE 64
#define CODEPAGE_NONE (-1)

/* Where a page has its blank, digits and letters. */
typedef enum CodepageFamily
{
	CODEPAGE_EBCDIC,
	CODEPAGE_ASCII,
	CODEPAGE_USASCII8
} CodepageFamily;

typedef enum CodepageKind
{
	CODEPAGE_SINGLE_BYTE,
	CODEPAGE_SHIFTED,     /* double bytes between shift-out (0E) and shift-in (0F) */
	CODEPAGE_DOUBLE_BYTE, /* nothing but double bytes */
	CODEPAGE_MULTIBYTE,   /* Shift JIS, EUC and the like */
	CODEPAGE_UTF8
} CodepageKind;

/* How a field holds its characters. */
typedef enum TextForm
{
	TEXT_ALPHANUMERIC, /* PIC X, PIC A */
	TEXT_GRAPHIC,      /* PIC G, DISPLAY-1: the page's double bytes, without shift codes */
	TEXT_NATIONAL      /* PIC N: UTF-16, big-endian, whatever the page */
} TextForm;

typedef struct Codepage
{
	char name[CODEPAGE_NAME_SIZE]; /* one spelling for each page: cp037, cp1047-swaplfnl, utf8 */
	CodepageFamily family;
	CodepageKind kind;
	uint8_t blank;
	int32_t characters[256]; /* the code point of each byte on its own, or CODEPAGE_NONE */
	uint8_t ascii[256];      /* the same where it is U+0001 to U+007F, else 0x80 */

	/* Private to src/codepage. */
	bool one_way[256];          /* the byte's character is written as another byte */
	uint8_t likely_bytes[1024]; /* by the low bits of a code point */
	char converter[CODEPAGE_NAME_SIZE + 16];
} Codepage;

/* Room for the UTF-8 of `length` bytes, and for the bytes of `length` bytes of UTF-8. */
#define CODEPAGE_DECODED_SIZE(length) (4 * (size_t) (length) + 4)
#define CODEPAGE_ENCODED_SIZE(length) (4 * (size_t) (length) + 4)

#endif
