/* Takes apart the text in which PostgreSQL prints arrays and composite values. */
#ifndef TABLE_ROW_UNSPELL_H
#define TABLE_ROW_UNSPELL_H

#include "base/arena.h"
#include "base/fault.h"

typedef struct TextList
{
	const char **parts; /* in the arena; each is NULL for a null */
	size_t count;
} TextList;

/* Reads `{1,NULL,"a b"}`. Bounds such as `[0:2]=` are dropped; several dimensions are a fault. */
bool unspell_array(const char *text, const Arena *arena, TextList *list, Fault *fault);

/* Reads `(1,,"a b")`, which must have `count` parts. */
bool unspell_group(const char *text, size_t count, const Arena *arena, TextList *list,
                   Fault *fault);

#endif
