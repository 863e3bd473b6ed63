/* Private to src/codepage: ICU's converters, each opened and closed within one call. */
#ifndef CODEPAGE_CONVERTER_H
#define CODEPAGE_CONVERTER_H

#include "base/fault.h"
#include "codepage/page.h"

#define SHIFT_OUT 0x0E
#define SHIFT_IN 0x0F
#define IDEOGRAPHIC_SPACE "\xE3\x80\x80" /* U+3000, the double-byte blank */

/* Fills the kind, `characters` and `one_way` of a page whose converter is named. */
bool converter_describe(Codepage *page, Fault *fault);

bool converter_decode(const Codepage *page, const uint8_t *bytes, size_t length, char *text,
                      size_t *written, Fault *fault);

/* `text` must be valid UTF-8. */
bool converter_encode(const Codepage *page, const char *text, size_t length, uint8_t *bytes,
                      size_t *written, Fault *fault);

/* These set a fault and return false. */
bool fail_no_character(const char *page_name, const uint8_t *bytes, size_t count, size_t offset,
                       Fault *fault);
bool fail_no_byte(const Codepage *page, int32_t code_point, size_t offset, Fault *fault);
bool fail_no_double_bytes(const Codepage *page, Fault *fault);
bool fail_no_memory(Fault *fault);

#endif
