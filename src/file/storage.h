/*
 * Which items take less room in a record than in the layout: tables under odo 'shortened', VARCHARs
 * under varchar 'shortened', and chosen branches under branch_length 'own'.
 */
#ifndef FILE_STORAGE_H
#define FILE_STORAGE_H

#include "file/segments.h"

/* Facts about an item, as bits. */
typedef enum Storage
{
	STORAGE_SHORTENS = 1 << 0,   /* it is, or holds, something that may be stored shorter */
	STORAGE_SHIFTS = 1 << 1,     /* its place in the stored record depends on such an item */
	STORAGE_OWN_LENGTH = 1 << 2, /* a first branch, whose area is as long as the chosen branch */
	STORAGE_CHOOSES = 1 << 3     /* it holds an area whose branch is chosen for each occurrence */
} Storage;

/* Storage bits for each DataItem.index. */
const uint8_t *storage_study(const Layout *layout, const Options *options, const Segments *segments,
                             const Arena *arena);

/* Fails if `segments` tests a field whose place is not known by the time that it is tested. */
bool storage_check_tests(const Layout *layout, const Segments *segments, const uint8_t *storage,
                         Fault *fault);

/* Whether the item is the text of a VARCHAR whose length counts. */
static inline bool
item_is_varchar_text(const DataItem *item, const Options *options)
{
	return item->parent && item->parent->is_varchar && item == item->parent->first_child->next &&
	       options->varchar != VARCHAR_IGNORE;
}

/* The text of a VARCHAR group whose length counts. Any other item is returned as it is. */
static inline const DataItem *
item_text_part(const DataItem *item, const Options *options)
{
	return item->is_varchar && options->varchar != VARCHAR_IGNORE ? item->first_child->next : item;
}

/* The bytes of one character, as the length of a VARCHAR counts them. */
static inline size_t
item_character_size(const DataItem *text)
{
	return item_text_form(text) == TEXT_ALPHANUMERIC ? 1 : 2;
}

#endif
