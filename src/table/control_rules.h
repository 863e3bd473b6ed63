/* The option `controls`, compiled: what is measured in a file, and what each measure must equal. */
#ifndef TABLE_CONTROL_RULES_H
#define TABLE_CONTROL_RULES_H

#include "file/file_layout.h"

#define CONTROLS_MOST 256

typedef enum MeasureKind
{
	MEASURE_RECORDS, /* count(*) */
	MEASURE_BRANCH,  /* count(X): the records in which X applies */
	MEASURE_SUM      /* sum(X), over all its occurrences */
} MeasureKind;

typedef struct ControlRule
{
	const char *text; /* of the measure, as it was written */
	MeasureKind kind;
	const DataItem *measured; /* NULL for count(*) */
	const DataItem *stated;   /* the field that holds the right figure, or NULL if `number` does */
	Decimal number;
} ControlRule;

/* Gives an array of rules, which is empty without the option. */
bool control_rules_compile(const FileLayout *file, const Arena *arena, ControlRule **rules,
                           int *count, Fault *fault);

#endif
