/* ed, edmk and deedit. None is STRICT, because scale and digits default to NULL. */
#include "pg/compat.h"

#include "pg/bridge.h"
#include "pg/datum.h"
#include "pg/edit/arguments.h"

static const EditSignature ed_signature = {10,
                                           {ARGUMENT_SUBJECT, ARGUMENT_PATTERN,
                                            ARGUMENT_BLANK_WHEN_ZERO, ARGUMENT_DECIMAL_COMMA,
                                            ARGUMENT_OVERFLOW, ARGUMENT_CURRENCY, ARGUMENT_SCALE,
                                            ARGUMENT_DIGITS, ARGUMENT_LANGUAGE, ARGUMENT_CODEPAGE}};

static const EditSignature edmk_signature = {
    8,
    {ARGUMENT_SUBJECT, ARGUMENT_PATTERN, ARGUMENT_SYMBOL, ARGUMENT_BLANK_WHEN_ZERO,
     ARGUMENT_DECIMAL_COMMA, ARGUMENT_OVERFLOW, ARGUMENT_SCALE, ARGUMENT_CODEPAGE}};

static const EditSignature deedit_signature = {
    9,
    {ARGUMENT_SUBJECT, ARGUMENT_PATTERN, ARGUMENT_BLANK_WHEN_ZERO, ARGUMENT_DECIMAL_COMMA,
     ARGUMENT_CURRENCY, ARGUMENT_SCALE, ARGUMENT_DIGITS, ARGUMENT_LANGUAGE, ARGUMENT_CODEPAGE}};

static __attribute__((cold, noreturn)) void
raise_unprintable(const EditorCache *cache, const Fault *fault)
{
	if (fault->status != FAULT_OUT_OF_RANGE)
		raise_fault(fault);
	ereport(ERROR, errcode(fault_sqlstate(fault)),
	        errmsg("%s \"%s\"", fault->message, text_excerpt(cache->pattern)),
	        errhint("Widen the pattern, or give overflow => 'stars' or 'truncate'."));
}

static pg_noinline Datum
print_value(FunctionCallInfo fcinfo, const EditSignature *signature, bool binary_pattern)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();

	const EditorCache *cache = find_editor(fcinfo, signature, binary_pattern);

	if (!cache->editor)
		PG_RETURN_NULL();

	Decimal value = PG_GETARG_DECIMAL(0);
	char printed[EDITOR_TEXT_SIZE];
	size_t length;
	Fault fault;

	if (!editor_print(cache->editor, &value, printed, &length, &fault))
		raise_unprintable(cache, &fault);

	text *result = palloc(VARHDRSZ + length);

	SET_VARSIZE(result, VARHDRSZ + length);
	memcpy(VARDATA(result), printed, length);
	PG_RETURN_TEXT_P(result);
}

static Datum
read_value(FunctionCallInfo fcinfo, bool binary_pattern)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();

	const EditorCache *cache = find_editor(fcinfo, &deedit_signature, binary_pattern);

	if (!cache->editor)
		PG_RETURN_NULL();

	const text *printed = PG_GETARG_TEXT_PP(0);
	Decimal value;
	Fault fault;

	if (!editor_read(cache->editor, VARDATA_ANY(printed), VARSIZE_ANY_EXHDR(printed), &value,
	                 &fault))
		ereport(ERROR, errcode(fault_sqlstate(&fault)),
		        errmsg("\"%s\" is not a figure printed by the pattern \"%s\"",
		               text_excerpt(printed), text_excerpt(cache->pattern)),
		        errhint("Give the pattern and the options that the figure was printed with."));
	return decimal_to_datum(&value);
}

/* Prints a value through a picture, a mask or an ED pattern in hex. */
SQL_FUNCTION(packed_ed)
{
	const EditorCache *cache = fcinfo->flinfo->fn_extra;
	SmallDecimal value;

	if (unlikely(!cache || PG_ARGISNULL(0) || !small_from_datum(PG_GETARG_DATUM(0), &value) ||
	             !stencils_fit(&cache->stencils, value)))
		return print_value(fcinfo, &ed_signature, false);

	text *result = palloc(VARHDRSZ + STENCIL_SIZE);

	SET_VARSIZE(result, VARHDRSZ + cache->stencils.length);
	stencils_print(&cache->stencils, value, VARDATA(result));
	PG_RETURN_TEXT_P(result);
}

/* Prints a value through an ED pattern's bytes. */
SQL_FUNCTION(packed_ed_bytea)
{
	return print_value(fcinfo, &ed_signature, true);
}

/* Prints a value through an ED pattern in hex, with a floating symbol. */
SQL_FUNCTION(packed_edmk)
{
	return print_value(fcinfo, &edmk_signature, false);
}

/* The same, through the pattern's bytes. */
SQL_FUNCTION(packed_edmk_bytea)
{
	return print_value(fcinfo, &edmk_signature, true);
}

/* Reads back what packed_ed printed. */
SQL_FUNCTION(packed_deedit)
{
	return read_value(fcinfo, false);
}

/* Reads back what packed_ed_bytea printed. */
SQL_FUNCTION(packed_deedit_bytea)
{
	return read_value(fcinfo, true);
}
