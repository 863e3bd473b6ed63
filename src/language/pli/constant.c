/* Evaluates constant expressions by recursive descent. */
#include "language/pli/constant.h"

#include <stdlib.h>

#define MAX_OPERANDS 64 /* of one expression, with those of its names; this also ends a loop */

typedef struct Evaluation
{
	PliProgram *program;
	int operands;
	const Lexeme *variable; /* the first name whose value is only an initial one */
} Evaluation;

static int64_t read_sum(Evaluation *evaluation);

static void
refuse_unknown(Lexer *lexer, const Lexeme *at)
{
	lex_fault(lexer, at, FAULT_UNSUPPORTED, "Write the number in its place.",
	          "the value of \"%.*s\" is not known until the program runs", WORD_QUOTE(at->word));
}

/* Where the value of a name is written, or NULL. */
static const Lexeme *
find_value(Evaluation *evaluation, const Lexeme *name)
{
	char key[LAYOUT_MAX_WORD + 1];

	word_fold(name->word, key);

	const NameSlot *replacement = index_find(evaluation->program->replacements, key);
	const NameSlot *slot = index_find(evaluation->program->names, key);
	const Declaration *declaration = slot && slot->count == 1 ? slot->value : NULL;

	if (replacement || !declaration)
		return replacement ? replacement->value : NULL;
	if (!has_attribute(declaration, CLASS_INITIAL, "VALUE") && !evaluation->variable)
		evaluation->variable = name;
	return attribute_of(declaration, CLASS_INITIAL)->argument;
}

/* Evaluates a number, a named constant or a sum in parentheses, with any signs before it. */
static int64_t
read_operand(Evaluation *evaluation)
{
	Lexer *lexer = &evaluation->program->lexer;
	int64_t value = 0;

	if (++evaluation->operands > MAX_OPERANDS)
		lex_fault(lexer, lexer->at, FAULT_LIMIT, NULL, "an expression has more than %d operands",
		          MAX_OPERANDS);
	if (lex_accept(lexer, "-"))
		return -read_operand(evaluation);
	if (lex_accept(lexer, "+"))
		return read_operand(evaluation);
	if (lex_accept(lexer, "("))
	{
		value = read_sum(evaluation);
		lex_expect(lexer, ")");
		return value;
	}
	if (lexer->failed || (lexer->at->kind != LEXEME_NAME && !lex_is(lexer->at, "*")))
		return lex_number(lexer);

	const Lexeme *name = lex_next(lexer);
	const Lexeme *definition = find_value(evaluation, name);

	if (!definition)
	{
		refuse_unknown(lexer, name);
		return 0;
	}
	lexer->at = definition;
	value = read_operand(evaluation);
	lexer->at = name->next;
	return value;
}

static int64_t
check_range(Lexer *lexer, int64_t value)
{
	if (llabs(value) <= LAYOUT_MAX_RECORD)
		return value;
	lex_fault(lexer, lexer->at, FAULT_LIMIT, NULL, "an expression is above %d", LAYOUT_MAX_RECORD);
	return 0;
}

static int64_t
read_product(Evaluation *evaluation)
{
	Lexer *lexer = &evaluation->program->lexer;
	int64_t value = read_operand(evaluation);

	while (lex_accept(lexer, "*"))
		value = check_range(lexer, value * read_operand(evaluation));
	return value;
}

static int64_t
read_sum(Evaluation *evaluation)
{
	Lexer *lexer = &evaluation->program->lexer;
	int64_t value = read_product(evaluation);

	/* The sign is read as that of the next operand. */
	while (!lexer->failed && (lex_is(lexer->at, "+") || lex_is(lexer->at, "-")))
		value = check_range(lexer, value + read_product(evaluation));
	return value;
}

int
pli_read_constant(PliProgram *program)
{
	Evaluation evaluation = {program, 0, NULL};
	int64_t value = read_sum(&evaluation);

	if (evaluation.variable && !lex_is(program->lexer.at, "REFER"))
		refuse_unknown(&program->lexer, evaluation.variable);
	return (int) value;
}
