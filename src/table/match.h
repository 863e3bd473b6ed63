/*
 * Which item of a layout a column of an existing table holds, by its name and the option `columns`.
 * A `group` is the layout's root for a table's columns, or else the item that a composite type
 * holds.
 */
#ifndef TABLE_MATCH_H
#define TABLE_MATCH_H

#include "table/column.h"

typedef enum MatchKind
{
	MATCH_FOUND,
	MATCH_EXCUSED, /* the option `columns` leaves it out */
	MATCH_NONE
} MatchKind;

typedef struct Match
{
	MatchKind kind;
	ColumnSource source;
	const DataItem *item; /* SOURCE_ITEM only */
} Match;

Match match_column(const FileLayout *file, const DataItem *group, const char *name,
                   const Arena *arena);

/* An error if the column cannot hold the item, for lying outside its table or being no array. */
Message *match_check(const DataItem *group, const DataItem *item, const char *name, bool is_array,
                     const Arena *arena);

/*
 * The first item that would have a column in a new table, but is not `held` here (by
 * DataItem.index), or NULL. A column that matches nothing may be meant for it.
 */
const DataItem *match_left_out(const FileLayout *file, const DataItem *group, const bool *held);

/* What becomes of a column that matches nothing. */
typedef enum UnmatchedFate
{
	FATE_NULL,
	FATE_DEFAULT,
	FATE_NOT_WRITTEN
} UnmatchedFate;

typedef struct UnmatchedColumn
{
	const char *name;
	bool listed;       /* the statement names it */
	bool fills_itself; /* it has a default, or is an identity */
	UnmatchedFate fate;
} UnmatchedColumn;

/*
 * Judges a column that matches no field. Returns an error if it is listed or looks renamed, NULL if
 * it plainly fills itself, and else a notice.
 */
Message *match_judge(const UnmatchedColumn *column, const DataItem *left_out, const Arena *arena);

/* The notice that match_judge gives for a column that matches no field. */
Message *match_notice(const char *name, UnmatchedFate fate, const Arena *arena);

#endif
