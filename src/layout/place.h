/* Gives items their offsets and lengths. */
#ifndef LAYOUT_PLACE_H
#define LAYOUT_PLACE_H

#include "layout/draft.h"

/* Places every item. Their fields must be compiled, and their areas linked. */
bool layout_place(Draft *draft);

#endif
