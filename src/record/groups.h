/*
 * Counts and totals of the records of batches, by group.
 *
 * A group is the records that have the same bytes in the key items. Bytes that differ may still
 * mean the same value, so whoever uses the totals must merge such groups.
 */
#ifndef RECORD_GROUPS_H
#define RECORD_GROUPS_H

#include "record/formula.h"

#define GROUP_KEY_WORDS 8 /* so the key items have at most 64 bytes together */

typedef enum TotalKind
{
	TOTAL_SUM,
	TOTAL_LEAST,
	TOTAL_GREATEST
} TotalKind;

typedef struct RecordGroup
{
	struct RecordGroup *next; /* in the order in which they were made */
	void *attachment;         /* the caller's; NULL at first */
	int64_t count;            /* of the records that groups_add_records has added */

	/* Sums of fewer than 2^63 values of 64 bits cannot overflow. The words of the key follow. */
	Int128 totals[];
} RecordGroup;

typedef struct Groups Groups;

/* The groups themselves live in `group_arena`, which may be emptied after groups_clear. */
Groups *groups_create(const Arena *arena, const Arena *group_arena);

/* Both come before the first group is made. False if the key would be too long. */
bool groups_add_key(Groups *groups, const DataItem *item);

/* Gives the total's index in RecordGroup.totals. */
int groups_add_total(Groups *groups, TotalKind kind, const Formula *formula);

/* The group of a record, which is made if there is none yet. */
RecordGroup *groups_enter(Groups *groups, const uint8_t *record);

/*
 * Adds records of an evaluated batch, given by their indexes, up to the first that is unusual or
 * has no group yet. Returns how many it added.
 */
size_t groups_add_records(Groups *groups, const Batch *batch, const uint16_t *indexes,
                          size_t count);

/* Returns the head of the list of groups, or NULL if there is no group. */
RecordGroup *groups_first(const Groups *groups);

/* Forgets all the groups. */
void groups_clear(Groups *groups);

#endif
