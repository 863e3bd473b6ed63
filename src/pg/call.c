/* Helps SQL functions look at their arguments. */
#include "pg/compat.h"

#include "nodes/primnodes.h"

#include "field/clause.h"
#include "pg/bridge.h"
#include "pg/call.h"

bool
argument_is_constant(const FmgrInfo *function, int number)
{
	if (function->fn_expr == NULL || !IsA(function->fn_expr, FuncExpr))
		return false;

	const List *arguments = ((const FuncExpr *) function->fn_expr)->args;

	return number < list_length(arguments) && IsA(list_nth(arguments, number), Const);
}

int
argument_choice(Datum given, const char *name, const char *const choices[3])
{
	text *string = DatumGetTextPP(given);
	Word word = {VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string)};

	for (int i = 0; i < 3; i++)
		if (word_is(word, choices[i]))
			return i;
	ereport(
	    ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	    errmsg("invalid value for %s: \"%s\"", name, message_excerpt(word.text, word.length)),
	    errhint("Valid values are \"%s\", \"%s\" and \"%s\".", choices[0], choices[1], choices[2]));
}
