/*
 * Arithmetic and tests on the fields of a batch, in 64-bit integers.
 *
 * A formula has one value for each record: a number times 10^scale, or 1 or 0 for a test. A record
 * for which any step overflows is marked as unusual, so the values of the others are exact.
 */
#ifndef RECORD_FORMULA_H
#define RECORD_FORMULA_H

#include "record/batch.h"

/* With more than this, a set is no longer a short cut. */
#define FORMULA_MOST_STEPS 256

/*
 * The order matters: the kinds from FORMULA_ADD on are operations, those up to FORMULA_OR with two
 * operands. Those from FORMULA_EQUAL on are tests, which give 1 or 0.
 */
typedef enum FormulaKind
{
	FORMULA_FIELD,
	FORMULA_CONSTANT,
	FORMULA_BYTES_EQUAL,
	FORMULA_WITHIN, /* the left operand, which is unusual if its magnitude is above a limit */
	FORMULA_ADD,
	FORMULA_SUBTRACT,
	FORMULA_MULTIPLY,
	FORMULA_EQUAL,
	FORMULA_LESS,
	FORMULA_AND,
	FORMULA_OR,
	FORMULA_NOT
} FormulaKind;

typedef struct Formula
{
	int scale;
	int64_t *values; /* for the batch last evaluated */

	/* Private. */
	FormulaKind kind;
	const struct Formula *left;
	const struct Formula *right;
	int64_t constant; /* or the limit */
	BatchField *field;
	const DataItem *item;
	const uint8_t *bytes;
} Formula;

/* Formulas that are evaluated together, and share the steps that they have in common. */
typedef struct FormulaSet
{
	Arena arena;
	int count;
	Formula *steps[FORMULA_MOST_STEPS]; /* operands come before what uses them */
} FormulaSet;

/* Each of these gives NULL if an operand is NULL, or if the set or 64 bits have no room for it. */
const Formula *formula_field(FormulaSet *set, BatchField *field, int scale);
const Formula *formula_constant(FormulaSet *set, int64_t value, int scale);

/* Whether the item holds these bytes. */
const Formula *formula_bytes_equal(FormulaSet *set, const DataItem *item, const uint8_t *bytes);
const Formula *formula_within(FormulaSet *set, const Formula *operand, int64_t limit);
const Formula *formula_not(FormulaSet *set, const Formula *test);

/* Brings the operand to a scale that is not smaller than its own. */
const Formula *formula_rescale(FormulaSet *set, const Formula *operand, int scale);

/* For FORMULA_ADD to FORMULA_OR. A product has the sum of the scales, and a sum the greater. */
const Formula *formula_combine(FormulaSet *set, FormulaKind kind, const Formula *left,
                               const Formula *right);

/* Whether evaluating the set reads the field, and so checks it. */
bool formula_set_reads(const FormulaSet *set, const BatchField *field);

void formula_set_evaluate(FormulaSet *set, Batch *batch);

#endif
