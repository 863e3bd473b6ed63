/* The arithmetic instructions. `result` is the first operand afterwards, and has its length. */
#ifndef S360_ARITHMETIC_H
#define S360_ARITHMETIC_H

#include "s360/operand.h"

typedef struct S360Result
{
	uint8_t bytes[S360_MAX_OPERAND];
	ConditionCode cc; /* not set by MP and DP */
} S360Result;

typedef bool S360Instruction(Operand a, Operand b, S360Mode mode, S360Result *result, Fault *fault);

S360Instruction s360_add;          /* AP */
S360Instruction s360_subtract;     /* SP */
S360Instruction s360_zero_and_add; /* ZAP: only the length of `a` matters */
S360Instruction s360_multiply;     /* MP */
S360Instruction s360_divide;       /* DP: the quotient, then a remainder as long as `b` */

/* CP */
bool s360_compare(Operand a, Operand b, ConditionCode *cc, Fault *fault);

/* SRP. `shift` is -32 to 31, positive to the left; `round` is the instruction's nibble, 0 to 15. */
bool s360_shift_and_round(Operand a, int shift, int round, S360Result *result, Fault *fault);

/* TP: 0 if valid, plus 1 for a bad sign, plus 2 for a bad digit. */
bool s360_test(Operand a, int *cc, Fault *fault);

#endif
