/* Makes the items of a language that has no COBOL pictures, and works out their places itself. */
#ifndef LANGUAGE_COMMON_ITEMS_H
#define LANGUAGE_COMMON_ITEMS_H

#include "language/common/lexer.h"
#include "layout/column_type.h"

/* The bytes of the binary length that comes before a text of varying length. */
#define VARCHAR_LENGTH_SIZE 2

/* Bytes of a record, counted from 0. */
typedef struct Extent
{
	uint32_t offset;
	uint32_t length;
} Extent;

/* Adds the root, which must be the first item. */
Entry *items_begin(Lexer *lexer);

/* Adds an item as the last child of `parent`, and makes it text. `name` is NULL for FILLER. */
Entry *items_add(Lexer *lexer, Entry *parent, const Lexeme *at, const char *name, int level,
                 Extent extent);

/* Makes the item a FIELD_TEXT, a FIELD_NATIONAL or a FIELD_DBCS. */
void items_make_text(const Lexer *lexer, DataItem *item, FieldKind kind);

/* Makes the item a packed (USAGE_COMP_3) or a zoned (USAGE_DISPLAY) number. */
void items_make_decimal(Lexer *lexer, Entry *entry, Usage usage, DecimalShape shape,
                        bool is_signed);

/* Makes the item a binary integer of its own length, which is 1, 2, 4 or 8. */
void items_make_integer(Lexer *lexer, Entry *entry, bool is_signed);

/* Makes the item a float of its own length, which is 4 or 8. */
void items_make_float(Lexer *lexer, Entry *entry, FloatFormat format);

/*
 * Makes the item a pair of a length, called NAME-LEN, and a text of that kind, called `name`.
 * Returns the text.
 */
Entry *items_make_varchar(Lexer *lexer, Entry *group, const char *name, FieldKind kind);

/* Gives the item's column this type, unless the option `types` gives another. */
void items_set_type(const Lexer *lexer, DataItem *item, TypeKind kind);

/* Leaves the item without a column, and without a say in the names of the others' columns. */
void items_hide(Lexer *lexer, DataItem *item);

/* Makes the entry a later branch of the area that begins with its parent's first child. */
void items_overlay(Entry *entry);

/* Ends the adding: lists and links the items, and names their columns. */
bool items_finish(Lexer *lexer);

#endif
