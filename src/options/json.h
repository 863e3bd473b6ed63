/* The JSON that structured options are written in. */
#ifndef OPTIONS_JSON_H
#define OPTIONS_JSON_H

#include "base/arena.h"
#include "base/encoding.h"
#include "base/fault.h"

#define JSON_MAX_TEXT (1024 * 1024)
#define JSON_MAX_DEPTH 8

typedef enum JsonKind
{
	JSON_NULL,
	JSON_BOOLEAN,
	JSON_NUMBER,
	JSON_STRING,
	JSON_ARRAY,
	JSON_OBJECT
} JsonKind;

typedef struct Json
{
	JsonKind kind;
	const char *key;  /* of a member of an object */
	const char *text; /* a string's characters, or the spelling of another scalar */
	const struct Json *first;
	const struct Json *next;
} Json;

/*
 * Refuses \u0000, and puts other \u escapes into `encoding`. Numbers may be written +1, 01 or .5.
 */
bool json_parse(const char *text, const SourceEncoding *encoding, const Arena *arena,
                const Json **value, Fault *fault);

/* For reading a value and an array of values alike. */
static inline const Json *
json_first_of(const Json *value)
{
	return value->kind == JSON_ARRAY ? value->first : value;
}

static inline const Json *
json_next_of(const Json *value, const Json *element)
{
	return value->kind == JSON_ARRAY ? element->next : NULL;
}

#endif
