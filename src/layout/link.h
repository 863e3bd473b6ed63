/* Ties each item to others. Call these in source order, once the item's field is known. */
#ifndef LAYOUT_LINK_H
#define LAYOUT_LINK_H

#include "layout/draft.h"

/* Makes the item a branch of the area that it redefines, if it does. */
bool link_area(Draft *draft, Entry *entry);

/* Notes the table that the item lies in, and finds the counter that it depends on, if any. */
bool link_table(Draft *draft, Entry *entry);

/* Finds the item that the entry refers to. */
bool link_reference(Draft *draft, const Entry *entry, const Reference *reference,
                    const DataItem **item);

/* Lets a group that has been placed be read as one text. */
void link_group_as_text(DataItem *item, const FieldRules *rules);

#endif
