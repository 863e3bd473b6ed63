/* Turns literals into the bytes or numbers of a field, and compares a field with them. */
#include "file/value_set.h"

#include <stdio.h>
#include <string.h>

#include "base/hex.h"
#include "codepage/utf8.h"
#include "decimal/text.h"
#include "file/codepages.h"

#define SHOWN_BYTES 16

/* A number, or else the field's bytes. */
typedef struct Value
{
	Decimal number;
	const uint8_t *bytes;
	size_t significant; /* of text: the bytes before its padding. Else 0 */
} Value;

typedef struct ValueRange
{
	Value low;
	Value high;
	const struct ValueRange *next;
} ValueRange;

static bool
refuse_literal(const ValueCompiler *compiler, const DataItem *item, const Literal *literal)
{
	return FAIL(compiler->fault, FAULT_INVALID_PARAMETER, 0, "%s cannot hold the value \"%.60s\"",
	            item_name(item), literal->text);
}

/* Fills the field's bytes from X'..', repeated or padded with blanks. */
static bool
compile_hex(const ValueCompiler *compiler, const DataItem *item, const Literal *literal,
            uint8_t *bytes)
{
	const uint8_t *given;
	size_t length;

	if (!option_read_hex(literal->text, compiler->arena, &given, &length, compiler->fault))
		return false;
	if (length == 0 || length > item_length(item) || item->nibble_offset % 2 ||
	    item->nibble_length % 2 ||
	    (field_is_number(&item->scalar.field) && !literal->repeated && length < item_length(item)))
		return refuse_literal(compiler, item, literal);
	for (size_t i = 0; i < item_length(item); i++)
		bytes[i] = literal->repeated || i < length ? given[i % length]
		                                           : item_codepage(item, compiler->options)->blank;
	return true;
}

bool
literal_is_blank(const Literal *literal)
{
	return literal->kind == LITERAL_TEXT && literal->text[strspn(literal->text, " ")] == '\0';
}

Word
value_to_utf8(const Options *options, const Literal *literal)
{
	const SourceEncoding *encoding = options->source_encoding;
	Word text = word_of(literal->text);

	if (encoding != NULL)
		text.text = encoding->to_utf8(options->framing.codepage, text.text, &text.length);
	return text;
}

/* Repeats UTF-8 text until it has `count` characters. */
static Word
repeat_text(Word text, size_t count, const Arena *arena)
{
	char *repeated = arena_allocate(arena, count * UTF8_MAX_BYTES + 1);
	size_t length = 0;

	for (size_t at = 0; count > 0; count--, at %= text.length)
	{
		size_t start = at;

		if (utf8_next(text.text, text.length, &at) == UTF8_INVALID)
			at++;
		memcpy(repeated + length, text.text + start, at - start);
		length += at - start;
	}
	return (Word){repeated, length};
}

static bool
compile_text(const ValueCompiler *compiler, const DataItem *item, const Literal *literal,
             bool justified, uint8_t *bytes)
{
	TextForm form = item_text_form(item);
	Word text = value_to_utf8(compiler->options, literal);

	for (size_t i = 0; counts_characters(compiler->options) && i < text.length; i++)
		if (text.text[i] & 0x80)
			return FAIL(compiler->fault, FAULT_UNSUPPORTED, 0,
			            "the value \"%.60s\" of %s must be ASCII where widths is 'characters'",
			            literal->text, item_name(item));
	if (literal->repeated && text.length > 0)
		text = repeat_text(text, item_length(item) / (form == TEXT_ALPHANUMERIC ? 1 : 2),
		                   compiler->arena);
	return codepage_encode_field(item_codepage(item, compiler->options), form, text.text,
	                             text.length, justified, bytes, item_length(item),
	                             compiler->fault) ||
	       refuse_literal(compiler, item, literal);
}

/* Makes a number of the literal if the field is numeric and it is one, else the field's bytes. */
static bool
compile_value(const ValueCompiler *compiler, const DataItem *item, const Literal *literal,
              Value *value)
{
	const Field *field = &item->scalar.field;
	uint8_t *bytes;

	if (field_is_number(field) && literal->kind != LITERAL_HEX)
	{
		if (decimal_parse(literal->text, strlen(literal->text), DECIMAL_UNCONSTRAINED, false,
		                  &value->number, compiler->fault))
			return true;
		if (!literal_is_blank(literal) && field->kind != FIELD_ZONED && field->kind != FIELD_EDITED)
			return refuse_literal(compiler, item, literal);
	}
	value->bytes = bytes = arena_allocate(compiler->arena, item_length(item));
	if (literal->kind == LITERAL_HEX)
		return compile_hex(compiler, item, literal, bytes);
	if (!compile_text(compiler, item, literal, field->justified, bytes))
		return false;
	value->significant = field->kind == FIELD_TEXT ? item_length(item) : 0;
	while (value->significant > 0 &&
	       bytes[value->significant - 1] == item_codepage(item, compiler->options)->blank)
		value->significant--;
	return true;
}

bool
value_is_number(const DataItem *item, const Literal *literal, Decimal *number)
{
	Fault ignored;

	return field_is_number(&item->scalar.field) &&
	       (literal->kind == LITERAL_NUMBER || literal->kind == LITERAL_ZERO) &&
	       decimal_parse(literal->text, strlen(literal->text), DECIMAL_UNCONSTRAINED, false, number,
	                     &ignored);
}

bool
value_to_bytes(const ValueCompiler *compiler, const DataItem *item, const Literal *literal,
               const uint8_t **bytes)
{
	uint8_t *made = arena_allocate(compiler->arena, item_length(item) + 1);

	*bytes = made;
	return literal->kind == LITERAL_HEX ? compile_hex(compiler, item, literal, made)
	                                    : compile_text(compiler, item, literal, false, made);
}

/* Adds a range at *link, and moves the link on. */
static bool
add_range(ValueCompiler *compiler, const DataItem *item, const LiteralRange *literals,
          const ValueRange ***link)
{
	ValueRange *range = arena_allocate(compiler->arena, sizeof(ValueRange));

	if (item_length(item) > VALUES_MAX_FIELD)
		return FAIL(compiler->fault, FAULT_LIMIT, 0,
		            "%s cannot be tested: it is longer than %d bytes", item_name(item),
		            VALUES_MAX_FIELD);
	if (++compiler->count > VALUES_MAX_COUNT)
		return FAIL(compiler->fault, FAULT_LIMIT, 0, "more than %d values are tested",
		            VALUES_MAX_COUNT);
	if (!compile_value(compiler, item, &literals->low, &range->low) ||
	    !compile_value(compiler, item, &literals->high, &range->high))
		return false;
	if (!range->low.bytes != !range->high.bytes)
		return refuse_literal(compiler, item, range->low.bytes ? &literals->low : &literals->high);
	**link = range;
	*link = &range->next;
	return true;
}

bool
values_from_json(ValueCompiler *compiler, const DataItem *item, const Json *values, ValueSet *set)
{
	const ValueRange **link = &set->ranges;

	*set = (ValueSet){item, item_codepage(item, compiler->options), NULL};
	for (const Json *each = json_first_of(values); each; each = json_next_of(values, each))
	{
		const char *text = each->text;
		bool hex = (text[0] | 0x20) == 'x' && text[1] == '\'' && text[strlen(text) - 1] == '\'';
		Literal literal = {hex ? LITERAL_HEX : LITERAL_TEXT, false, text};

		if (each->kind != JSON_STRING && each->kind != JSON_NUMBER)
			return FAIL(compiler->fault, FAULT_INVALID_PARAMETER, 0,
			            "a value of %s must be a string or a number", item_name(item));
		if (!add_range(compiler, item, &(LiteralRange){literal, literal, NULL}, &link))
			return false;
	}
	return set->ranges || FAIL(compiler->fault, FAULT_INVALID_PARAMETER, 0,
	                           "no value is given for %s", item_name(item));
}

bool
values_from_condition(ValueCompiler *compiler, const ConditionName *condition, ValueSet *set)
{
	const ValueRange **link = &set->ranges;

	*set = (ValueSet){condition->item, item_codepage(condition->item, compiler->options), NULL};
	for (const LiteralRange *each = condition->values; each; each = each->next)
		if (!add_range(compiler, condition->item, each, &link))
			return false;
	return true;
}

/* Decodes the item's bytes as a number. False if it is not numeric, or they are bad or blank. */
static bool
read_number(const DataItem *item, const uint8_t *bytes, Decimal *number)
{
	unsigned notes;
	Fault ignored;

	return field_is_number(&item->scalar.field) &&
	       scalar_decode(&item->scalar, bytes, item->nibble_offset % 2, number, &notes, &ignored) &&
	       !(notes & FIELD_NOTES_EMPTY);
}

/* Whether the bytes are the value with NULs among its padding, which a column reads alike. */
static bool
is_padded_text(const ValueSet *set, const Value *value, const uint8_t *bytes)
{
	if (value->significant == 0 || memcmp(bytes, value->bytes, value->significant) != 0)
		return false;
	for (size_t i = value->significant; i < item_length(set->item); i++)
		if (bytes[i] != 0 && bytes[i] != set->codepage->blank)
			return false;
	return true;
}

bool
values_contain(const ValueSet *set, const uint8_t *bytes)
{
	size_t length = item_length(set->item);
	Decimal number;
	bool is_number = read_number(set->item, bytes, &number);

	for (const ValueRange *range = set->ranges; range; range = range->next)
	{
		if (!range->low.bytes)
		{
			if (is_number && decimal_compare(&number, &range->low.number) >= 0 &&
			    decimal_compare(&number, &range->high.number) <= 0)
				return true;
		}
		else if ((memcmp(bytes, range->low.bytes, length) >= 0 &&
		          memcmp(bytes, range->high.bytes, length) <= 0) ||
		         is_padded_text(set, &range->low, bytes))
			return true;
	}
	return false;
}

bool
values_write_first(const ValueSet *set, uint8_t *bytes, Fault *fault)
{
	const Value *value = &set->ranges->low;

	if (!value->bytes)
		return scalar_encode(&set->item->scalar, &value->number, bytes,
		                     set->item->nibble_offset % 2, fault);
	memcpy(bytes, value->bytes, item_length(set->item));
	return true;
}

void
value_describe(const DataItem *item, const Codepage *codepage, const uint8_t *bytes, char *text,
               size_t size)
{
	size_t shown = item_length(item) < SHOWN_BYTES ? item_length(item) : SHOWN_BYTES;
	size_t used = strlen(text);
	char hex[HEX_SIZE(SHOWN_BYTES)];
	char value[DECIMAL_TEXT_SIZE] = "\"";
	Decimal number;

	for (size_t i = 0; i < shown; i++)
	{
		uint8_t character = codepage->ascii[bytes[i]];

		value[i + 1] = (char) (character >= ' ' && character <= '~' ? character : '.');
	}
	value[shown + 1] = '"';
	if (read_number(item, bytes, &number))
		decimal_format(&number, value);
	(void) snprintf(text + used, size - used, "%s%s is %s (X'%s')", used > 0 ? ", " : "",
	                item_name(item), value, hex_format(bytes, shown, hex, sizeof hex));
}
