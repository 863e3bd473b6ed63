/* Chooses the way from a field to a type, and has the ways that do not end in a number. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"

#include "pg/bridge.h"
#include "pg/read/number.h"
#include "pg/read/value.h"
#include "pg/text/encoding.h"

/* A plan keeps no larger buffer, so that many long fields cannot add up. */
#define MAX_BUFFER 8192

static Decoded
value_or_blame(bool succeeded, const ValuePlan *plan, Decoder *decoder, const Occurrence *at)
{
	return succeeded ? DECODED_VALUE : decode_blame(decoder, plan->item, at);
}

static Decoded
read_bytes(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	const uint8_t *bytes;
	size_t length;
	Decoded result = decode_bytes(decoder, plan->item, at, &bytes, &length);

	if (result == DECODED_VALUE)
		*value = PointerGetDatum(cstring_to_text_with_len((const char *) bytes, (int) length));
	return result;
}

typedef struct InputCall
{
	ValuePlan *plan;
	char *text;
	Datum value;
	bool exact;
} InputCall;

/* The input function of date drops a time of day without a word. */
static bool
is_whole_day(const char *text, Datum date)
{
	return strpbrk(text, ":. T") == NULL ||
	       DatumGetBool(DirectFunctionCall2(date_eq_timestamp, date,
	                                        DirectFunctionCall3(timestamp_in, CStringGetDatum(text),
	                                                            InvalidOid, Int32GetDatum(-1))));
}

/* A type modifier rounds, as in timestamp(0), if the value differs without it. */
static void
call_input(void *argument, Node *escontext)
{
	InputCall *call = argument;
	ValuePlan *plan = call->plan;

	if (!InputFunctionCallSafe(&plan->input, call->text, plan->input_parameter, plan->typmod,
	                           escontext, &call->value))
		return;
	if (plan->type == DATEOID)
	{
		call->exact = is_whole_day(call->text, call->value);
		return;
	}
	call->exact =
	    plan->typmod < 0 || plan->reads_images ||
	    datumIsEqual(call->value,
	                 InputFunctionCall(&plan->input, call->text, plan->input_parameter, -1),
	                 get_typbyval(plan->type), get_typlen(plan->type));
}

static bool
would_be_cut(const ValuePlan *plan, Fault *fault)
{
	fault_set(fault, FAULT_TOO_LONG, 0, "the value would be cut by type %s",
	          format_type_with_typemod(plan->type, plan->typmod));
	return FAIL_WITH_HINT(fault, "Give the column a type that holds all of the field.");
}

static bool
is_character_type(Oid type)
{
	return type == TEXTOID || type == VARCHAROID || type == BPCHAROID;
}

/* Text in the database's encoding, into a character type or through any type's input function. */
static bool
store_string(ValuePlan *plan, const char *text, size_t length, Datum *value, Fault *fault)
{
	if (is_character_type(plan->type))
	{
		if (plan->typmod >= VARHDRSZ &&
		    pg_mbstrlen_with_len(text, (int) length) > plan->typmod - VARHDRSZ)
			return would_be_cut(plan, fault);
		*value = PointerGetDatum(cstring_to_text_with_len(text, (int) length));
		if (plan->type == BPCHAROID)
			*value = DirectFunctionCall3(bpchar, *value, Int32GetDatum(plan->typmod),
			                             BoolGetDatum(false));
		return true;
	}
	if ((plan->type == NAMEOID && length >= NAMEDATALEN) || (plan->type == CHAROID && length > 1))
		return would_be_cut(plan, fault);

	InputCall call = {.plan = plan, .text = pnstrdup(text, length)};

	if (!guard_input(plan->guard, call_input, &call, fault))
		return false;
	*value = call.value;
	return call.exact || would_be_cut(plan, fault);
}

static bool
store_utf8(ValuePlan *plan, const char *text, const DecodedText *decoded, Datum *value,
           Fault *fault)
{
	size_t length = decoded->length;

	if (!decoded->ascii)
		text = utf8_to_database(plan->page, text, &length, fault);
	return text != NULL && store_string(plan, text, length, value, fault);
}

static bool
store_number_as_string(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault)
{
	char text[DECIMAL_TEXT_SIZE];
	size_t length = decimal_format(number, text);

	return store_string(plan, text, length, value, fault);
}

static Decoded
read_float_as_string(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	double number;
	Decoded result = decode_float(decoder, plan->item, at, &number);

	if (result != DECODED_VALUE)
		return result;

	const char *text = double_to_shortest_decimal(number);

	return value_or_blame(store_string(plan, text, strlen(text), value, &decoder->fault.fault),
	                      plan, decoder, at);
}

static Decoded
read_text(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	char *datum = value_space(plan);
	DecodedText decoded;
	Decoded result = decode_text(decoder, plan->item, at, datum + VARHDRSZ, &decoded);

	if (result != DECODED_VALUE)
		return result;
	if ((decoded.ascii || GetDatabaseEncoding() == PG_UTF8) &&
	    (plan->type == TEXTOID ||
	     (plan->type == VARCHAROID && decoded.length + VARHDRSZ <= (uint32) plan->typmod)))
	{
		SET_VARSIZE(datum, VARHDRSZ + decoded.length);
		*value = PointerGetDatum(datum);
		return DECODED_VALUE;
	}
	return value_or_blame(
	    store_utf8(plan, datum + VARHDRSZ, &decoded, value, &decoder->fault.fault), plan, decoder,
	    at);
}

/* Digits without a point go to zoned's input function, so that they read as they do in a cast. */
static bool
store_literal(ValuePlan *plan, const char *text, const DecodedText *decoded, Datum *value,
              Fault *fault)
{
	Decimal number;

	if (plan->store == NULL)
		return store_utf8(plan, text, decoded, value, fault);

	bool parsed =
	    decimal_parse(text, decoded->length, DECIMAL_UNCONSTRAINED, false, &number, fault);

	if (plan->reads_images && (parsed ? number.scale == 0 : !memchr(text, '.', decoded->length)))
		return store_utf8(plan, text, decoded, value, fault);
	if (parsed && !plan->keep_sign)
		number = decimal_preferred(&number);
	return parsed && plan->store(plan, &number, value, fault);
}

static Decoded
read_literal(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	char *text = value_space(plan);
	DecodedText decoded;
	Decoded result = decode_trimmed_text(decoder, plan->item, at, text, &decoded);

	if (result != DECODED_VALUE)
		return result;
	return value_or_blame(store_literal(plan, text, &decoded, value, &decoder->fault.fault), plan,
	                      decoder, at);
}

static Decoded
read_date(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	int32_t days;
	Decoded result = decode_date(decoder, plan->item, at, value_space(plan), &days);

	if (result != DECODED_VALUE)
		return result;
	*value = DateADTGetDatum(days);
	if (plan->type != DATEOID)
		*value = DirectFunctionCall1(plan->type == TIMESTAMPOID ? date_timestamp : date_timestamptz,
		                             *value);
	return DECODED_VALUE;
}

static void
require_date_format(const ValuePlan *plan, const char *column)
{
	const DataItem *item = plan->item;

	if (item->date == NULL)
		ereport(
		    ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
		    errmsg("column \"%s\" of type %s needs the date format of field %s", column,
		           format_type_be(plan->type), item_name(item)),
		    errhint("Give it in the option dates, as in {\"%s\": \"YYYYMMDD\"}.", item_name(item)));
}

static void
refuse_type(const ValuePlan *plan, const char *column)
{
	ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
	        errmsg("column \"%s\" of type %s cannot hold field %s", column,
	               format_type_be(plan->type), item_name(plan->item)),
	        errhint("copybook_fields() gives a type for each field."));
}

static void
choose_reader(ValuePlan *plan, const char *column)
{
	const Field *field = &plan->item->scalar.field;
	bool number = field_is_number(field);
	bool date = plan->type == DATEOID || plan->type == TIMESTAMPOID || plan->type == TIMESTAMPTZOID;
	char category;
	bool preferred;

	get_type_category_preferred(plan->type, &category, &preferred);
	if (plan->type == BYTEAOID)
		plan->read = read_bytes;
	else if (date && (number || plan->item->date != NULL))
	{
		require_date_format(plan, column);
		plan->read = read_date;
	}
	else if (category == TYPCATEGORY_ARRAY || category == TYPCATEGORY_COMPOSITE ||
	         category == TYPCATEGORY_PSEUDOTYPE)
		refuse_type(plan, column);
	else if (!number)
		plan->read = category == TYPCATEGORY_STRING ? read_text : read_literal;
	else if (plan->store == NULL && field->kind == FIELD_FLOAT)
		plan->read = read_float_as_string;
	else
	{
		plan->store = plan->store ? plan->store : store_number_as_string;
		plan->read = number_reader_for(plan);
	}
}

void
value_plan_compile(ValuePlan *plan, const Options *options, const DataItem *item,
                   const char *column, Oid type, int32 typmod, bool reusable)
{
	Oid input;

	*plan = (ValuePlan){.item = item, .page = options->framing.codepage};
	plan->type = getBaseTypeAndTypmod(type, &typmod);
	plan->typmod = typmod;
	plan->guard = options->on_error == ERRORS_STOP ? GUARD_NONE : guard_for_input(plan->type);
	plan->store = number_store_for(plan);
	plan->keep_sign &= options->signs == SIGNS_KEEP;

	bool numeric_type = plan->store != NULL;

	choose_reader(plan, column);
	plan->calls_input = numeric_type ? plan->reads_images && plan->read == read_literal
	                                 : plan->read != read_bytes && plan->read != read_date &&
	                                       !is_character_type(plan->type);
	getTypeInputInfo(plan->type, &input, &plan->input_parameter);
	fmgr_info(input, &plan->input);
	plan->size = VARHDRSZ + DECIMAL_TEXT_SIZE;
	if (!field_is_number(&item->scalar.field))
		plan->size += CODEPAGE_DECODED_SIZE(item_length(item) + 1);
	if (reusable && plan->size <= MAX_BUFFER)
		plan->buffer = palloc(plan->size);
}
