/* How one field becomes a value of one SQL type, worked out once for all rows. */
#ifndef PG_READ_VALUE_PLAN_H
#define PG_READ_VALUE_PLAN_H

#include "decimal/text.h"
#include "pg/read/guard.h"
#include "record/reading.h"

typedef struct ValuePlan ValuePlan;

/* Allocates in the current memory context, unless the plan has a buffer. */
typedef Decoded (*ReadValue)(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value);

/* Makes the plan's type of a number. */
typedef bool (*StoreNumber)(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault);

struct ValuePlan
{
	ReadValue read;
	StoreNumber store;
	const DataItem *item;
	Oid type;      /* never a domain */
	TypeKind kind; /* for item_reading_as */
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

/* Room for one value. */
static inline char *
value_space(const ValuePlan *plan)
{
	return plan->buffer ? plan->buffer : palloc(plan->size);
}

#endif
