/* What the passes over a copybook share: the grammar, then names, then places. */
#ifndef RECORD_COPYBOOK_H
#define RECORD_COPYBOOK_H

#include "record/token.h"

/* A name with its qualifiers, as layout_find takes it. */
typedef struct Reference
{
	const char *text; /* NULL when the entry has none */
	Token token;
} Reference;

/* An item with what its entry said. Every Item of a layout is the start of one. */
typedef struct Entry
{
	Item item;
	Token token; /* its name, or else its level */
	Token picture;
	Clauses clauses;
	bool synchronized;
	Reference redefines;
	Reference depending_on;
	Reference renames;
	Reference renames_through;

	struct Entry *last_child;
	struct Entry *previous;  /* sibling */
	struct Entry *following; /* in the copybook */
	uint32_t alignment;      /* in nibbles: the widest boundary that it or an item below needs */
	int tables_before;       /* DEPENDING ON tables, in the whole copybook */
} Entry;

typedef struct Copybook
{
	Tokenizer tokens;
	const Options *options;
	const Arena *arena;
	Layout *layout;
	Entry *last;     /* the latest entry */
	int entry_count; /* level 88 included */
	int value_count;
} Copybook;

static inline Entry *
entry_of(const Item *item)
{
	return (Entry *) item;
}

/* Reads all entries into a tree, and fills the layout's items and names. */
bool copybook_parse(Copybook *copybook);

/* These read from after an entry's name up to its period. */
bool copybook_parse_clauses(Copybook *copybook, Entry *entry);
bool copybook_parse_renames(Copybook *copybook, Entry *entry);
bool copybook_parse_values(Copybook *copybook, LiteralRange **values);

/* Reads the one literal of a VALUE clause. */
bool copybook_skip_literal(Copybook *copybook);

/* Gives every item, its field compiled and its area known, a place. */
bool layout_place(Copybook *copybook);

/* False when the name has LAYOUT_MAX_NAMESAKES items already. `condition` is NULL for an item. */
bool layout_add_name(Layout *layout, const Item *item, const ConditionName *condition,
                     const Arena *arena);

/* Whether a branch of the area that begins with `first` has the name. */
bool layout_area_has_name(const Layout *layout, const Item *first, const char *name);

#endif
