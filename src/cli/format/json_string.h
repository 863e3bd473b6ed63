/* Strings in JSON. */
#ifndef CLI_FORMAT_JSON_STRING_H
#define CLI_FORMAT_JSON_STRING_H

#include "base/scratch.h"

/* Appends UTF-8 text in quotes, with no terminator. */
void json_put_string(Scratch *json, const char *text, size_t length, const Arena *arena);

#endif
