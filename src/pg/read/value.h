/* One field as a value of one SQL type. Whatever the type would round or cut is a fault. */
#ifndef PG_READ_VALUE_H
#define PG_READ_VALUE_H

#include "decimal/text.h"
#include "pg/read/guard.h"
#include "record/decode.h"

typedef struct ValuePlan ValuePlan;

/* Allocates in the current memory context, unless the plan has a buffer. */
typedef Decoded (*ReadValue)(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value);

/* Makes the plan's type of a number. */
typedef bool (*StoreNumber)(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault);

struct ValuePlan
{
	ReadValue read;
	StoreNumber store;
	const Item *item;
	Oid type; /* never a domain */
	int32 typmod;
	DecimalShape shape; /* of a packed, zoned or numeric type */
	bool keep_sign;
	bool reads_images; /* zoned, whose input function knows where the point of text belongs */
	bool calls_input;  /* it may use the type's input function */
	Guard guard;       /* for that function */
	const Codepage *page;
	FmgrInfo input;
	Oid input_parameter;
	size_t size;  /* bytes that reading may need */
	char *buffer; /* that many, for every value in turn; or NULL */
};

/*
 * Raises an ERROR if the type can hold no value of the item. With `reusable`, a value need only
 * last until the plan reads the next.
 */
void value_plan_compile(ValuePlan *plan, const Options *options, const Item *item,
                        const char *column, Oid type, int32 typmod, bool reusable);

static inline char *
value_space(const ValuePlan *plan)
{
	return plan->buffer ? plan->buffer : palloc(plan->size);
}

/* Of number.c: how a number becomes the plan's type, or NULL if that is no numeric type. */
StoreNumber number_store_for(ValuePlan *plan);

/* Of number.c: the way from a numeric field, through `store`. */
ReadValue number_reader_for(const ValuePlan *plan);

#endif
