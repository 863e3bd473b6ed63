/* mainframe_date and its reverse. */
#include "pg/compat.h"

#include "utils/date.h"

#include "field/date.h"
#include "pg/bridge.h"
#include "pg/datum.h"

/* Both functions take the format second and the century window third. */
static DateFormat
format_arguments(FunctionCallInfo fcinfo)
{
	text *name = PG_GETARG_TEXT_PP(1);
	DateFormat format;
	Fault fault;

	if (!date_format_parse(VARDATA_ANY(name), VARSIZE_ANY_EXHDR(name), PG_GETARG_INT32(2), &format,
	                       &fault))
		raise_fault(&fault);
	if (format.kind != DATE_DAY)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("format %s is that of a %s, not of a date", format.name,
		               date_kind_name(format.kind)));
	return format;
}

/* The date that a number stands for; NULL for zero. */
SQL_FUNCTION(mainframe_date)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	DateFormat format = format_arguments(fcinfo);
	int64_t moment;
	bool rounded;
	Fault fault;

	if (value.coefficient == 0)
		PG_RETURN_NULL();
	if (!date_decode(&format, &value, &moment, &rounded, &fault))
		raise_fault(&fault);
	PG_RETURN_DATEADT((DateADT) (moment / MOMENT_DAY));
}

/* The number that stands for a date. */
SQL_FUNCTION(mainframe_date_number)
{
	DateFormat format = format_arguments(fcinfo);
	Decimal value;
	Fault fault;

	if (!date_encode(&format, moment_of_days(PG_GETARG_DATEADT(0)), &value, &fault))
		raise_fault(&fault);
	return decimal_to_datum(&value);
}
