/* Finds the OID and the type modifier of a column type. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "pg/catalog.h"
#include "pg/datum.h"
#include "pg/layout/types.h"

ServerType
server_type(ColumnType type)
{
	static const Oid built_in[] = {
	    [TYPE_TEXT] = TEXTOID,    [TYPE_BYTEA] = BYTEAOID, [TYPE_SMALLINT] = INT2OID,
	    [TYPE_INTEGER] = INT4OID, [TYPE_BIGINT] = INT8OID, [TYPE_DOUBLE] = FLOAT8OID,
	    [TYPE_DATE] = DATEOID};

	Assert(type.kind != TYPE_COMPOSITE);
	if (type.kind == TYPE_PACKED || type.kind == TYPE_ZONED)
		return (ServerType){extension_type_oid(type.kind == TYPE_ZONED ? "zoned" : "packed"),
		                    shape_typmod(type.shape)};
	return (ServerType){built_in[type.kind], -1};
}

char *
server_type_name(ColumnType type)
{
	ServerType found = server_type(type);

	return format_type_with_typemod(found.oid, found.typmod);
}
