/*
 * Code pages, to and from UTF-8. Nothing is ever substituted: what has no exact counterpart is a
 * fault. A Codepage is plain data that needs no closing, and no routine here allocates from an
 * arena or keeps an ICU converter beyond its return.
 */
#ifndef CODEPAGE_CODEPAGE_H
#define CODEPAGE_CODEPAGE_H

#include <stdint.h>

#include "decimal/fault.h"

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

/* Takes any usual spelling: 37, cp037, IBM-037, CCSID 37, 1047-swaplfnl, ascii, latin1, utf8. */
bool codepage_open(const char *name, Codepage *page, Fault *fault);

/* The single byte that stands for a code point, or CODEPAGE_NONE. */
int codepage_byte(const Codepage *page, int32_t code_point);

/* Room for the UTF-8 of `length` bytes, and for the bytes of `length` bytes of UTF-8. */
#define CODEPAGE_DECODED_SIZE(length) (3 * (size_t) (length) + 4)
#define CODEPAGE_ENCODED_SIZE(length) (4 * (size_t) (length) + 4)

typedef struct DecodedText
{
	size_t length; /* bytes of UTF-8 written; no terminator is added */
	size_t nuls;   /* NULs in the text: kept by codepage_decode, made blanks in a field */
	bool ascii;    /* so it is the same in every database encoding */
} DecodedText;

/* Translates every byte. `text` has CODEPAGE_DECODED_SIZE(length) bytes of room. */
bool codepage_decode(const Codepage *page, const uint8_t *bytes, size_t length, char *text,
                     DecodedText *decoded, Fault *fault);

/* As codepage_decode, but trailing blanks and NULs are dropped and other NULs become blanks. */
bool codepage_decode_field(const Codepage *page, TextForm form, const uint8_t *bytes, size_t length,
                           char *text, DecodedText *decoded, Fault *fault);

/* `bytes` has CODEPAGE_ENCODED_SIZE(length) bytes of room. */
bool codepage_encode(const Codepage *page, const char *text, size_t length, uint8_t *bytes,
                     size_t *written, Fault *fault);

/*
 * Fills exactly `width` bytes, with blanks after the text, or before it if `justified`. Trailing
 * blanks of the text need not fit; anything else that does not is FAULT_TOO_LONG.
 */
bool codepage_encode_field(const Codepage *page, TextForm form, const char *text, size_t length,
                           bool justified, uint8_t *bytes, size_t width, Fault *fault);

#endif
