/* Finds the extension's own objects, in whichever schema it is, whatever the search_path. */
#ifndef PG_CATALOG_H
#define PG_CATALOG_H

/* InvalidOid when the extension is not in this database. */
Oid extension_schema(void);

/* The type `packed` or `zoned`; InvalidOid when the extension is not in this database. */
Oid extension_type_oid(const char *name);

/* Whether the function is a member of the extension. */
bool is_extension_function(Oid function);

#endif
