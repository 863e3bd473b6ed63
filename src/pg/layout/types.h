/* The core's column types as the server's. */
#ifndef PG_LAYOUT_TYPES_H
#define PG_LAYOUT_TYPES_H

#include "layout/column_type.h"
#include "table/column.h"

typedef struct ServerType
{
	Oid oid;
	int32 typmod;
} ServerType;

/* For any type but a composite one. */
ServerType server_type(ColumnType type);

/* The name of that type, with its schema if the search_path needs that. */
char *server_type_name(ColumnType type);

#endif
