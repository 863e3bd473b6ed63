/* The clauses beside PICTURE that say how an item is stored: USAGE, SIGN, BLANK and JUSTIFIED. */
#ifndef FIELD_CLAUSE_H
#define FIELD_CLAUSE_H

#include "base/ascii.h"
#include "base/fault.h"

typedef enum Usage
{
	USAGE_NONE, /* not stated */
	USAGE_DISPLAY,
	USAGE_DISPLAY_1,
	USAGE_NATIONAL,
	USAGE_COMP,   /* binary, but decimal on a Burroughs */
	USAGE_BINARY, /* also COMP-4 and COMP-0 */
	USAGE_COMP_3,
	USAGE_COMP_5,
	USAGE_COMP_6,
	USAGE_COMP_X,
	/* The rest take no picture. */
	USAGE_COMP_1,
	USAGE_COMP_2,
	USAGE_BINARY_CHAR,
	USAGE_BINARY_SHORT,
	USAGE_BINARY_LONG,
	USAGE_BINARY_DOUBLE,
	USAGE_INDEX,
	USAGE_POINTER,
	USAGE_PROCEDURE_POINTER
} Usage;

typedef enum SignClause
{
	SIGN_NONE, /* not stated */
	SIGN_TRAILING,
	SIGN_LEADING
} SignClause;

/* All zeros is an entry without clauses. */
typedef struct Clauses
{
	Usage usage;
	bool usage_unsigned; /* BINARY-LONG UNSIGNED */
	bool usage_inherited;
	SignClause sign;
	bool sign_separate;
	bool sign_inherited; /* so it applies only to a signed DISPLAY number */
	bool blank_when_zero;
	bool justified;
} Clauses;

/* The longest clause: SIGN IS LEADING SEPARATE CHARACTER. */
#define CLAUSE_MAX_WORDS 5

/* Whether one of these clauses can begin with the word. */
bool clause_starts_with(Word word);

/*
 * Reads the one clause that begins at words[0], and sets *used to its number of words. Pass
 * CLAUSE_MAX_WORDS words, or all that the entry has left. A malformed or repeated clause is
 * FAULT_INVALID_PARAMETER; the fault's offset is the index of the word at fault, below `count`.
 */
bool clause_read(const Word *words, size_t count, Clauses *clauses, size_t *used, Fault *fault);

/* Gives an item its group's USAGE and SIGN, where it states none of its own. */
void clauses_inherit(Clauses *item, const Clauses *group);

/* "DISPLAY" (for USAGE_NONE too), "COMP-3" and so on. */
const char *usage_name(Usage usage);

static inline bool
usage_takes_picture(Usage usage)
{
	return usage < USAGE_COMP_1;
}

#endif
