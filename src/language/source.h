/* Turns the bytes of a layout's file into text. */
#ifndef LANGUAGE_SOURCE_H
#define LANGUAGE_SOURCE_H

#include <stdint.h>

#include "base/arena.h"
#include "base/encoding.h"
#include "base/fault.h"

/*
 * Gives the file as terminated UTF-8 in the arena. It may be UTF-8, UTF-16, Latin-1 or EBCDIC, in
 * lines or in records of 80 columns. A byte order mark is dropped, and NULs become blanks.
 *
 * `codepage` is the option of that name, or NULL. If it names an EBCDIC page, EBCDIC text is read
 * in that page, and otherwise in cp037.
 */
bool source_to_utf8(const uint8_t *bytes, size_t length, const char *codepage, const Arena *arena,
                    const char **text, Fault *fault);

/* Adds line ends to a text that is records of 80 columns. Returns any other text as it is. */
const char *source_split_records(const char *source, const SourceEncoding *encoding,
                                 const Arena *arena);

#endif
