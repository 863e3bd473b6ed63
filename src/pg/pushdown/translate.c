/*
 * Accepts columns, constants and parameters; + - * and casts that change no digit; comparisons, IN,
 * IS NULL, AND, OR and NOT. A usual record has no NULL, and a constant NULL is refused, so tests
 * have only two outcomes.
 */
#include "pg/compat.h"

#include "access/transam.h"
#include "catalog/dependency.h"
#include "catalog/pg_operator.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "commands/extension.h"
#include "common/string.h"
#include "executor/executor.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"

#include "pg/datum.h"
#include "pg/pushdown/translate.h"

/* Each comparison is an = or a <, perhaps of swapped operands, and perhaps negated. */
typedef struct Comparison
{
	const char *name;
	FormulaKind kind;
	bool swapped;
	bool negated;
} Comparison;

static const Comparison comparisons[] = {
    {"=", FORMULA_EQUAL, false, false}, {"<>", FORMULA_EQUAL, false, true},
    {"<", FORMULA_LESS, false, false},  {">=", FORMULA_LESS, false, true},
    {">", FORMULA_LESS, true, false},   {"<=", FORMULA_LESS, true, true}};

bool
is_known_object(Oid catalog, Oid object)
{
	if (object < FirstGenbkiObjectId)
		return true;

	Oid extension = getExtensionOfObject(catalog, object);

	return OidIsValid(extension) && extension == get_extension_oid("mainframe_decimal", true);
}

static FormulaSet *
formulas_of(const Translator *translator)
{
	return &translator->columns->sieve->formulas;
}

static TypeClass
class_of(const Translator *translator, Expr *expression)
{
	return type_class(translator->columns, exprType((Node *) expression));
}

static bool
is_number_class(TypeClass class)
{
	return class == CLASS_INTEGER || class == CLASS_NUMERIC || class == CLASS_DECIMAL;
}

/* Takes off the casts that keep a value within its class, such as that of varchar to text. */
static Expr *
without_relabeling(const Translator *translator, Expr *expression)
{
	while (IsA(expression, RelabelType) &&
	       class_of(translator, expression) ==
	           class_of(translator, ((RelabelType *) expression)->arg))
		expression = ((RelabelType *) expression)->arg;
	return expression;
}

const BatchColumn *
translate_column(const Translator *translator, Expr *expression)
{
	const Var *var = (Var *) without_relabeling(translator, expression);

	if (!IsA(var, Var) || var->varattno < 1 || var->varattno > translator->columns->count)
		return NULL;

	const BatchColumn *column = &translator->columns->columns[var->varattno - 1];

	return column->item != NULL ? column : NULL;
}

/* Whether the expression is a parameter, and the query is only being planned. */
static bool
awaits_value(const Translator *translator, const Expr *expression)
{
	return translator->scan == NULL && IsA(expression, Param);
}

/* Evaluates a constant or a parameter. False for NULL, or a subquery that has not run yet. */
static bool
find_value(const Translator *translator, Expr *expression, Datum *value)
{
	bool is_null = true;

	if (IsA(expression, Const))
	{
		*value = ((Const *) expression)->constvalue;
		return !((Const *) expression)->constisnull;
	}
	if (!IsA(expression, Param) || translator->scan == NULL)
		return false;

	const Param *parameter = (Param *) expression;
	ExprContext *evaluation = translator->scan->ps_ExprContext;

	if (parameter->paramkind == PARAM_EXEC &&
	    evaluation->ecxt_param_exec_vals[parameter->paramid].execPlan != NULL)
		return false;
	*value = ExecEvalExpr(ExecInitExprWithParams(expression, evaluation->ecxt_param_list_info),
	                      evaluation, &is_null);
	return !is_null;
}

/* Reads a number of any type. False for NaN, infinity, and more than 38 digits. */
static bool
read_number(const Translator *translator, Oid type, Datum value, Decimal *number)
{
	if (type == NUMERICOID)
		return numeric_read_exactly(value, number);
	if (type_class(translator->columns, type) == CLASS_DECIMAL)
		*number = decimal_from_datum(value);
	else if (type == INT8OID)
		*number = decimal_from_int64(DatumGetInt64(value));
	else
		*number = decimal_from_int64(type == INT2OID ? DatumGetInt16(value) : DatumGetInt32(value));
	return true;
}

/* Translates a constant or a parameter. An image, a kept sign code or a minus zero is refused,
 * unless it `is_compared_with_integer`: operators and min and max treat those specially. */
static const Formula *
translate_constant(const Translator *translator, Expr *expression, bool is_compared_with_integer)
{
	Datum value;
	Decimal number;

	if (awaits_value(translator, expression))
		return formula_constant(formulas_of(translator), 0, 0);
	if (!find_value(translator, expression, &value) ||
	    !read_number(translator, exprType((Node *) expression), value, &number) ||
	    number.coefficient > PG_INT64_MAX)
		return NULL;
	if (!is_compared_with_integer &&
	    (number.image != IMAGE_NONE || number.code != DECIMAL_NO_CODE ||
	     (number.negative && number.coefficient == 0)))
		return NULL;

	int64 magnitude = (int64) number.coefficient;

	return formula_constant(formulas_of(translator), number.negative ? -magnitude : magnitude,
	                        number.scale);
}

/* Marks the records in which the value would be out of the range of an integer type. */
static const Formula *
within_type(const Translator *translator, const Formula *formula, Oid type)
{
	if (type_class(translator->columns, type) != CLASS_INTEGER)
		return formula;
	return formula_within(formulas_of(translator), formula, integer_type_maximum(type));
}

/* Accepts the casts between numeric types that cannot round. */
static const Formula *
translate_cast(const Translator *translator, FuncExpr *cast)
{
	if ((cast->funcformat != COERCE_IMPLICIT_CAST && cast->funcformat != COERCE_EXPLICIT_CAST) ||
	    cast->args == NIL || !is_known_object(ProcedureRelationId, cast->funcid))
		return NULL;

	TypeClass from = class_of(translator, linitial(cast->args));
	TypeClass to = class_of(translator, &cast->xpr);
	const Const *typmod = list_length(cast->args) > 1 ? lsecond(cast->args) : NULL;

	if (!is_number_class(from) || !is_number_class(to) ||
	    (to == CLASS_INTEGER && from != CLASS_INTEGER))
		return NULL;
	if (typmod != NULL &&
	    (!IsA(typmod, Const) || typmod->constisnull || DatumGetInt32(typmod->constvalue) >= 0))
		return NULL;
	return within_type(translator, translate_number(translator, linitial(cast->args)),
	                   cast->funcresulttype);
}

/* The name of an operator of PostgreSQL's or the extension's; else the empty string. */
static const char *
known_operator_name(Oid operator_id)
{
	const char *name =
	    is_known_object(OperatorRelationId, operator_id) ? get_opname(operator_id) : NULL;

	return name ? name : "";
}

/* Translates +, -, * or a negation of numbers into a formula. NULL if it cannot. */
static const Formula *
translate_arithmetic(const Translator *translator, OpExpr *operation)
{
	FormulaSet *set = formulas_of(translator);
	const char *name = known_operator_name(operation->opno);
	bool is_prefix = list_length(operation->args) == 1;
	FormulaKind kind = FORMULA_SUBTRACT;

	if (!is_number_class(class_of(translator, linitial(operation->args))) ||
	    !is_number_class(class_of(translator, llast(operation->args))))
		return NULL;
	if (!is_prefix && strcmp(name, "+") == 0)
		kind = FORMULA_ADD;
	else if (!is_prefix && strcmp(name, "*") == 0)
		kind = FORMULA_MULTIPLY;
	else if (strcmp(name, "-") != 0)
		return NULL;

	const Formula *left = is_prefix ? formula_constant(set, 0, 0)
	                                : translate_number(translator, linitial(operation->args));
	const Formula *right = translate_number(translator, llast(operation->args));

	return within_type(translator, formula_combine(set, kind, left, right),
	                   operation->opresulttype);
}

const Formula *
translate_number(const Translator *translator, Expr *expression)
{
	FormulaSet *set = formulas_of(translator);
	TypeClass class = class_of(translator, expression);
	const BatchColumn *column = translate_column(translator, expression);

	check_stack_depth();
	if (!is_number_class(class) && class != CLASS_DATE)
		return NULL;
	if (column != NULL && class == CLASS_DATE)
		return formula_field(set, column->field, 0);
	if (column != NULL)
		return formula_rescale(
		    set, formula_field(set, column->field, column->item->scalar.field.column_scale),
		    column->scale);
	expression = without_relabeling(translator, expression);
	if (IsA(expression, FuncExpr))
		return translate_cast(translator, (FuncExpr *) expression);
	if (IsA(expression, OpExpr))
		return translate_arithmetic(translator, (OpExpr *) expression);
	return translate_constant(translator, expression, false);
}

/* Translates one side of a comparison. `other` is the formula of the other side, or NULL. */
static const Formula *
translate_operand(const Translator *translator, Expr *operand, const Formula *other)
{
	if (other != NULL && other->scale == 0 && (IsA(operand, Const) || IsA(operand, Param)))
		return translate_constant(translator, operand, true);
	return translate_number(translator, operand);
}

/* Whether a text column equals a constant, on whichever side each stands. */
static const Formula *
translate_text_equality(const Translator *translator, Expr *left, Expr *right)
{
	FormulaSet *set = formulas_of(translator);
	const BatchColumn *on_left = translate_column(translator, left);
	const BatchColumn *column = on_left ? on_left : translate_column(translator, right);
	Expr *constant = without_relabeling(translator, on_left ? right : left);
	Datum value;

	if (column == NULL || column->class != CLASS_TEXT)
		return NULL;
	if (awaits_value(translator, constant))
		return formula_constant(set, 0, 0);
	if (!find_value(translator, constant, &value))
		return NULL;

	const char *string = TextDatumGetCString(value);

	if (GetDatabaseEncoding() != PG_UTF8 && !pg_is_ascii(string))
		return NULL;
	return formula_bytes_equal(
	    set, column->item, batch_text_bytes(column->field, string, strlen(string), &set->arena));
}

static const Comparison *
find_comparison(Oid operator_id)
{
	const char *name = known_operator_name(operator_id);

	for (size_t i = 0; i < lengthof(comparisons); i++)
		if (strcmp(name, comparisons[i].name) == 0)
			return &comparisons[i];
	return NULL;
}

/* Whether the operator compares texts by their bytes, as the field's bytes will be. */
static bool
compares_bytes(Oid operator_id, Oid collation)
{
	Oid function = get_opcode(operator_id);

	return (function == F_TEXTEQ || function == F_TEXTNE) && OidIsValid(collation) &&
	       get_collation_isdeterministic(collation);
}

/* Translates a comparison into a formula. NULL if it cannot. Text is tested only for equality. */
static const Formula *
translate_comparison(const Translator *translator, Oid operator_id, Oid collation, Expr *left,
                     Expr *right)
{
	FormulaSet *set = formulas_of(translator);
	const Comparison *comparison = find_comparison(operator_id);
	TypeClass left_class = class_of(translator, left);
	TypeClass right_class = class_of(translator, right);
	const Formula *test = NULL;

	if (comparison == NULL || left_class != right_class || left_class == CLASS_NONE)
		return NULL;
	if (left_class != CLASS_TEXT)
	{
		const Formula *a = translate_number(translator, left);
		const Formula *b = translate_operand(translator, right, a);

		a = a ? a : translate_operand(translator, left, b);
		test = comparison->swapped ? formula_combine(set, comparison->kind, b, a)
		                           : formula_combine(set, comparison->kind, a, b);
	}
	else if (compares_bytes(operator_id, collation))
		test = translate_text_equality(translator, left, right);
	return comparison->negated ? formula_not(set, test) : test;
}

/* The elements of an array that is written out, a constant or a parameter. NIL if it is none. */
static List *
array_elements(const Translator *translator, Expr *array)
{
	Oid type = get_element_type(exprType((Node *) array));
	List *elements = NIL;
	Datum value;
	bool is_null;

	if (IsA(array, ArrayExpr))
		return ((ArrayExpr *) array)->multidims ? NIL : ((ArrayExpr *) array)->elements;
	if (!OidIsValid(type))
		return NIL;
	if (awaits_value(translator, array))
	{
		Param *element = copyObject((Param *) array);

		element->paramtype = type;
		return list_make1(element);
	}
	if (!find_value(translator, array, &value))
		return NIL;

	ArrayIterator iterator = array_create_iterator(DatumGetArrayTypeP(value), 0, NULL);

	while (list_length(elements) <= FORMULA_MOST_STEPS && array_iterate(iterator, &value, &is_null))
		elements = lappend(elements, makeConst(type, -1, InvalidOid, get_typlen(type), value,
		                                       is_null, get_typbyval(type)));
	return list_length(elements) <= FORMULA_MOST_STEPS ? elements : NIL;
}

/* IN, NOT IN, and any other comparison with ANY or ALL of an array. */
static const Formula *
translate_array_test(const Translator *translator, ScalarArrayOpExpr *test)
{
	const Formula *result = NULL;
	ListCell *cell;

	foreach (cell, array_elements(translator, lsecond(test->args)))
	{
		const Formula *one = translate_comparison(translator, test->opno, test->inputcollid,
		                                          linitial(test->args), lfirst(cell));

		result = result ? formula_combine(formulas_of(translator),
		                                  test->useOr ? FORMULA_OR : FORMULA_AND, result, one)
		                : one;
		if (result == NULL)
			break;
	}
	return result;
}

static const Formula *
join_tests(const Translator *translator, FormulaKind kind, List *tests)
{
	const Formula *result = translate_test(translator, linitial(tests));

	for (int i = 1; i < list_length(tests) && result != NULL; i++)
		result = formula_combine(formulas_of(translator), kind, result,
		                         translate_test(translator, list_nth(tests, i)));
	return result;
}

const Formula *
translate_test(const Translator *translator, Expr *expression)
{
	check_stack_depth();
	if (is_andclause(expression) || is_orclause(expression))
		return join_tests(translator, is_orclause(expression) ? FORMULA_OR : FORMULA_AND,
		                  ((BoolExpr *) expression)->args);
	if (is_notclause(expression))
		return formula_not(formulas_of(translator),
		                   translate_test(translator, get_notclausearg(expression)));
	if (IsA(expression, ScalarArrayOpExpr))
		return translate_array_test(translator, (ScalarArrayOpExpr *) expression);
	if (IsA(expression, NullTest) && translate_column(translator, ((NullTest *) expression)->arg))
		return formula_constant(formulas_of(translator),
		                        ((NullTest *) expression)->nulltesttype == IS_NOT_NULL, 0);
	if (!IsA(expression, OpExpr) || list_length(((OpExpr *) expression)->args) != 2)
		return NULL;

	const OpExpr *operation = (OpExpr *) expression;

	return translate_comparison(translator, operation->opno, operation->inputcollid,
	                            linitial(operation->args), lsecond(operation->args));
}

const Formula *
translate_conditions(const Translator *translator, List *conditions)
{
	return join_tests(translator, FORMULA_AND, conditions);
}
