/*
 * Refuses unplaced images where they would give a wrong answer.
 *
 * Operators apply no typmod, so `amount = '0045A'` would look for 451 where 4.51 is meant. They
 * refuse such operands: when they run, and for a constant already in planning, because an index or
 * the pruning of partitions may answer without running them.
 */
#include "pg/compat.h"

#include "nodes/memnodes.h"
#include "nodes/nodeFuncs.h"
#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/type/type.h"

static const char *
type_of_image(const Decimal *image)
{
	return image->image <= IMAGE_PACKED_BARE ? "packed" : "zoned";
}

void
refuse_unplaced(const Decimal *value, DecimalShape shape)
{
	char text[IMAGE_TEXT_SIZE];

	if (value->image == IMAGE_NONE || value->coefficient == 0 || shape.scale == 0)
		return;
	if (shape.precision == 0)
		shape.precision = Min(Max(value->width, shape.scale), DECIMAL_MAX_DIGITS);
	image_format(value, text);
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
	        errmsg("image \"%s\" has no decimal point, but the other operand has decimals", text),
	        errhint("Place it with a cast, as in %s::%s(%d,%d), or write a number with a point.",
	                quote_literal_cstr(text), type_of_image(value), shape.precision, shape.scale));
}

void
refuse_unplaced_pair(const Decimal *a, const Decimal *b)
{
	refuse_unplaced(a, (DecimalShape){0, b->scale});
	refuse_unplaced(b, (DecimalShape){0, a->scale});
}

/*
 * A BRIN index orders a column's values by the operators, where a btree has a function of its own.
 * It must take whatever the column holds; its scans test each row again, which refuses what they
 * should. The name of the memory context is all that tells this caller from others.
 */
static bool
is_called_by_brin(const FmgrInfo *function)
{
	return function != NULL && function->fn_expr == NULL &&
	       strcmp(function->fn_mcxt->name, "brin desc cxt") == 0;
}

void
read_operands(FunctionCallInfo fcinfo, Decimal *a, Decimal *b)
{
	*a = PG_GETARG_DECIMAL(0);
	*b = PG_GETARG_DECIMAL(1);
	if ((a->image != IMAGE_NONE || b->image != IMAGE_NONE) && !is_called_by_brin(fcinfo->flinfo))
		refuse_unplaced_pair(a, b);
}

/*
 * Every literal is first read without a typmod, and placed by a cast afterwards. Only for COPY does
 * a missing typmod mean that the column has none. It is known by the name of its memory context.
 */
void
warn_of_unplaced_input(FmgrInfo *input, Datum datum)
{
	SmallDecimal small;

	if (!input || input->fn_extra || small_from_datum(datum, &small) ||
	    strcmp(input->fn_mcxt->name, "COPY") != 0)
		return;

	Decimal value = decimal_from_datum(datum);
	char text[IMAGE_TEXT_SIZE];

	if (value.image == IMAGE_NONE || value.coefficient == 0)
		return;
	input->fn_extra = input;
	image_format(&value, text);
	ereport(WARNING,
	        errmsg("image \"%s\" counts as an integer, because its column has no scale", text),
	        errhint("Declare the column with the precision and scale of the field, as in %s(%d,2), "
	                "or %s(%d,0) for whole numbers.",
	                type_of_image(&value), Min(Max(value.width, 2), DECIMAL_MAX_DIGITS),
	                type_of_image(&value), Min(value.width, DECIMAL_MAX_DIGITS)));
}

/* The declared precision and scale of an expression, through domains. */
static DecimalShape
shape_of(Node *expression)
{
	while (IsA(expression, RelabelType) && ((RelabelType *) expression)->resulttypmod < 0)
		expression = (Node *) ((RelabelType *) expression)->arg;

	int32 typmod = exprTypmod(expression);

	getBaseTypeAndTypmod(exprType(expression), &typmod);
	return typmod_shape(typmod);
}

static void
check_datum(Datum datum, DecimalShape shape)
{
	Decimal value = decimal_from_datum(datum);

	refuse_unplaced(&value, shape);
}

static void
check_constant(Node *operand, DecimalShape shape)
{
	if (IsA(operand, Const) && !((Const *) operand)->constisnull)
		check_datum(((Const *) operand)->constvalue, shape);
}

/* Checks the constants in an IN list or an ANY array. */
static void
check_list(Node *list, DecimalShape shape)
{
	if (IsA(list, ArrayExpr) && !((ArrayExpr *) list)->multidims)
	{
		ListCell *cell;

		foreach (cell, ((ArrayExpr *) list)->elements)
			check_constant(lfirst(cell), shape);
	}
	else if (IsA(list, Const) && !((Const *) list)->constisnull)
	{
		ArrayIterator elements =
		    array_create_iterator(DatumGetArrayTypeP(((Const *) list)->constvalue), 0, NULL);
		Datum element;
		bool is_null;

		while (array_iterate(elements, &element, &is_null))
			if (!is_null)
				check_datum(element, shape);
		array_free_iterator(elements);
	}
}

/* Checks each IN list and ANY array that is compared by the function that `context` points to. */
static bool
check_lists(Node *node, void *context)
{
	if (!node)
		return false;
	if (IsA(node, ScalarArrayOpExpr) && ((ScalarArrayOpExpr *) node)->opfuncid == *(Oid *) context)
	{
		List *operands = ((ScalarArrayOpExpr *) node)->args;

		check_list(lsecond(operands), shape_of(linitial(operands)));
	}
	return expression_tree_walker(node, check_lists, context);
}

/* Planner support for the operators: refuses constant images, and changes no plan. */
SQL_FUNCTION(packed_operator_support)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);

	if (IsA(request, SupportRequestSimplify))
	{
		List *operands = ((SupportRequestSimplify *) request)->fcall->args;

		check_constant(linitial(operands), shape_of(lsecond(operands)));
		check_constant(lsecond(operands), shape_of(linitial(operands)));
	}
	else if (IsA(request, SupportRequestCost))
	{
		SupportRequestCost *cost = (SupportRequestCost *) request;

		/* For an IN list the planner asks only the cost, without saying which list it means. */
		if (!cost->node && cost->root && cost->root->parse)
			check_lists((Node *) cost->root->parse->jointree, &cost->funcid);
	}
	PG_RETURN_POINTER(NULL);
}
