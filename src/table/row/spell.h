/* A cell as PostgreSQL prints its value, which is also how it reads one. */
#ifndef TABLE_ROW_SPELL_H
#define TABLE_ROW_SPELL_H

#include "base/scratch.h"
#include "table/row/cell.h"

/*
 * Appends a cell that is not NULL, with no terminator. Dates are in ISO style. Each level of arrays
 * and groups doubles the quotes and backslashes within it.
 */
void cell_spell(const Cell *cell, Scratch *text, const Arena *arena);

#endif
