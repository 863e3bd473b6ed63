/* A set of values that a field may hold, from a level 88 or from an option. */
#ifndef FILE_VALUE_SET_H
#define FILE_VALUE_SET_H

#include "layout/layout.h"
#include "options/json.h"
#include "options/options.h"

#define VALUES_MAX_FIELD 256   /* bytes of a field that is tested */
#define VALUES_MAX_COUNT 20000 /* in one option */

typedef struct ValueSet
{
	const DataItem *item;
	const Codepage *codepage;
	const struct ValueRange *ranges;
} ValueSet;

/* What the sets of one option share. */
typedef struct ValueCompiler
{
	const Options *options;
	const Arena *arena;
	Fault *fault;
	int count;
} ValueCompiler;

/* `values` is a string, a number, "X'..'", or an array of them. */
bool values_from_json(ValueCompiler *compiler, const DataItem *item, const Json *values,
                      ValueSet *set);
bool values_from_condition(ValueCompiler *compiler, const ConditionName *condition, ValueSet *set);

/* `bytes` are the item's. A number that is blank or unreadable equals no number. */
bool values_contain(const ValueSet *set, const uint8_t *bytes);

/* Writes the first of the values. */
bool values_write_first(const ValueSet *set, uint8_t *bytes, Fault *fault);

/* Whether a literal has nothing but blanks. */
bool literal_is_blank(const Literal *literal);

/* Whether a VALUE gives the item a number, and which. */
bool value_is_number(const DataItem *item, const Literal *literal, Decimal *number);

/* The bytes of any other VALUE, in the arena. */
bool value_to_bytes(const ValueCompiler *compiler, const DataItem *item, const Literal *literal,
                    const uint8_t **bytes);

/* The text of a literal, in UTF-8. */
Word value_to_utf8(const Options *options, const Literal *literal);

/* Appends `NAME is "A0" (X'C1F0')` to a terminated text, as far as `size` allows. */
void value_describe(const DataItem *item, const Codepage *codepage, const uint8_t *bytes,
                    char *text, size_t size);

#endif
