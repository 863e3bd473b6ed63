#include "pg/compat.h"

#include "lib/stringinfo.h"
#include "port/pg_bswap.h"
#include "utils/fmgrprotos.h"

#include "pg/bridge.h"
#include "pg/datum.h"

/* numeric's binary form: four header words, then digits in groups of four around the point. */
#define NUMERIC_HEADER_WORDS 4
#define NUMERIC_MINUS 0x4000
#define GROUP_DIGITS 4
#define MAX_GROUPS (DECIMAL_MAX_DIGITS / GROUP_DIGITS + 2)

Decimal
decimal_from_datum(Datum datum)
{
	struct varlena *given = (struct varlena *) DatumGetPointer(datum);
	struct varlena *plain = VARATT_IS_EXTERNAL(given) || VARATT_IS_COMPRESSED(given)
	                            ? pg_detoast_datum_packed(given)
	                            : given;
	Decimal value;

	if (!stored_read((const uint8_t *) VARDATA_ANY(plain), VARSIZE_ANY_EXHDR(plain), &value))
		ereport(ERROR, errcode(ERRCODE_DATA_CORRUPTED),
		        errmsg("stored decimal value is damaged, or in a later version's form"));
	if (plain != given)
		pfree(plain);
	return value;
}

Datum
decimal_to_datum(const Decimal *value)
{
	if (value->coefficient <= UINT64_MAX && value->code == DECIMAL_NO_CODE &&
	    value->image == IMAGE_NONE)
		return u64_to_datum((uint64_t) value->coefficient, value->scale, value->negative);

	uint8_t *datum = palloc(VARHDRSZ + STORED_MAX_SIZE);

	SET_VARSIZE(datum, VARHDRSZ + stored_write(value, datum + VARHDRSZ));
	return PointerGetDatum(datum);
}

static int
groups_for(int digits)
{
	return digits > 0 ? (digits + GROUP_DIGITS - 1) / GROUP_DIGITS : 0;
}

Datum
decimal_to_numeric(const Decimal *value)
{
	int integer_groups = groups_for(decimal_digit_count(value->coefficient) - value->scale);
	int groups = integer_groups + groups_for(value->scale);
	uint8_t digits[MAX_GROUPS * GROUP_DIGITS] = {0};
	uint16 words[NUMERIC_HEADER_WORDS + MAX_GROUPS] = {
	    pg_hton16((uint16) groups), pg_hton16((uint16) (integer_groups - 1)),
	    pg_hton16(decimal_preferred(value).negative ? NUMERIC_MINUS : 0), pg_hton16(value->scale)};
	StringInfoData message = {.data = (char *) words,
	                          .len = (NUMERIC_HEADER_WORDS + groups) * (int) sizeof(uint16)};

	decimal_to_digits(value->coefficient, digits, integer_groups * GROUP_DIGITS + value->scale);
	for (int i = 0; i < groups; i++)
	{
		const uint8_t *group = digits + i * GROUP_DIGITS;

		words[NUMERIC_HEADER_WORDS + i] =
		    pg_hton16((uint16) (group[0] * 1000 + group[1] * 100 + group[2] * 10 + group[3]));
	}
	return DirectFunctionCall3(numeric_recv, PointerGetDatum(&message),
	                           ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
}

Decimal
decimal_from_numeric(Datum numeric, DecimalKind kind, DecimalShape shape)
{
	char *text = DatumGetCString(DirectFunctionCall1(numeric_out, numeric));
	Decimal value = {0};
	Fault fault;

	if (!decimal_parse(text, strlen(text), shape, false, &value, &fault))
	{
		if (fault.status == FAULT_INVALID_TEXT)
		{
			fault_set(&fault, FAULT_OUT_OF_RANGE, 0, "the type holds finite numbers only");
			fault_set_hint(&fault, "Compute with ::numeric instead.");
		}
		report_bad_value(kind, shape, text, strlen(text), &fault, NULL);
	}
	pfree(text);
	return value;
}

void
report_bad_value(DecimalKind kind, DecimalShape shape, const char *input, size_t length,
                 const Fault *fault, struct Node *context)
{
	const char *type = kind == KIND_PACKED ? "packed" : "zoned";
	const char *quoted = message_excerpt(input, length);

	if (shape.precision > 0)
		type = psprintf("%s(%d,%d)", type, shape.precision, shape.scale);
	errsave(
	    context, errcode(fault_sqlstate(fault)),
	    fault->status == FAULT_OUT_OF_RANGE
	        ? errmsg("value \"%s\" is out of range for type %s", quoted, type)
	    : fault->status == FAULT_INVALID_TEXT
	        ? errmsg("invalid input syntax for type %s: \"%s\"", type, quoted)
	        : errmsg("invalid bytes for type %s: %s", type, quoted),
	    errdetail("%c%s.", pg_ascii_toupper((unsigned char) fault->message[0]), fault->message + 1),
	    errhint_fault(fault));
}
