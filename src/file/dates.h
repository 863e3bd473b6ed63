/* The options `dates` and `special_dates`: which fields hold dates, and which values are none. */
#ifndef FILE_DATES_H
#define FILE_DATES_H

#include "layout/layout.h"
#include "options/options.h"

#define DATES_MAX_SPECIAL 100 /* values in special_dates */

/* A value that stands for something other than the date that it spells. */
typedef struct SpecialDate
{
	const char *spelling; /* as the option has it */
	const DataItem *item; /* the one field that it is for, or NULL for all */
	int digit_count;      /* 0 unless the spelling has only digits and separators */
	Uint128 digits;
	bool is_null;
	DateKind kind; /* of the moment */
	int64_t moment;
	const struct SpecialDate *next;
} SpecialDate;

/* One of the numbers that make up a group's date, and how many of its digits that number gives. */
typedef struct DatePiece
{
	const DataItem *item;
	int digits;
} DatePiece;

/* What DataItem.date points to. */
typedef struct ItemDate
{
	DateFormat format;
	int piece_count; /* 0 unless the item is a group that cannot be read as text */
	DatePiece pieces[DATE_MAX_LENGTH];
} ItemDate;

static inline const ItemDate *
item_date(const DataItem *item)
{
	return (const ItemDate *) item->date;
}

/*
 * Fills DataItem.date, and gives a group with a date the column in place of its fields. In the list
 * of special dates, those for one field come first.
 */
bool dates_compile(Layout *layout, const Options *options, const Arena *arena,
                   const SpecialDate **specials, Fault *fault);

/* Whether a special date is meant for an item that is read as `kind`. */
bool special_date_applies(const SpecialDate *special, const DataItem *item, DateKind kind);

/* Whether its digits can be those of the item, which has a format. */
bool special_date_fits(const SpecialDate *special, const DataItem *item);

/* The special date with these digits, or NULL. The item has a format. */
const SpecialDate *special_date_of_digits(const SpecialDate *specials, const DataItem *item,
                                          Uint128 digits);

/* The special date that trimmed text spells, or NULL. Separators between digits do not count. */
const SpecialDate *special_date_of_text(const SpecialDate *specials, const DataItem *item,
                                        DateKind kind, Word text);

#endif
