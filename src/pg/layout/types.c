/* Finds the OID and the type modifier of a column type. */
#include "pg/compat.h"

#include "parser/parse_type.h"
#include "utils/builtins.h"

#include "pg/bridge.h"
#include "pg/catalog.h"
#include "pg/datum.h"
#include "pg/layout/types.h"

ServerType
server_type(ColumnType type)
{
	Arena arena = arena_in(CurrentMemoryContext);
	ServerType found;

	Assert(type.kind != TYPE_COMPOSITE);
	if (type.kind == TYPE_PACKED || type.kind == TYPE_ZONED)
		return (ServerType){extension_type_oid(type.kind == TYPE_ZONED ? "zoned" : "packed"),
		                    type.modified ? shape_typmod(type.shape) : -1};

	/* The names that SQL's grammar knows are built in whatever the search_path. These are not. */
	bool needs_schema = type.kind == TYPE_TEXT || type.kind == TYPE_BYTEA ||
	                    type.kind == TYPE_DATE || type.kind == TYPE_TIMESTAMPTZ;

	PARSE_TYPE_NAME(
	    psprintf("%s%s", needs_schema ? "pg_catalog." : "", column_type_name(type, &arena)),
	    &found.oid, &found.typmod);
	return found;
}

char *
server_type_name(ColumnType type)
{
	ServerType found = server_type(type);

	return format_type_with_typemod(found.oid, found.typmod);
}
