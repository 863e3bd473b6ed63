/* Finds dialects, and hands each kind of number to its decoder or encoder. */
#include "scalar/scalar.h"

#include <stdio.h>
#include <string.h>

#include "field/float.h"
#include "scalar/bits.h"
#include "scalar/external.h"
#include "scalar/text.h"

#define TRANSLATED_PREFIX "overpunch_"

/* A dialect that is no row of the table, with room for its name. */
typedef struct TranslatedDialect
{
	Dialect dialect;
	char name[sizeof(TRANSLATED_PREFIX) + CODEPAGE_NAME_SIZE];
} TranslatedDialect;

/* Makes the dialect of text that was translated to Latin-1 from the named EBCDIC page. */
static bool
find_translated(Word page_name, const Arena *arena, const Dialect **dialect, Fault *fault)
{
	char name[CODEPAGE_NAME_SIZE];
	Codepage page;

	(void) snprintf(name, sizeof(name), "%.*s", WORD_QUOTE(page_name));
	if (!codepage_open(name, &page, fault))
		return false;

	int32_t plus = page.characters[0xC0];
	int32_t minus = page.characters[0xD0];

	if (page.family != CODEPAGE_EBCDIC || plus < 0 || plus > UINT8_MAX || minus < 0 ||
	    minus > UINT8_MAX)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "%s is not an EBCDIC code page whose overpunches are in Latin-1", page.name);

	TranslatedDialect *translated = arena_allocate(arena, sizeof(TranslatedDialect));

	(void) snprintf(translated->name, sizeof(translated->name), TRANSLATED_PREFIX "%s", page.name);
	translated->dialect = dialect_translated((uint8_t) plus, (uint8_t) minus);
	translated->dialect.name = translated->name;
	*dialect = &translated->dialect;
	return true;
}

bool
scalar_find_dialect(const char *name, size_t length, const Arena *arena, const Dialect **dialect,
                    Fault *fault)
{
	size_t prefix = strlen(TRANSLATED_PREFIX);

	if (length > prefix && word_is((Word){name, prefix}, TRANSLATED_PREFIX))
		return find_translated((Word){name + prefix, length - prefix}, arena, dialect, fault);
	return dialect_find(name, length, dialect, fault);
}

bool
scalar_compile(const Field *field, const Codepage *codepage, const Arena *arena, Scalar *scalar,
               Fault *fault)
{
	if (!field_is_number(field))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "picture \"%.*s\" is not numeric",
		            WORD_QUOTE(((Word){field->picture.text, field->picture.text_length})));
	if (field->kind == FIELD_EDITED || field->national)
		return scalar_text_compile(field, NULL, codepage, arena, scalar, fault);
	*scalar = (Scalar){.field = *field};
	return true;
}

bool
scalar_respell(Scalar *scalar, const Dialect *dialect, const Codepage *codepage, const Arena *arena,
               Fault *fault)
{
	Field field = scalar->field;

	field.dialect = dialect;
	if (scalar->text != NULL)
		return scalar_text_compile(&field, scalar_text_picture(scalar->text), codepage, arena,
		                           scalar, fault);
	scalar->field = field;
	if (scalar->external != NULL)
	{
		ExternalNumber form = *scalar->external;

		form.page = codepage;
		external_compile(form, &(FieldRules){.dialect = dialect}, arena, scalar);
	}
	return true;
}

bool
scalar_decode_other(const Scalar *scalar, const uint8_t *bytes, bool mid_byte, Decimal *value,
                    unsigned *notes, Fault *fault)
{
	const Field *field = &scalar->field;

	*notes = 0;
	if (field->kind == FIELD_BINARY)
		return binary_field_decode(field, bytes, value, fault);
	if (field->kind == FIELD_NIBBLES)
		return nibbles_field_decode(field, bytes, mid_byte, value, notes, fault);
	if (field->kind == FIELD_FLOAT)
		return float_decode_decimal(field, bytes, value, fault);
	if (field->kind == FIELD_BITS)
	{
		*value = bits_decode(field, bytes);
		return true;
	}
	if (scalar->external != NULL)
		return external_decode(scalar, bytes, value, notes, fault);
	return scalar_text_decode(scalar->text, bytes, value, notes, fault);
}

bool
scalar_encode(const Scalar *scalar, const Decimal *value, uint8_t *bytes, bool mid_byte,
              Fault *fault)
{
	const Field *field = &scalar->field;
	Decimal stored;

	if (field->kind == FIELD_FLOAT)
		return float_encode_decimal(field, value, bytes, fault);
	if (!field_fit(field, value, &stored, fault))
		return false;
	if (scalar->text != NULL)
		return scalar_text_encode(scalar->text, &stored, bytes, fault);
	if (scalar->external != NULL)
		return external_encode(scalar, &stored, bytes, fault);
	if (field->kind == FIELD_BITS)
		return bits_encode(field, &stored, bytes, fault);
	if (field->kind == FIELD_PACKED)
		packed_field_encode(field, &stored, bytes);
	else if (field->kind == FIELD_ZONED)
		zoned_field_encode(field, &stored, bytes);
	else if (field->kind == FIELD_BINARY)
		binary_field_encode(field, &stored, bytes);
	else
		nibbles_field_encode(field, &stored, bytes, mid_byte);
	return true;
}
