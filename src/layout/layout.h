/*
 * A copybook, compiled: a tree of items, each with its place in the record.
 *
 * Places count nibbles, because Burroughs items may start in mid-byte; in every other dialect they
 * are even. They are those of the first occurrence, with every table at its full size. Where
 * DEPENDING ON tables are stored shortened, an item lies earlier by the unused occurrences of all
 * such tables that end before it; slack bytes stay as they are.
 */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include <stdint.h>

#include "base/arena.h"
#include "codepage/page.h"
#include "field/date.h"
#include "framing/framing.h"
#include "scalar/scalar.h"

#define LAYOUT_MAX_COPYBOOK (8 * 1024 * 1024) /* bytes, also after `replacing` */
#define LAYOUT_MAX_ITEMS 50000                /* level 88 included */
#define LAYOUT_MAX_WORD 255                   /* bytes of a name or a picture */
#define LAYOUT_MAX_TABLE_DEPTH 16             /* levels 01 to 49 bound the rest of the nesting */
#define LAYOUT_MAX_NAMESAKES 1000
#define LAYOUT_MAX_VALUES 200000 /* of all levels 88 together */
#define LAYOUT_MAX_RECORD FRAMING_MAX_RECORD

#define LEVEL_DEEPEST 49
#define LEVEL_RENAMES 66
#define LEVEL_INDEPENDENT 77
#define LEVEL_CONSTANT 78
#define LEVEL_CONDITION 88

typedef enum LiteralKind
{
	LITERAL_TEXT,
	LITERAL_NUMBER, /* with a period for its point */
	LITERAL_HEX,    /* the digits of X'..' */
	LITERAL_ZERO
} LiteralKind;

typedef struct Literal
{
	LiteralKind kind;
	bool repeated; /* ALL, and the figurative constants */
	const char *text;
} Literal;

/* One value of a level 88, or one range; `high` is `low` without THRU. */
typedef struct LiteralRange
{
	Literal low;
	Literal high;
	struct LiteralRange *next;
} LiteralRange;

/* A level 88. */
typedef struct ConditionName
{
	const char *name;
	const struct DataItem *item;
	LiteralRange *values;
} ConditionName;

typedef struct DataItem DataItem;

struct DataItem
{
	const char *name; /* in upper case; NULL for FILLER and nameless items */
	int level;        /* 0 for the root, and for the record supplied when there is no level 01 */
	int index;        /* in Layout.items */
	int last_index;   /* of the last item below it, or its own */
	int line;         /* in the copybook */

	/* A level 66 has its record for a parent, but is not among its children. */
	DataItem *parent;
	DataItem *first_child;
	DataItem *next;

	/*
	 * How the bytes are read: scalar.field is filled for every item, and the scalar is compiled
	 * when it is a number. A group, like a level 66 that spans items, is FIELD_TEXT, so any item
	 * can have a column.
	 */
	bool is_group;
	Scalar scalar;
	const char *picture; /* as written, or NULL */

	uint32_t nibble_offset; /* from the start of the record */
	uint32_t nibble_length; /* of one occurrence, slack included: the stride of a table */

	uint32_t occurs; /* the maximum; 0 when the item is no table */
	uint32_t occurs_minimum;
	const DataItem *depending_on; /* an integer before the table, in no table that this is not in */
	const DataItem *table;        /* the nearest table above this item, or NULL */
	bool is_counter;              /* some table depends on it */
	bool varies;                  /* it is, or holds, a DEPENDING ON table */
	bool shifts;                  /* its place depends on such a table */

	/*
	 * Definitions of the same bytes are the branches of an area; they follow one another among the
	 * children of their parent. So do the records, when there are several.
	 */
	const DataItem *redefines;   /* in the later branches: the first */
	bool is_redefined;           /* in the first branch */
	uint32_t area_nibble_length; /* in the first branch: the longest, all occurrences counted */
	const DataItem *branch;      /* the nearest branch at or above this item, or NULL */

	const DataItem *renames; /* level 66: the first item that it covers */

	/* Distinct in the layout, and at most 63 bytes. NULL for FILLER, but for a table of names. */
	const char *column_name;
	bool has_column; /* by default: in the table, or in the composite type of `table` */

	/* From the language. */
	const char *declaration; /* for messages, as the source has it; NULL if `picture` tells */
	const char
	    *declared_type;   /* in PostgreSQL's words, if the source declares one: `numeric(9,2)` */
	const Literal *value; /* of its VALUE clause, or NULL */
	bool is_varchar; /* a group of two: a binary length in characters, and a text of that many */

	/* From the options. */
	const struct ColumnType *type; /* that `types` gives its column, or NULL */
	bool keeps_zeros;              /* a DISPLAY integer whose text has all its digits */
	const Codepage *codepage;      /* that `codepages` gives it, or NULL for the file's */
	const DateFormat *date;        /* for a number, or for text that holds the digits */
	const struct NullIndicator *null_indicator;
};

/* An option that follows from the source, such as lrecl from RECORD CONTAINS. */
typedef struct ImpliedOption
{
	const char *name;
	const char *value; /* as a user would write it */
	const struct ImpliedOption *next;
} ImpliedOption;

typedef struct Layout
{
	DataItem *root;   /* its children are the records: levels 01, then 77 */
	DataItem **items; /* in copybook order, so parents come first; items[0] is the root */
	int item_count;
	size_t length;                /* bytes of the longest record */
	bool varies;                  /* it has a DEPENDING ON table */
	bool has_binary;              /* it has packed, binary or float fields */
	const ImpliedOption *implied; /* latest first; the user's own options overrule them */

	const char *noun;           /* what messages call the source; NULL for "copybook" */
	bool has_declared_table;    /* a DECLARE TABLE was matched with the record's items */
	bool strips_prefix;         /* `strip_prefix` has shortened the name of some column */
	const char *missing_member; /* after a failure: the member that `members` lacks, or NULL */

	struct NameIndex *names;      /* private to names.c */
	struct NameIndex *conditions; /* likewise */
	struct NameIndex *columns;    /* private to columns.c */
} Layout;

/* Adds to Layout.implied. Neither text is copied. */
void layout_imply(Layout *layout, const char *name, const char *value, const Arena *arena);

/* `RECORD.GROUP.NAME`, in the arena. */
const char *item_path(const DataItem *item, const Arena *arena);

static inline const char *
layout_noun(const Layout *layout)
{
	return layout->noun ? layout->noun : "copybook";
}

/* Whether `item` is `group` or lies below it. */
static inline bool
item_is_within(const DataItem *item, const DataItem *group)
{
	return item->index >= group->index && item->index <= group->last_index;
}

static inline const char *
item_name(const DataItem *item)
{
	return item->name ? item->name : "FILLER";
}

static inline size_t
item_offset(const DataItem *item)
{
	return item->nibble_offset / 2;
}

/* The bytes that one occurrence touches. */
static inline size_t
item_length(const DataItem *item)
{
	return (item->nibble_offset % 2 + item->nibble_length + 1) / 2;
}

/* Of a text item. */
static inline TextForm
item_text_form(const DataItem *item)
{
	if (item->scalar.field.kind == FIELD_NATIONAL)
		return TEXT_NATIONAL;
	return item->scalar.field.kind == FIELD_DBCS ? TEXT_GRAPHIC : TEXT_ALPHANUMERIC;
}

#endif
