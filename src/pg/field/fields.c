/* decode_field and encode_field. */
#include "pg/compat.h"

#include "lib/stringinfo.h"
#include "utils/memutils.h"

#include "base/hex.h"
#include "decimal/arithmetic.h"
#include "options/options.h"
#include "pg/bridge.h"
#include "pg/call.h"
#include "pg/datum.h"
#include "scalar/scalar.h"

/* The arguments of both functions. All but the first describe the field. */
enum
{
	ARG_DATA,
	ARG_PICTURE,
	ARG_DIALECT,
	ARG_LANGUAGE,
	ARG_POLICY, /* `blank` when decoding, `rounding` when encoding */
	ARG_FLOAT_FORMAT,
	ARG_DECIMAL_COMMA
};

#define DETAIL_MAX_BYTES 40

/* What a call site keeps from row to row. */
typedef struct FieldCall
{
	MemoryContext context; /* holds all that the rest points to */
	bool compiled;
	bool constant; /* the description cannot change, so it need not be compared */
	Word words[ARG_DECIMAL_COMMA];
	bool decimal_comma;
	Scalar scalar;
	BlankRule blank;
	Rounding rounding;
} FieldCall;

static Word
word_argument(FunctionCallInfo fcinfo, int number)
{
	text *argument = PG_GETARG_TEXT_PP(number);

	return (Word){VARDATA_ANY(argument), VARSIZE_ANY_EXHDR(argument)};
}

/* Parses the call's picture, dialect and other options into `call`, or raises an error. */
static void
compile_call(FieldCall *call, FunctionCallInfo fcinfo, bool encoding)
{
	static const char *const languages[] = {"auto", "cobol", "pli"};
	static const char *const floats[] = {"auto", "ibm", "ieee"};
	static const char *const blanks[] = {"null", "zero", "error"};
	const Word *words = call->words;
	Arena arena = arena_in(call->context);
	ScalarLanguage language = argument_choice(PG_GETARG_DATUM(ARG_LANGUAGE), "language", languages);
	FieldRules rules = {
	    .style.decimal_comma = call->decimal_comma,
	    .float_format = argument_choice(PG_GETARG_DATUM(ARG_FLOAT_FORMAT), "float_format", floats)};
	Fault fault;

	if (!encoding)
		call->blank = argument_choice(PG_GETARG_DATUM(ARG_POLICY), "blank", blanks);
	else if (!rounding_parse(words[ARG_POLICY].text, words[ARG_POLICY].length, &call->rounding,
	                         &fault))
		raise_fault(&fault);
	if (!scalar_find_dialect(words[ARG_DIALECT].text, words[ARG_DIALECT].length, &arena,
	                         &rules.dialect, &fault) ||
	    !scalar_parse(words[ARG_PICTURE].text, words[ARG_PICTURE].length, language, &rules, &arena,
	                  &call->scalar, &fault))
		raise_fault(&fault);
}

static bool
describes_same_field(const FieldCall *call, FunctionCallInfo fcinfo)
{
	for (int i = ARG_PICTURE; i < ARG_DECIMAL_COMMA; i++)
	{
		Word word = word_argument(fcinfo, i);

		if (word.length != call->words[i].length ||
		    memcmp(word.text, call->words[i].text, word.length) != 0)
			return false;
	}
	return call->decimal_comma == PG_GETARG_BOOL(ARG_DECIMAL_COMMA);
}

/* The call's field, compiled again only when its description changes. */
static const FieldCall *
find_call(FunctionCallInfo fcinfo, bool encoding)
{
	FmgrInfo *flinfo = fcinfo->flinfo;
	FieldCall *call = flinfo->fn_extra;

	if (call == NULL)
	{
		call = MemoryContextAllocZero(flinfo->fn_mcxt, sizeof(FieldCall));
		call->context = AllocSetContextCreate(flinfo->fn_mcxt, "field", ALLOCSET_SMALL_SIZES);
		call->constant = true;
		for (int i = ARG_PICTURE; i <= ARG_DECIMAL_COMMA; i++)
			call->constant &= argument_is_constant(flinfo, i);
		flinfo->fn_extra = call;
	}
	if (call->compiled && (call->constant || describes_same_field(call, fcinfo)))
		return call;
	call->compiled = false;
	MemoryContextReset(call->context);
	for (int i = ARG_PICTURE; i < ARG_DECIMAL_COMMA; i++)
	{
		Word word = word_argument(fcinfo, i);
		char *copy = MemoryContextAlloc(call->context, word.length);

		call->words[i] = (Word){memcpy(copy, word.text, word.length), word.length};
	}
	call->decimal_comma = PG_GETARG_BOOL(ARG_DECIMAL_COMMA);
	compile_call(call, fcinfo, encoding);
	call->compiled = true;
	return call;
}

/* Raises a fault with the field, and the bytes if there are any, as its detail. */
static __attribute__((noreturn, cold)) void
raise_in_field(const FieldCall *call, const Fault *fault, const uint8_t *bytes, size_t length)
{
	Word picture = call->words[ARG_PICTURE];
	StringInfoData detail;

	initStringInfo(&detail);
	appendStringInfo(&detail, "The field is \"%s\" in dialect %s",
	                 message_excerpt(picture.text, picture.length),
	                 call->scalar.field.dialect->name);
	if (bytes != NULL)
	{
		char hex[HEX_LITERAL_SIZE(DETAIL_MAX_BYTES)];

		appendStringInfo(&detail, ", and the bytes are %s",
		                 hex_literal(bytes, length, hex, sizeof hex));
	}
	ereport(ERROR, errcode(fault_sqlstate(fault)),
	        errmsg("%s", message_text(fault->message, strlen(fault->message))),
	        errdetail("%s.", detail.data), errhint_fault(fault));
}

static bool
fail_empty(const Field *field, unsigned notes, Fault *fault)
{
	const char *filling = (notes & FIELD_NOTE_BLANKS) ? "blanks" : "low-values";

	if (field->dialect->nibble_addressed && field->kind == FIELD_ZONED)
		return field_fail_digit(field, 0xF, 0, fault);
	fault_set(fault, FAULT_INVALID_BYTES, 0, "invalid number: the field is all %s",
	          (notes & FIELD_NOTE_HIGH_VALUES) ? "high-values" : filling);
	return FAIL_WITH_HINT(fault,
	                      "To accept such a field, pass blank => 'null' or blank => 'zero'.");
}

/* A Burroughs ignores zones, so to it blanks and low-values are good zeros. */
static bool
holds_no_number(const Field *field, unsigned notes)
{
	if (field->dialect->nibble_addressed && field->kind == FIELD_ZONED)
		return (notes & FIELD_NOTE_HIGH_VALUES) != 0;
	return (notes & FIELD_NOTES_EMPTY) != 0;
}

/* The number that a field's bytes hold. */
SQL_FUNCTION(decode_field)
{
	const FieldCall *call = find_call(fcinfo, false);
	const Field *field = &call->scalar.field;
	bytea *data = PG_GETARG_BYTEA_PP(ARG_DATA);
	const uint8_t *bytes = (const uint8_t *) VARDATA_ANY(data);
	size_t length = VARSIZE_ANY_EXHDR(data);
	Decimal value;
	unsigned notes;
	Fault fault;

	if (length != field->size)
	{
		fault_set(&fault, FAULT_INVALID_BYTES, 0, "field has length %zu, but its picture needs %u",
		          length, field->size);
		raise_in_field(call, &fault, bytes, length);
	}
	if (!scalar_decode(&call->scalar, bytes, false, &value, &notes, &fault) ||
	    (call->blank == BLANK_ERROR && holds_no_number(field, notes) &&
	     !fail_empty(field, notes, &fault)))
		raise_in_field(call, &fault, bytes, length);
	if (call->blank == BLANK_NULL && (notes & FIELD_NOTES_EMPTY))
		PG_RETURN_NULL();
	return decimal_to_datum(&value);
}

/* The bytes of a field that holds a number. */
SQL_FUNCTION(encode_field)
{
	const FieldCall *call = find_call(fcinfo, true);
	const Field *field = &call->scalar.field;
	Decimal value = PG_GETARG_DECIMAL(ARG_DATA);
	bytea *result = palloc0(VARHDRSZ + field->size);
	bool rounds = call->rounding != ROUND_PROHIBITED && field->kind != FIELD_FLOAT &&
	              value.scale > field->scale;
	Decimal rounded = value;
	Fault fault;

	if (rounds && !decimal_rescale(&value, field->scale, call->rounding, &rounded, &fault))
		raise_in_field(call, &fault, NULL, 0);

	/* A value that rounding leaves as it is keeps its sign code. */
	if (rounds && decimal_compare(&rounded, &value) != 0)
		value = rounded;
	if (!scalar_encode(&call->scalar, &value, (uint8_t *) VARDATA(result), false, &fault))
		raise_in_field(call, &fault, NULL, 0);
	SET_VARSIZE(result, VARHDRSZ + field->size);
	PG_RETURN_BYTEA_P(result);
}
