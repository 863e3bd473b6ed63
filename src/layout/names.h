/* Finds items and conditions by their names. */
#ifndef LAYOUT_NAMES_H
#define LAYOUT_NAMES_H

#include "layout/layout.h"

/*
 * Finds the item that `NAME`, `NAME OF GROUP`, `GROUP.NAME` or a column's name stands for, in any
 * letter case. Of several, the one closest to `near` (which may be NULL) is taken.
 */
bool layout_find(const Layout *layout, const char *reference, const DataItem *near,
                 const DataItem **item, Fault *fault);

/* Like layout_find, for a level-88 condition name. */
bool layout_find_condition(const Layout *layout, const char *reference, const DataItem *near,
                           const ConditionName **condition, Fault *fault);

/*
 * Enters the name of an item, or of its `condition` if that is not NULL, for later look-up. False
 * if the name has LAYOUT_MAX_NAMESAKES items already.
 */
bool layout_add_name(Layout *layout, const DataItem *item, const ConditionName *condition,
                     const Arena *arena);

/* Whether a branch of the area that begins with `first` has the name. */
bool layout_area_has_name(const Layout *layout, const DataItem *first, const char *name);

#endif
