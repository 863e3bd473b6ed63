/*
 * Planner support for ed and edmk of packed.
 *
 * Their forms for numeric take the pattern as the domain ed_pattern, so that they never compete
 * with a function ed(numeric, text) of the user's. With a pattern of type text the parser therefore
 * picks the form for packed, and adds a cast that refuses a long numeric. This turns such a call
 * into the other.
 */
#include "pg/compat.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/catalog.h"

/*
 * The numeric that is cast to plain packed here, or NULL. A dump makes an implicit cast explicit.
 */
static Node *
numeric_under_cast(Node *value)
{
	if (!IsA(value, FuncExpr) || exprTypmod(value) >= 0 ||
	    (((FuncExpr *) value)->funcformat != COERCE_IMPLICIT_CAST &&
	     ((FuncExpr *) value)->funcformat != COERCE_EXPLICIT_CAST))
		return NULL;

	Node *source = linitial(((FuncExpr *) value)->args);

	return exprType(source) == NUMERICOID ? source : NULL;
}

/* The function that differs from this one in taking (numeric, ed_pattern) first, or InvalidOid. */
static Oid
form_for_numeric(Oid function, Oid pattern_type)
{
	Oid *types;
	int count;

	get_func_signature(function, &types, &count);
	Assert(count >= 2);
	types[0] = NUMERICOID;
	types[1] = pattern_type;

	Oid form =
	    GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(get_func_name(function)),
	                    PointerGetDatum(buildoidvector(types, count)),
	                    ObjectIdGetDatum(get_func_namespace(function)));

	return is_extension_function(form) ? form : InvalidOid;
}

SQL_FUNCTION(packed_ed_support)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);

	if (!IsA(request, SupportRequestSimplify))
		PG_RETURN_POINTER(NULL);

	const FuncExpr *call = ((SupportRequestSimplify *) request)->fcall;
	Node *numeric = numeric_under_cast(linitial(call->args));

	if (!numeric)
		PG_RETURN_POINTER(NULL);

	Oid pattern_type = extension_type_oid("ed_pattern");
	Oid form = form_for_numeric(call->funcid, pattern_type);

	if (!OidIsValid(form))
		PG_RETURN_POINTER(NULL);

	List *arguments = list_copy(call->args);
	Node *pattern = lsecond(arguments);

	linitial(arguments) = numeric;
	lsecond(arguments) = applyRelabelType(pattern, pattern_type, -1, exprCollation(pattern),
	                                      COERCE_IMPLICIT_CAST, -1, false);
	PG_RETURN_POINTER(makeFuncExpr(form, call->funcresulttype, arguments, call->funccollid,
	                               call->inputcollid, COERCE_EXPLICIT_CALL));
}
