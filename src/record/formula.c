/* Builds a set of formulas as a list of steps, and runs each step over a whole batch. */
#include "record/formula.h"

#include <assert.h>
#include <string.h>

#include "decimal/small.h"
#include "record/vector.h"

static bool
same_step(const Formula *a, const Formula *b)
{
	return a->kind == b->kind && a->scale == b->scale && a->left == b->left &&
	       a->right == b->right && a->constant == b->constant && a->field == b->field &&
	       a->item == b->item && a->bytes == b->bytes;
}

/* Finds the step in the set, or adds it. */
static const Formula *
add_step(FormulaSet *set, Formula step)
{
	for (int i = 0; i < set->count; i++)
		if (same_step(set->steps[i], &step))
			return set->steps[i];
	if (set->count == FORMULA_MOST_STEPS || step.scale > DECIMAL_MAX_DIGITS)
		return NULL;

	Formula *added = arena_allocate(&set->arena, sizeof(Formula));

	*added = step;
	added->values = arena_allocate(&set->arena, BATCH_SIZE * sizeof(int64_t));
	for (size_t i = 0; step.kind == FORMULA_CONSTANT && i < BATCH_SIZE; i++)
		added->values[i] = step.constant;
	set->steps[set->count++] = added;
	return added;
}

const Formula *
formula_field(FormulaSet *set, BatchField *field, int scale)
{
	return add_step(set, (Formula){.kind = FORMULA_FIELD, .field = field, .scale = scale});
}

const Formula *
formula_constant(FormulaSet *set, int64_t value, int scale)
{
	return add_step(set, (Formula){.kind = FORMULA_CONSTANT, .constant = value, .scale = scale});
}

const Formula *
formula_bytes_equal(FormulaSet *set, const DataItem *item, const uint8_t *bytes)
{
	if (bytes == NULL)
		return NULL;
	return add_step(set, (Formula){.kind = FORMULA_BYTES_EQUAL, .item = item, .bytes = bytes});
}

const Formula *
formula_within(FormulaSet *set, const Formula *operand, int64_t limit)
{
	if (operand == NULL || limit == INT64_MAX)
		return operand;
	return add_step(set, (Formula){.kind = FORMULA_WITHIN,
	                               .left = operand,
	                               .constant = limit,
	                               .scale = operand->scale});
}

const Formula *
formula_not(FormulaSet *set, const Formula *test)
{
	return test ? add_step(set, (Formula){.kind = FORMULA_NOT, .left = test}) : NULL;
}

const Formula *
formula_rescale(FormulaSet *set, const Formula *operand, int scale)
{
	if (operand == NULL || operand->scale == scale)
		return operand;
	assert(scale > operand->scale);

	bool is_constant = operand->kind == FORMULA_CONSTANT;
	SmallDecimal number = {is_constant ? operand->constant : 1, operand->scale};

	if (!small_extend(&number, scale))
		return NULL;
	if (is_constant)
		return formula_constant(set, number.value, scale);

	/* Multiplies by 1.00, with as many zeros as are lacking. */
	return formula_combine(set, FORMULA_MULTIPLY, operand,
	                       formula_constant(set, number.value, scale - operand->scale));
}

const Formula *
formula_combine(FormulaSet *set, FormulaKind kind, const Formula *left, const Formula *right)
{
	assert(kind >= FORMULA_ADD && kind <= FORMULA_OR);
	if (left == NULL || right == NULL)
		return NULL;

	int scale = left->scale + right->scale;

	if (kind != FORMULA_MULTIPLY)
	{
		scale = left->scale > right->scale ? left->scale : right->scale;
		left = formula_rescale(set, left, scale);
		right = formula_rescale(set, right, scale);
		if (left == NULL || right == NULL)
			return NULL;
	}
	return add_step(set, (Formula){.kind = kind,
	                               .left = left,
	                               .right = right,
	                               .scale = kind >= FORMULA_EQUAL ? 0 : scale});
}

bool
formula_set_reads(const FormulaSet *set, const BatchField *field)
{
	for (int i = 0; i < set->count; i++)
		if (set->steps[i]->field == field)
			return true;
	return false;
}

/* The first word decides for most records, and for all if the item is no longer. */
static void
compare_bytes(const Formula *step, const Batch *batch)
{
	RecordRun run = batch->run;
	const uint8_t *bytes = run.bytes + item_offset(step->item);
	size_t length = item_length(step->item);
	size_t head = length < U64_SIZE ? length : U64_SIZE;
	int64_t *values = step->values;
	uint64_t mask = 0;
	uint64_t wanted = 0;

	memset(&mask, 0xFF, head);
	memcpy(&wanted, step->bytes, head);
	for (size_t i = 0; i < run.count; i++, bytes += run.length)
	{
		uint64_t word;

		memcpy(&word, bytes, sizeof word);
		values[i] = (word & mask) == wanted;
		if (length > head && values[i])
			values[i] = memcmp(bytes, step->bytes, length) == 0;
	}
}

/* Runs a statement for the index `i` of each of `count` records. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a statement cannot stand in parentheses */
#define FOR_EACH_RECORD(statement)                                                                 \
	do                                                                                             \
	{                                                                                              \
		_Pragma("GCC unroll 4") for (size_t i = 0; i < count; i++) statement;                      \
	} while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

#define MARK_EACH_RECORD_IF(condition)                                                             \
	FOR_EACH_RECORD(if (__builtin_expect((condition), 0)) batch->unusual[i] = true)

static void
evaluate_arithmetic(const Formula *step, const int64_t *a, const int64_t *b, Batch *batch)
{
	size_t count = batch->run.count;
	int64_t *result = step->values;

	if (step->kind == FORMULA_ADD)
		MARK_EACH_RECORD_IF(__builtin_add_overflow(a[i], b[i], &result[i]));
	else if (step->kind == FORMULA_SUBTRACT)
		MARK_EACH_RECORD_IF(__builtin_sub_overflow(a[i], b[i], &result[i]));
	else
		MARK_EACH_RECORD_IF(__builtin_mul_overflow(a[i], b[i], &result[i]));
}

/* Copies the operand, and marks the records in which its magnitude passes the step's limit. */
static void
evaluate_limit(const Formula *step, Batch *batch)
{
	size_t count = batch->run.count;
	int64_t *values = memcpy(step->values, step->left->values, count * sizeof(int64_t));
	uint64_t limit = (uint64_t) step->constant;

	MARK_EACH_RECORD_IF((uint64_t) values[i] + limit > 2 * limit);
}

static void
evaluate_test(const Formula *step, const int64_t *a, const int64_t *b, size_t count)
{
	int64_t *result = step->values;

	if (step->kind == FORMULA_EQUAL)
		FOR_EACH_RECORD(result[i] = a[i] == b[i]);
	else if (step->kind == FORMULA_LESS)
		FOR_EACH_RECORD(result[i] = a[i] < b[i]);
	else if (step->kind == FORMULA_AND)
		FOR_EACH_RECORD(result[i] = a[i] & b[i]);
	else if (step->kind == FORMULA_OR)
		FOR_EACH_RECORD(result[i] = a[i] | b[i]);
	else
		FOR_EACH_RECORD(result[i] = a[i] ^ 1);
}

/* For FORMULA_ADD and the kinds after it. */
static void
evaluate_operation(const Formula *step, Batch *batch)
{
	static const VectorOperation operations[] = {[FORMULA_ADD] = VECTOR_ADD,
	                                             [FORMULA_SUBTRACT] = VECTOR_SUBTRACT,
	                                             [FORMULA_MULTIPLY] = VECTOR_MULTIPLY,
	                                             [FORMULA_EQUAL] = VECTOR_EQUAL,
	                                             [FORMULA_LESS] = VECTOR_LESS,
	                                             [FORMULA_AND] = VECTOR_AND,
	                                             [FORMULA_OR] = VECTOR_OR,
	                                             [FORMULA_NOT] = VECTOR_NOT};
	const int64_t *a = step->left->values;
	const int64_t *b = step->right ? step->right->values : a;

	if (vector_operate(operations[step->kind], a, b, step->values, batch->run.count))
		return;
	if (step->kind >= FORMULA_EQUAL)
		evaluate_test(step, a, b, batch->run.count);
	else
		evaluate_arithmetic(step, a, b, batch);
}

void
formula_set_evaluate(FormulaSet *set, Batch *batch)
{
	for (int i = 0; i < set->count; i++)
	{
		const Formula *step = set->steps[i];

		if (step->kind == FORMULA_FIELD)
			batch_read(step->field, batch, step->values);
		else if (step->kind == FORMULA_BYTES_EQUAL)
			compare_bytes(step, batch);
		else if (step->kind == FORMULA_WITHIN)
			evaluate_limit(step, batch);
		else if (step->kind >= FORMULA_ADD)
			evaluate_operation(step, batch);
	}
}
