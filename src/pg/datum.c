/* Converts between decimals and the Datums of packed and zoned, and reports bad values. */
#include "pg/compat.h"

#include "utils/fmgrprotos.h"

#include "pg/bridge.h"
#include "pg/datum.h"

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

Decimal
decimal_from_numeric(Datum numeric, DecimalKind kind, DecimalShape shape)
{
	Decimal value = {0};
	Fault fault;

	if (numeric_read_exactly(numeric, &value) &&
	    (shape.precision == 0 || decimal_constrain(&value, shape.precision, shape.scale, &fault)))
		return value;

	/* The parser rounds a number of any length, and says what is wrong with one that is refused. */
	char *text = DatumGetCString(DirectFunctionCall1(numeric_out, numeric));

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

Exact
exact_from_numeric(Datum numeric)
{
	Decimal value;
	Exact exact;

	if (numeric_read_exactly(numeric, &value))
		return exact_from(&value);
	if (exact_parse(DatumGetCString(DirectFunctionCall1(numeric_out, numeric)), &exact))
		return exact;

	/* It is too large or not finite. The cast has the error for that. */
	value = decimal_from_numeric(numeric, KIND_PACKED, DECIMAL_UNCONSTRAINED);
	return exact_from(&value);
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
