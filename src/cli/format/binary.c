/*
 * Writes PostgreSQL's binary COPY. Each value is its length and then the form that its type's
 * receive function takes; all integers are big-endian. It recurses as deep as arrays and groups
 * nest.
 */
#include <assert.h>
#include <endian.h>
#include <string.h>

#include "cli/format/format.h"
#include "cli/format/room.h"
#include "decimal/groups.h"
#include "decimal/stored.h"
#include "field/moment.h"

#define LENGTH_SIZE 4
#define NULL_LENGTH UINT32_MAX
#define SCALAR_ROOM 48 /* for a length and any value but a string */
#define NUMERIC_MINUS 0x4000

/* Below this, a coefficient and the 3 zeros that may fill its last group make at most 4 groups. */
#define FOUR_GROUPS_LIMIT UINT64_C(10000000000000)

static void put_value(Scratch *data, const BoundColumn *column, const ValueType *type,
                      const Cell *cell);

static inline char *
put_16(char *at, uint16_t value)
{
	value = htobe16(value);
	return (char *) memcpy(at, &value, sizeof value) + sizeof value;
}

static inline char *
put_32(char *at, uint32_t value)
{
	value = htobe32(value);
	return (char *) memcpy(at, &value, sizeof value) + sizeof value;
}

static inline char *
put_64(char *at, uint64_t value)
{
	value = htobe64(value);
	return (char *) memcpy(at, &value, sizeof value) + sizeof value;
}

static inline void
append_32(Scratch *data, uint32_t value)
{
	room_used(data, put_32(room_for(data, sizeof value), value));
}

/* Writes what precedes a numeric's groups: their count, the weight, the sign and the scale. */
static inline char *
put_numeric_head(char *at, int count, int weight, const Cell *cell)
{
	at = put_16(at, (uint16_t) count);
	at = put_16(at, (uint16_t) weight);
	at = put_16(at, (uint16_t) ((cell->number.negative & (count > 0)) * NUMERIC_MINUS));
	return put_16(at, (uint16_t) (cell->number.scale + cell->zeros));
}

/*
 * As put_numeric, for a coefficient from 1 to below FOUR_GROUPS_LIMIT. The groups are made in one
 * word, since a loop over them is mispredicted for most values.
 */
static inline __attribute__((always_inline)) char *
put_short_numeric(char *at, const Cell *cell)
{
	unsigned decimal_groups = (cell->number.scale + GROUP_DIGITS - 1U) / GROUP_DIGITS;
	uint64_t filler = (uint64_t) decimal_powers[decimal_groups * GROUP_DIGITS - cell->number.scale];
	uint64_t digits = (uint64_t) cell->number.coefficient * filler;
	uint64_t high = digits / (GROUP_BASE * (uint64_t) GROUP_BASE);
	uint64_t low = digits % (GROUP_BASE * (uint64_t) GROUP_BASE);
	uint64_t groups = high / GROUP_BASE << 48 | high % GROUP_BASE << 32 | low / GROUP_BASE << 16 |
	                  low % GROUP_BASE;
	int leading = __builtin_clzll(groups) / 16;
	int count = 4 - leading - __builtin_ctzll(groups) / 16;

	at = put_numeric_head(at, count, 3 - leading - (int) decimal_groups, cell);
	(void) put_64(at, groups << 16 * leading);
	return at + count * sizeof(uint16_t);
}

static char *
put_numeric(char *at, const Cell *cell)
{
	uint16_t groups[DECIMAL_MAX_GROUPS];
	int weight;
	int count = groups_from_decimal(&cell->number, groups, &weight);

	at = put_numeric_head(at, count, weight, cell);
	for (int i = 0; i < count; i++)
		at = put_16(at, groups[i]);
	return at;
}

static inline __attribute__((always_inline)) char *
put_number(char *at, TypeKind type, const Cell *cell)
{
	if (type == TYPE_NUMERIC)
		return cell->number.coefficient > 0 && cell->number.coefficient < FOUR_GROUPS_LIMIT
		           ? put_short_numeric(at, cell)
		           : put_numeric(at, cell);
	*at++ = STORED_BINARY_VERSION;
	return at + stored_write(&cell->number, (uint8_t *) at);
}

static char *
put_float(char *at, const Cell *cell)
{
	union
	{
		float single;
		uint32_t single_bits;
		double real;
		uint64_t bits;
	} value = {.real = cell->real};

	if (cell->kind == CELL_DOUBLE)
		return put_64(at, value.bits);
	value.single = (float) cell->real;
	return put_32(at, value.single_bits);
}

static int32_t
days_of_moment(int64_t moment)
{
	if (moment_is_finite(moment))
		return (int32_t) (moment / MOMENT_DAY);
	return moment < 0 ? INT32_MIN : INT32_MAX;
}

static inline __attribute__((always_inline)) char *
put_scalar(char *at, TypeKind type, const Cell *cell)
{
	switch (cell->kind)
	{
		case CELL_NUMBER:
			return put_number(at, type, cell);
		case CELL_BOOLEAN:
			*at = (char) cell->integer;
			return at + 1;
		case CELL_REAL:
		case CELL_DOUBLE:
			return put_float(at, cell);
		case CELL_DATE:
			return put_32(at, (uint32_t) days_of_moment(cell->integer));
		default: /* an integer, a time or a timestamp */
			return type == TYPE_SMALLINT  ? put_16(at, (uint16_t) cell->integer)
			       : type == TYPE_INTEGER ? put_32(at, (uint32_t) cell->integer)
			                              : put_64(at, (uint64_t) cell->integer);
	}
}

/* Writes a value that is no string, array or composite, with its length before it. */
static inline __attribute__((always_inline)) void
append_scalar(Scratch *data, const ValueType *type, const Cell *cell)
{
	char *start = room_for(data, SCALAR_ROOM);
	char *end = put_scalar(start + LENGTH_SIZE, type->base.kind, cell);

	(void) put_32(start, (uint32_t) (end - start - LENGTH_SIZE));
	room_used(data, end);
}

/* Writes an array: dimensions, an unused flag, type, size, lower bound, and the elements. */
static void
put_array(Scratch *data, const BoundColumn *column, const ValueType *element, const Cell *cell)
{
	const uint32_t head[] = {1, 0, element->id, (uint32_t) cell->count, 1};

	for (size_t i = 0; i < sizeof head / sizeof head[0]; i++)
		append_32(data, head[i]);
	for (size_t i = 0; i < cell->count; i++)
		put_value(data, column, element, &cell->parts[i]);
}

/* Writes a composite value: the count of members, and each one's type and value. */
static void
put_group(Scratch *data, const BoundRow *members, const Cell *cell)
{
	append_32(data, (uint32_t) members->count);
	for (size_t i = 0; i < members->count; i++)
	{
		const BoundColumn *member = &members->columns[i];

		append_32(data, member->attribute->type->id);
		put_value(data, member, member->attribute->type, &cell->parts[i]);
	}
}

/* Writes an array or a composite value, and then its length before it. */
static __attribute__((noinline)) void
put_parts(Scratch *data, const BoundColumn *column, const ValueType *type, const Cell *cell)
{
	size_t start = data->length;

	append_32(data, 0);
	if (cell->kind == CELL_ARRAY)
		put_array(data, column, type->element, cell);
	else
		put_group(data, column->members, cell);
	(void) put_32((char *) data->bytes + start, (uint32_t) (data->length - start - LENGTH_SIZE));
}

static inline void
put_value(Scratch *data, const BoundColumn *column, const ValueType *type, const Cell *cell)
{
	if (cell->kind == CELL_NULL)
		append_32(data, NULL_LENGTH);
	else if (cell->kind == CELL_TEXT || cell->kind == CELL_BYTES)
	{
		char *at = put_32(room_for(data, LENGTH_SIZE + cell->length), (uint32_t) cell->length);

		room_used(data, (char *) memcpy(at, cell->data, cell->length) + cell->length);
	}
	else if (cell->kind == CELL_ARRAY || cell->kind == CELL_GROUP)
		put_parts(data, column, type, cell);
	else
		append_scalar(data, type, cell);
}

void
binary_put_header(Formatter *formatter)
{
	static const uint8_t signature[] = "PGCOPY\n\377\r\n"; /* with its terminator */

	assert(!formatter->row->needs_input);
	scratch_append(&formatter->text, signature, sizeof signature, lasting);
	append_32(&formatter->text, 0); /* flags */
	append_32(&formatter->text, 0); /* the length of the rest of the header */
}

void
binary_put_row(Formatter *formatter, const Cell *cells)
{
	const BoundRow *row = formatter->row;
	Scratch *data = &formatter->text;

	room_used(data, put_16(room_for(data, sizeof(uint16_t)), (uint16_t) row->count));
	for (size_t i = 0, count = row->count; i < count; i++)
	{
		const BoundColumn *column = &row->columns[i];

		if (cells[i].kind == CELL_NUMBER)
			append_scalar(data, column->value.type, &cells[i]);
		else
			put_value(data, column, column->attribute->type, &cells[i]);
	}
}

void
binary_put_trailer(Formatter *formatter)
{
	room_used(&formatter->text, put_16(room_for(&formatter->text, sizeof(uint16_t)), UINT16_MAX));
}
