/* The one way to read and write a numeric field of any kind. */
#ifndef SCALAR_SCALAR_H
#define SCALAR_SCALAR_H

#include "base/arena.h"
#include "field/codec.h"
#include "scalar/type.h"

struct Codepage;
typedef enum ScalarLanguage
{
	SCALAR_ANY_LANGUAGE, /* COBOL if the picture is valid COBOL, else PL/I */
	SCALAR_COBOL,
	SCALAR_PLI
} ScalarLanguage;

/*
 * A row of the dialect table, or `overpunch_` and an EBCDIC code page, as in `overpunch_cp273`:
 * Latin-1 text that was translated from that page.
 */
bool scalar_find_dialect(const char *name, size_t length, const Arena *arena,
                         const Dialect **dialect, Fault *fault);

/*
 * Prepares a field for which field_is_number holds. Edited numbers are in `codepage`; NULL stands
 * for the dialect's own.
 */
bool scalar_compile(const Field *field, const struct Codepage *codepage, const Arena *arena,
                    Scalar *scalar, Fault *fault);

/* Compiles a number again, in the language that it had, for another dialect and code page. */
bool scalar_respell(Scalar *scalar, const Dialect *dialect, const struct Codepage *codepage,
                    const Arena *arena, Fault *fault);

/* As scalar_compile, from a numeric PL/I picture without its quotes, which must outlive it. */
bool scalar_compile_pli(Word picture, const Clauses *clauses, const FieldRules *rules,
                        const struct Codepage *codepage, const Arena *arena, Scalar *scalar,
                        Fault *fault);

/* The same from what follows PIC in a copybook, a PL/I picture, or SN(p,s), UN(p,s) or UA(p,s). */
bool scalar_parse(const char *text, size_t length, ScalarLanguage language, const FieldRules *rules,
                  const Arena *arena, Scalar *scalar, Fault *fault);

/* scalar_decode for the kinds that it does not dispatch itself. */
bool scalar_decode_other(const Scalar *scalar, const uint8_t *bytes, bool mid_byte, Decimal *value,
                         unsigned *notes, Fault *fault);

/*
 * Reads the field's bytes and no others. `mid_byte` starts a nibble_aligned field at the low nibble
 * of bytes[0]. The value has the field's column_scale (a float has its own), keeps minus zero, and
 * keeps a non-preferred sign code, noted or not: set its `code` to DECIMAL_NO_CODE to drop that.
 * *notes is set to FieldNote bits. A fault's offset counts from `bytes`; its message names the
 * nibble or byte at fault, but not the field.
 */
static inline bool
scalar_decode(const Scalar *scalar, const uint8_t *bytes, bool mid_byte, Decimal *value,
              unsigned *notes, Fault *fault)
{
	const Field *field = &scalar->field;

	if (field->kind == FIELD_PACKED)
		return packed_field_decode(field, bytes, value, notes, fault);
	if (field->kind == FIELD_ZONED && scalar->text == NULL)
		return zoned_field_decode(field, bytes, value, notes, fault);
	return scalar_decode_other(scalar, bytes, mid_byte, value, notes, fault);
}

/*
 * Writes the field's nibbles and no others. Losing a digit at either end, or a minus, is
 * FAULT_OUT_OF_RANGE: round first, if that is wanted. A binary field takes all that its bytes hold.
 */
bool scalar_encode(const Scalar *scalar, const Decimal *value, uint8_t *bytes, bool mid_byte,
                   Fault *fault);

#endif
