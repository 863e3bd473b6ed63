/* The decimal instructions as SQL functions. */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "funcapi.h"

#include "pg/bridge.h"
#include "s360/arithmetic.h"
#include "s360/convert.h"
#include "s360/ed.h"

static Operand
operand_argument(FunctionCallInfo fcinfo, int number)
{
	const bytea *bytes = PG_GETARG_BYTEA_PP(number);

	return (Operand){(const uint8_t *) VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes)};
}

static S360Mode
mode_argument(FunctionCallInfo fcinfo, int number)
{
	return PG_GETARG_BOOL(number) ? S360_ASCII : S360_EBCDIC;
}

static Datum
bytes_datum(const uint8_t *bytes, size_t length)
{
	bytea *result = palloc(VARHDRSZ + length);

	SET_VARSIZE(result, VARHDRSZ + length);
	memcpy(VARDATA(result), bytes, length);
	return PointerGetDatum(result);
}

/* Makes the row (result, cc), with the column mark if the function declares it. */
static Datum
result_row(FunctionCallInfo fcinfo, const uint8_t *bytes, size_t length, ConditionCode cc, int mark)
{
	Datum values[] = {bytes_datum(bytes, length), Int32GetDatum((int32) cc), Int32GetDatum(mark)};
	bool nulls[] = {false, false, mark == ED_NO_MARK};

	if (fcinfo->flinfo->fn_extra == NULL)
	{
		MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
		TupleDesc row;

		if (get_call_result_type(fcinfo, NULL, &row) != TYPEFUNC_COMPOSITE)
			elog(ERROR, "the function must be declared to return a row");
		fcinfo->flinfo->fn_extra = BlessTupleDesc(row);
		MemoryContextSwitchTo(caller);
	}
	return HeapTupleGetDatum(heap_form_tuple(fcinfo->flinfo->fn_extra, values, nulls));
}

/* Runs an instruction on the arguments (a, b, ascii), and returns the length of its result. */
static size_t
execute(FunctionCallInfo fcinfo, S360Instruction *instruction, S360Result *result)
{
	Operand a = operand_argument(fcinfo, 0);
	Fault fault;

	if (!instruction(a, operand_argument(fcinfo, 1), mode_argument(fcinfo, 2), result, &fault))
		raise_fault(&fault);
	return a.length;
}

static Datum
execute_for_row(FunctionCallInfo fcinfo, S360Instruction *instruction)
{
	S360Result result;
	size_t length = execute(fcinfo, instruction, &result);

	return result_row(fcinfo, result.bytes, length, result.cc, ED_NO_MARK);
}

static Datum
execute_for_bytes(FunctionCallInfo fcinfo, S360Instruction *instruction)
{
	S360Result result;
	size_t length = execute(fcinfo, instruction, &result);

	return bytes_datum(result.bytes, length);
}

/* ADD DECIMAL */
SQL_FUNCTION(s360_ap)
{
	return execute_for_row(fcinfo, s360_add);
}

/* SUBTRACT DECIMAL */
SQL_FUNCTION(s360_sp)
{
	return execute_for_row(fcinfo, s360_subtract);
}

/* ZERO AND ADD */
SQL_FUNCTION(s360_zap)
{
	return execute_for_row(fcinfo, s360_zero_and_add);
}

/* MULTIPLY DECIMAL */
SQL_FUNCTION(s360_mp)
{
	return execute_for_bytes(fcinfo, s360_multiply);
}

/* DIVIDE DECIMAL */
SQL_FUNCTION(s360_dp)
{
	return execute_for_bytes(fcinfo, s360_divide);
}

/* COMPARE DECIMAL */
SQL_FUNCTION(s360_cp)
{
	ConditionCode cc;
	Fault fault;

	if (!s360_compare(operand_argument(fcinfo, 0), operand_argument(fcinfo, 1), &cc, &fault))
		raise_fault(&fault);
	PG_RETURN_INT32((int32) cc);
}

/* SHIFT AND ROUND DECIMAL */
SQL_FUNCTION(s360_srp)
{
	Operand a = operand_argument(fcinfo, 0);
	S360Result result;
	Fault fault;

	if (!s360_shift_and_round(a, PG_GETARG_INT32(1), PG_GETARG_INT32(2), &result, &fault))
		raise_fault(&fault);
	return result_row(fcinfo, result.bytes, a.length, result.cc, ED_NO_MARK);
}

/* TEST DECIMAL */
SQL_FUNCTION(s360_tp)
{
	int cc;
	Fault fault;

	if (!s360_test(operand_argument(fcinfo, 0), &cc, &fault))
		raise_fault(&fault);
	PG_RETURN_INT32(cc);
}

/* PACK */
SQL_FUNCTION(s360_pack)
{
	int length = PG_GETARG_INT32(1);
	uint8_t result[S360_MAX_OPERAND];
	Fault fault;

	if (!s360_pack_digits(operand_argument(fcinfo, 0), length, result, &fault))
		raise_fault(&fault);
	return bytes_datum(result, (size_t) length);
}

/* UNPACK */
SQL_FUNCTION(s360_unpk)
{
	int length = PG_GETARG_INT32(1);
	uint8_t result[S360_MAX_OPERAND];
	Fault fault;

	if (!s360_unpack_digits(operand_argument(fcinfo, 0), length, mode_argument(fcinfo, 2), result,
	                        &fault))
		raise_fault(&fault);
	return bytes_datum(result, (size_t) length);
}

/* CONVERT TO BINARY */
SQL_FUNCTION(s360_cvb)
{
	int32_t result;
	Fault fault;

	if (!s360_convert_to_binary(operand_argument(fcinfo, 0), &result, &fault))
		raise_fault(&fault);
	PG_RETURN_INT32(result);
}

/* CONVERT TO DECIMAL */
SQL_FUNCTION(s360_cvd)
{
	uint8_t result[S360_DOUBLEWORD];

	s360_convert_to_decimal(PG_GETARG_INT32(0), mode_argument(fcinfo, 1), result);
	return bytes_datum(result, sizeof result);
}

/* EDIT, and EDIT AND MARK, which differ only in the columns that they declare. */
SQL_FUNCTION(s360_ed)
{
	Operand pattern = operand_argument(fcinfo, 0);
	EdResult result;
	Fault fault;

	if (!s360_edit(pattern, operand_argument(fcinfo, 1), 0, mode_argument(fcinfo, 2), &result,
	               &fault))
		raise_fault(&fault);
	return result_row(fcinfo, result.bytes, pattern.length, result.cc, result.mark);
}
