/* The layout that a table carries. */
#ifndef PG_LAYOUT_STORED_H
#define PG_LAYOUT_STORED_H

#include "nodes/pg_list.h"

#define LAYOUT_FUNCTION "mainframe_layout"

/* The arguments of the table's CHECK (mainframe_layout(...)) as DefElems, `copybook` among them; or
 * NIL. */
List *stored_options(Oid relation);

#endif
