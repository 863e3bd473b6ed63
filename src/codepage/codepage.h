/*
 * Code pages, to and from UTF-8. Nothing is ever substituted: what has no exact counterpart is a
 * fault. A Codepage is plain data that needs no closing, and no routine here allocates from an
 * arena or keeps an ICU converter beyond its return.
 */
#ifndef CODEPAGE_CODEPAGE_H
#define CODEPAGE_CODEPAGE_H

#include <stdint.h>

#include "base/fault.h"
#include "codepage/page.h"

/* Takes any usual spelling: 37, cp037, IBM-037, CCSID 37, 1047-swaplfnl, ascii, latin1, utf8. */
bool codepage_open(const char *name, Codepage *page, Fault *fault);

/* The single byte that stands for a code point, or CODEPAGE_NONE. */
int codepage_byte(const Codepage *page, int32_t code_point);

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
