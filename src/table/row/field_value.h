/* A column's value, as PostgreSQL prints it, made into one that the encoder takes. */
#ifndef TABLE_ROW_FIELD_VALUE_H
#define TABLE_ROW_FIELD_VALUE_H

#include "encode/value.h"
#include "table/row/value.h"

/*
 * The text must be printed with DateStyle ISO, bytea_output hex, lc_monetary C and all of a float's
 * digits. The value may point to it, or into the arena.
 */
bool field_value_parse(const CellPlan *plan, const char *text, const Arena *arena,
                       FieldValue *value, Fault *fault);

/* Reads `\x0a1b` into the arena. */
Span bytea_parse(const char *text, const Arena *arena);

#endif
