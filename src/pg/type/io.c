/* Text and binary input and output, and typmods. */
#include "pg/compat.h"

#include "libpq/pqformat.h"
#include "utils/array.h"

#include "pg/type/type.h"

/* numeric reads 1_000 from version 16 on. */
#define UNDERSCORES (PG_VERSION_NUM >= 160000)

Datum
datum_from_text(DecimalKind kind, const char *text, size_t length, int32 typmod,
                struct Node *context)
{
	DecimalShape shape = typmod_shape(typmod);
	Decimal value;
	Fault fault;

	if (image_parse(kind, text, length, shape, UNDERSCORES, &value, &fault))
		return decimal_to_datum(&value);
	report_bad_value(kind, shape, text, length, &fault, context);
	return (Datum) 0;
}

Datum
datum_in_shape(DecimalKind kind, Decimal value, DecimalShape shape)
{
	Fault fault;

	if (!image_place(&value, shape, &fault))
	{
		char text[IMAGE_TEXT_SIZE];

		report_bad_value(kind, shape, text, image_format(&value, text), &fault, NULL);
	}
	return decimal_to_datum(&value);
}

static Datum
input(FunctionCallInfo fcinfo, DecimalKind kind)
{
	const char *text = PG_GETARG_CSTRING(0);
	int32 typmod = PG_GETARG_INT32(2);
	Datum datum = datum_from_text(kind, text, strlen(text), typmod, fcinfo->context);

	if (typmod < 0 && DatumGetPointer(datum) != NULL)
		warn_of_unplaced_input(fcinfo->flinfo, datum);
	return datum;
}

SQL_FUNCTION_OF_EACH_TYPE(in, input);

SQL_FUNCTION(packed_out)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	char *text = palloc(value.image == IMAGE_NONE ? DECIMAL_TEXT_SIZE : IMAGE_TEXT_SIZE);

	if (value.image == IMAGE_NONE)
		decimal_format(&value, text);
	else
		image_format(&value, text);
	PG_RETURN_CSTRING(text);
}

/* Binary input. The bytes come from outside, so every invariant is checked. */
static Datum
receive(FunctionCallInfo fcinfo, DecimalKind kind)
{
	StringInfo message = (StringInfo) PG_GETARG_POINTER(0);
	DecimalShape shape = typmod_shape(PG_GETARG_INT32(2));
	int length = message->len - message->cursor;
	const uint8_t *bytes = (const uint8_t *) pq_getmsgbytes(message, length);
	Decimal value;

	if (length == 0 || bytes[0] != STORED_BINARY_VERSION ||
	    !stored_read(bytes + 1, (size_t) length - 1, &value) || !image_is_sound(kind, &value))
		ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
		        errmsg("invalid binary form for type %s", kind == KIND_PACKED ? "packed" : "zoned"),
		        errhint("The binary form is not the mainframe's field: send that as bytea and cast "
		                "it, or use FORMAT mainframe."));
	return shape.precision > 0 ? datum_in_shape(kind, value, shape) : decimal_to_datum(&value);
}

SQL_FUNCTION_OF_EACH_TYPE(recv, receive);

SQL_FUNCTION(packed_send)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	uint8_t *message = palloc(VARHDRSZ + 1 + STORED_MAX_SIZE);

	message[VARHDRSZ] = STORED_BINARY_VERSION;
	SET_VARSIZE(message, VARHDRSZ + 1 + stored_write(&value, message + VARHDRSZ + 1));
	PG_RETURN_BYTEA_P(message);
}

SQL_FUNCTION(packed_typmod_in)
{
	int count;
	const int32 *numbers = ArrayGetIntegerTypmods(PG_GETARG_ARRAYTYPE_P(0), &count);

	if (count < 1 || count > 2)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("type modifier must be a precision, or a precision and a scale"));

	DecimalShape shape = {numbers[0], count == 2 ? numbers[1] : 0};

	if (shape.precision < 1 || shape.precision > DECIMAL_MAX_DIGITS)
		ereport(
		    ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		    errmsg("precision %d must be between 1 and %d", shape.precision, DECIMAL_MAX_DIGITS));
	if (shape.scale < 0 || shape.scale > shape.precision)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("scale %d must be between 0 and the precision, %d", shape.scale,
		               shape.precision));
	PG_RETURN_INT32(shape_typmod(shape));
}

SQL_FUNCTION(packed_typmod_out)
{
	DecimalShape shape = typmod_shape(PG_GETARG_INT32(0));

	PG_RETURN_CSTRING(shape.precision > 0 ? psprintf("(%d,%d)", shape.precision, shape.scale)
	                                      : pstrdup(""));
}
