/*
 * Turns SQL expressions into the formulas of a sieve. The planner does so to learn what can be
 * pushed down, and the executor again when the parameters have their values.
 */
#ifndef PG_PUSHDOWN_TRANSLATE_H
#define PG_PUSHDOWN_TRANSLATE_H

#include "nodes/execnodes.h"

#include "pg/pushdown/columns.h"

typedef struct Translator
{
	BatchColumns *columns;
	PlanState *scan; /* that gives parameters their values; NULL in planning, when any will do */
} Translator;

/*
 * Each gives a formula with the expression's very value and scale for every usual record, or NULL.
 * None runs a function or a subquery, so none raises an error that the query might have avoided.
 */
const Formula *translate_number(const Translator *translator, Expr *expression);
const Formula *translate_test(const Translator *translator, Expr *expression);

/* Whether all of a list of conditions, which is not empty, hold. */
const Formula *translate_conditions(const Translator *translator, List *conditions);

/* The column that the expression merely names, if it is decoded from a field; else NULL. */
const BatchColumn *translate_column(const Translator *translator, Expr *expression);

/* Whether a function or operator is PostgreSQL's own or the extension's, so its name tells all. */
bool is_known_object(Oid catalog, Oid object);

#endif
