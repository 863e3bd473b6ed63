/* EDIT, and EDIT AND MARK. */
#ifndef S360_ED_H
#define S360_ED_H

#include "s360/operand.h"

#define ED_MAX_PATTERN 256
#define ED_NO_MARK (-1)

#define ED_DIGIT_SELECTOR 0x20
#define ED_SIGNIFICANCE_STARTER 0x21
#define ED_FIELD_SEPARATOR 0x22

typedef struct EdResult
{
	uint8_t bytes[ED_MAX_PATTERN]; /* as many as the pattern has */
	ConditionCode cc;              /* describes the last field */
	int mark;                      /* where EDMK points register 1, or ED_NO_MARK */

	/* What a program knows beside that: where its first printed figure starts, or ED_NO_MARK. */
	int start;
} EdResult;

static inline bool
ed_takes_digit(uint8_t byte)
{
	return byte == ED_DIGIT_SELECTOR || byte == ED_SIGNIFICANCE_STARTER;
}

/*
 * Edits `source` into `pattern`. The machine starts at nibble 0 of the source; starting at 1 lets a
 * pattern with an even number of digits reach the sign.
 */
bool s360_edit(Operand pattern, Operand source, size_t first_nibble, S360Mode mode,
               EdResult *result, Fault *fault);

#endif
