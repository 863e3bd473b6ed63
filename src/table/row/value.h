/* One field as a cell of one type. Whatever the type would round or cut is a fault. */
#ifndef TABLE_ROW_VALUE_H
#define TABLE_ROW_VALUE_H

#include "base/message.h"
#include "record/decode.h"
#include "table/row/cell.h"

typedef struct CellPlan CellPlan;

/* The cell is undefined unless it gives DECODED_VALUE. It may point into the arena. */
typedef Decoded (*ReadCell)(const CellPlan *plan, Decoder *decoder, const Occurrence *at,
                            const Arena *arena, Cell *cell);

/* How a field becomes a cell, worked out once for all rows. */
struct CellPlan
{
	ReadCell read;
	const DataItem *item;
	const ValueType *type;
	bool keep_sign;
	bool needs_input; /* only the type's input function can tell what a cell stands for */
	size_t size;      /* bytes that reading may need */
	char *buffer;     /* that many, for every value in turn; or NULL */
};

/* Gives an error if the type can hold no value of the item. `column` is for that message. */
Message *cell_plan_compile(CellPlan *plan, const Options *options, const DataItem *item,
                           const char *column, const ValueType *type, const Arena *arena);

/* Whether the plan reads its field as a decimal number, and whether it then changes nothing. */
bool cell_plan_reads_number(const CellPlan *plan);
bool cell_plan_keeps_number(const CellPlan *plan);

#endif
