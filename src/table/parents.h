/* The option `parents`: which earlier record each record of a child branch belongs to. */
#ifndef TABLE_PARENTS_H
#define TABLE_PARENTS_H

#include "record/walk.h"

#define COLUMN_PARENT_NO "_parent_no"

typedef struct Parents Parents;

/* Gives NULL, and true, without the option. */
bool parents_create(const FileLayout *file, const Arena *arena, Parents **parents, Fault *fault);

/* Forgets all earlier records: at the start of a file, or after one that may have been a parent. */
void parents_forget(Parents *parents);

/*
 * Takes in a record whose branches are known, whether or not it will give a row. Returns whether it
 * is of a child branch; *parent_no is then the number of its parent, or 0 if it has none.
 */
bool parents_add(Parents *parents, const Walker *walker, uint64_t number, uint64_t *parent_no);

#endif
