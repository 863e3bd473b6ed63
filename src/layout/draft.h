/*
 * A layout while it is being made. A language adds an entry for each item and compiles its field;
 * the passes of link.h and place.h, which are the same for all languages, do the rest.
 */
#ifndef LAYOUT_DRAFT_H
#define LAYOUT_DRAFT_H

#include "layout/layout.h"
#include "options/options.h"

/* A name with its qualifiers, as layout_find takes it. */
typedef struct Reference
{
	const char *text; /* NULL when the entry has none */
	const char *at;   /* in the source */
} Reference;

/* An item with what its entry said. Every DataItem of a layout is the start of one. */
typedef struct Entry
{
	DataItem item;
	const char *at; /* in the source: its name, or else its start */
	const char *picture_at;
	Clauses clauses;
	bool synchronized;
	bool is_unbounded; /* OCCURS states no maximum */
	Reference redefines;
	Reference depending_on;
	Reference renames;
	Reference renames_through;

	struct Entry *last_child;
	struct Entry *previous;  /* sibling */
	struct Entry *following; /* in the source */
	uint32_t alignment;      /* in nibbles: the widest boundary that it or an item below needs */
	int tables_before;       /* DEPENDING ON tables, in the whole source */
} Entry;

/* Sets the draft's fault to `message`, behind the line and column of `at`. */
typedef void (*BlameSource)(void *source, const char *at, FaultStatus status, const char *message);

typedef struct Draft
{
	const Options *options;
	const Arena *arena;
	Fault *fault;
	BlameSource blame;
	void *source; /* for `blame` */

	Layout *layout;
	Entry *last; /* the latest entry */
} Draft;

static inline Entry *
entry_of(const DataItem *item)
{
	return (Entry *) item;
}

/*
 * Adds an entry that lies under `parent`, but is not yet among its children. The first is the root.
 */
Entry *draft_add(Draft *draft, Entry *parent, int level, const char *at, int line);

/* Makes the entry its parent's last child. */
void draft_adopt(Entry *child);

/* Makes the name of an item, or of a condition on it, known to layout_find. */
bool draft_name(Draft *draft, const char *at, const DataItem *item, const ConditionName *condition);

/* Ends the adding: fills Layout.items, and adopts the records, with levels 77 last. */
void draft_list_items(Draft *draft);

/*
 * After draft_list_items: adds a nameless entry as the sibling before or after `beside`. Once all
 * are added, draft_renumber puts Layout.items and the indexes right.
 */
Entry *draft_insert(Draft *draft, Entry *beside, bool before);
void draft_renumber(Draft *draft);

/* Sets the fault, with the place of `at` before the message. */
void draft_fault(const Draft *draft, const char *at, FaultStatus status, const char *format, ...)
    __attribute__((cold, format(printf, 4, 5)));

/*
 * Like draft_fault, for a fault that other code has set in `cause`. A bad parameter becomes bad
 * syntax.
 */
void draft_fault_from(const Draft *draft, const char *at, const Fault *cause) __attribute__((cold));

#define DRAFT_FAIL(...) (draft_fault(__VA_ARGS__), false)
#define DRAFT_FAIL_FROM(...) (draft_fault_from(__VA_ARGS__), false)

#endif
