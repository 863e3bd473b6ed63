/* Chooses how a field becomes a value of a type, and reads all types but the numeric ones. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/timestamp.h"

#include "pg/bridge.h"
#include "pg/read/number.h"
#include "pg/read/value.h"
#include "pg/text/encoding.h"
#include "table/fit.h"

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

/* Whether the text has no time of day, which the input function of date would drop in silence. */
static bool
is_whole_day(const char *text, Datum date)
{
	return strpbrk(text, ":. T") == NULL ||
	       DatumGetBool(DirectFunctionCall2(date_eq_timestamp, date,
	                                        DirectFunctionCall3(timestamp_in, CStringGetDatum(text),
	                                                            InvalidOid, Int32GetDatum(-1))));
}

/* Calls the input function, and notes whether the type lost part of the value. */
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
	return fit_refuse_cut(format_type_with_typemod(plan->type, plan->typmod), fault);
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

/* As store_string, for UTF-8. */
static bool
store_utf8(ValuePlan *plan, const char *text, const DecodedText *decoded, Datum *value,
           Fault *fault)
{
	size_t length = decoded->length;

	if (!decoded->ascii)
		text = utf8_to_database(plan->page, text, &length, fault);
	return text != NULL && store_string(plan, text, length, value, fault);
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

/* Reads text into a string type, straight into the datum where nothing needs checking. */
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

/* Stores text in a type that is no string. A zoned column places digits without a point. */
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

/* Reads a field that the core turns into the text of the plan's type. */
static Decoded
read_through_text(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	char *text = value_space(plan);
	DecodedText decoded;
	Decoded result = decode_for_type(decoder, plan->item, at, plan->kind, text, &decoded);

	if (result != DECODED_VALUE)
		return result;
	return value_or_blame(store_utf8(plan, text, &decoded, value, &decoder->fault.fault), plan,
	                      decoder, at);
}

/* Reads a field with a date format. A moment counts as PostgreSQL's times and timestamps do. */
static Decoded
read_moment(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	int64_t moment;
	Decoded result = decode_moment(decoder, plan->item, at, value_space(plan), &moment);

	if (result != DECODED_VALUE)
		return result;

	int decimals = plan->typmod < 0 ? MOMENT_DECIMALS : plan->typmod;

	if (!fit_is_whole_moment(moment, plan->type == DATEOID, decimals))
		return value_or_blame(would_be_cut(plan, &decoder->fault.fault), plan, decoder, at);
	*value = Int64GetDatum(moment);
	if (plan->type == DATEOID)
		*value = DateADTGetDatum(moment_is_finite(moment) ? (DateADT) (moment / MOMENT_DAY)
		                         : moment < 0             ? DATEVAL_NOBEGIN
		                                                  : DATEVAL_NOEND);
	else if (plan->type == TIMESTAMPTZOID)
		*value = DirectFunctionCall1(timestamp_timestamptz, *value);
	return DECODED_VALUE;
}

/* The core's name for the plan's type, as far as that decides how a field is read. */
static TypeKind
kind_of_type(Oid type, char category)
{
	switch (type)
	{
		case BYTEAOID:
			return TYPE_BYTEA;
		case DATEOID:
			return TYPE_DATE;
		case TIMEOID:
			return TYPE_TIME;
		case TIMESTAMPOID:
			return TYPE_TIMESTAMP;
		case TIMESTAMPTZOID:
			return TYPE_TIMESTAMPTZ;
		default:
			return category == TYPCATEGORY_STRING ? TYPE_TEXT : TYPE_NAMED;
	}
}

/* Sets the plan's `read`, or raises an ERROR if the type can hold no value of the item. */
static void
choose_reader(ValuePlan *plan, const char *column)
{
	Arena arena = arena_in(CurrentMemoryContext);
	const DataItem *item = plan->item;
	char category;
	bool preferred;

	get_type_category_preferred(plan->type, &category, &preferred);
	plan->kind = kind_of_type(plan->type, category);

	Reading reading = item_reading_as(item, plan->kind);

	if (reading == READ_MOMENT && item->date == NULL)
		raise_message(fit_needs_date_format(column, format_type_be(plan->type), item, &arena));
	if ((reading == READ_MOMENT && !item_date_suits(item, plan->kind)) ||
	    category == TYPCATEGORY_ARRAY || category == TYPCATEGORY_COMPOSITE ||
	    category == TYPCATEGORY_PSEUDOTYPE)
		raise_message(fit_cannot_hold(column, format_type_be(plan->type), item, &arena));
	if (reading == READ_BYTES)
		plan->read = read_bytes;
	else if (reading == READ_MOMENT)
		plan->read = read_moment;
	else if (reading == READ_TEXT)
		plan->read = read_text;
	else if (reading == READ_LITERAL)
		plan->read = read_literal;
	else if (plan->store != NULL)
		plan->read = number_reader_for(plan);
	else
		plan->read = reading == READ_FLOAT ? read_float_as_string : read_through_text;
}

void
value_plan_compile(ValuePlan *plan, const Options *options, const DataItem *item,
                   const char *column, Oid type, int32 typmod, bool reusable)
{
	Oid input;

	*plan = (ValuePlan){.item = item, .page = item_codepage(item, options)};
	plan->type = getBaseTypeAndTypmod(type, &typmod);
	plan->typmod = typmod;
	plan->guard = options->on_error == ERRORS_STOP ? GUARD_NONE : guard_for_input(plan->type);
	plan->store = number_store_for(plan);
	plan->keep_sign &= options->signs == SIGNS_KEEP;

	bool numeric_type = plan->store != NULL;

	choose_reader(plan, column);
	plan->calls_input = numeric_type ? plan->reads_images && plan->read == read_literal
	                                 : plan->read != read_bytes && plan->read != read_moment &&
	                                       !is_character_type(plan->type);
	getTypeInputInfo(plan->type, &input, &plan->input_parameter);
	fmgr_info(input, &plan->input);
	plan->size = VARHDRSZ + decode_text_size(item);
	if (reusable && plan->size <= MAX_BUFFER)
		plan->buffer = palloc(plan->size);
}
