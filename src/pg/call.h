/* For functions that compile their arguments once per query. */
#ifndef PG_CALL_H
#define PG_CALL_H

/*
 * Whether an argument is the same in every call through this FmgrInfo. Only a literal is: a
 * parameter can change while fn_extra lives on, as it does in PL/pgSQL.
 */
bool argument_is_constant(const FmgrInfo *function, int number);

/* The position of a text argument among three choices, in any letter case, or an error. */
int argument_choice(Datum given, const char *name, const char *const choices[3]);

#endif
