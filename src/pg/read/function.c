/* mainframe_read: the rows of a file that is passed as a bytea. */
#include "pg/compat.h"

#include "funcapi.h"
#include "storage/lmgr.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/typcache.h"

#include "pg/layout/lookup.h"
#include "pg/layout/option_list.h"
#include "pg/read/reader.h"

typedef struct Reading
{
	RowReader *reader;
	TupleDesc descriptor;
	Oid domain; /* over the row type, or InvalidOid */
	void *domain_cache;
	Datum *values;
	bool *nulls;
} Reading;

static TupleDesc
result_descriptor(FunctionCallInfo fcinfo)
{
	TupleDesc descriptor;
	TypeFuncClass class = get_call_result_type(fcinfo, NULL, &descriptor);

	if (class != TYPEFUNC_COMPOSITE && class != TYPEFUNC_COMPOSITE_DOMAIN)
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
		        errmsg("the first argument of mainframe_read must be of a row type"),
		        errhint("Write NULL::name, with the name of a table or a composite type."));
	return BlessTupleDesc(CreateTupleDescCopy(descriptor));
}

/* Finds the layout, binds the result's columns, and starts a reader on the bytea argument. */
static Reading *
begin_reading(FunctionCallInfo fcinfo)
{
	Reading *reading = palloc0(sizeof(Reading));
	Oid declared = get_fn_expr_argtype(fcinfo->flinfo, 0);
	Oid type = getBaseType(declared);
	Oid relation = get_typ_typrelid(type);
	TupleDesc descriptor = result_descriptor(fcinfo);

	if (OidIsValid(relation))
		LockRelationOid(relation, AccessShareLock);

	List *options = PG_ARGISNULL(2) ? NIL : options_from_jsonb(PG_GETARG_JSONB_P(2));
	FileLayout *file = find_file_layout(relation, options, OPTIONS_READING);
	RowBinding *binding = bind_columns(file, descriptor, NIL, BIND_READING);
	const bytea *data = PG_GETARG_BYTEA_PP(1);

	reading->descriptor = descriptor;
	reading->domain = declared == type ? InvalidOid : declared;
	reading->values = palloc0(descriptor->natts * sizeof(Datum));
	reading->nulls = memset(palloc(descriptor->natts), true, descriptor->natts);
	reading->reader = row_reader_create(file, binding, row_binding_columns(binding));
	row_reader_start_memory(reading->reader, (const uint8_t *) VARDATA_ANY(data),
	                        VARSIZE_ANY_EXHDR(data));
	return reading;
}

/* mainframe_read(row_type anyelement, data bytea, options jsonb) RETURNS SETOF anyelement */
SQL_FUNCTION(mainframe_read)
{
	FuncCallContext *call;

	if (SRF_IS_FIRSTCALL())
	{
		call = SRF_FIRSTCALL_INIT();
		if (PG_ARGISNULL(1))
			SRF_RETURN_DONE(call);

		MemoryContext previous = MemoryContextSwitchTo(call->multi_call_memory_ctx);

		call->user_fctx = begin_reading(fcinfo);
		MemoryContextSwitchTo(previous);
	}
	call = SRF_PERCALL_SETUP();

	Reading *reading = call->user_fctx;

	if (!row_reader_next(reading->reader, reading->values, reading->nulls))
	{
		row_reader_report(reading->reader, -1);
		SRF_RETURN_DONE(call);
	}

	Datum row =
	    HeapTupleGetDatum(heap_form_tuple(reading->descriptor, reading->values, reading->nulls));

	if (OidIsValid(reading->domain))
		domain_check(row, false, reading->domain, &reading->domain_cache,
		             call->multi_call_memory_ctx);
	SRF_RETURN_NEXT(call, row);
}
