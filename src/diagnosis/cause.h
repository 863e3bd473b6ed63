/*
 * Causes that no option puts right. Each test is true if it finds its cause, and then gives a
 * statement of it as the fault's message, and advice as the hint.
 */
#ifndef DIAGNOSIS_CAUSE_H
#define DIAGNOSIS_CAUSE_H

#include "diagnosis/evidence.h"

#define BINARY_TRANSFER_ADVICE                                                                     \
	"A transfer in text mode changes packed and binary fields, some into other valid numbers: "    \
	"transfer the file again in binary mode."

typedef enum Likelihood
{
	UNLIKELY,
	POSSIBLE,
	LIKELY
} Likelihood;

/* Whether the packed fields of an ASCII file were translated from EBCDIC with its text. */
Likelihood find_text_mode(const Survey *survey, const Arena *arena, Fault *cause);

/* `survey` is of the options that fit best, and `given` of the user's. */
bool find_lost_rdws(const Survey *given, const Survey *survey, Fault *cause);

/* Fields that are valid a few bytes from where the layout has them. */
bool find_shift(const Survey *survey, const Arena *arena, Fault *cause);

/* An unsigned packed field that has no sign nibble. */
bool find_signless_packed(const Survey *survey, Fault *cause);

/* REDEFINES branches or level 01s that nothing chooses among, and no bad number outside them. */
bool find_record_types(const Survey *survey, Fault *cause);

/* Likewise for one REDEFINES that `segments` leaves out, and whose first branch reads badly. */
bool find_undecided_branch(const Survey *survey, Fault *cause);

#endif
