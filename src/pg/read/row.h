/* The columns of a row from the fields of a record: arrays, composite types and domains. */
#ifndef PG_READ_ROW_H
#define PG_READ_ROW_H

#include "nodes/bitmapset.h"

#include "pg/layout/binding.h"
#include "record/decode.h"

typedef struct RowPlan RowPlan;

typedef struct RowWork
{
	Decoder *decoder;

	/* Told of the fault of each field that on_error 'null' is about to replace. */
	void (*nulled)(void *context);
	void *context;

	/* The field being read, for errors that other code raises; NULL between rows. */
	const DataItem *item;
	const Occurrence *at;
} RowWork;

/* For the SOURCE_ITEM columns among `wanted`. */
RowPlan *row_plan_compile(const Options *options, const RowBinding *binding,
                          const Bitmapset *wanted);

/*
 * Whether the plan may run in a parallel worker: not if it runs code of unknown kind, which is a
 * domain's, or an input function's under on_error.
 */
bool row_plan_is_parallel_safe(const RowPlan *plan);

/* Reads the record last walked. False, with the decoder's fault, if the record is bad. */
bool row_plan_read(RowPlan *plan, RowWork *work, Datum *values, bool *nulls);

#endif
