/*
 * The wrapper's options. The validator is the only check of the right to read server files and run
 * programs, so `filename` and `program` count only where it has seen them: on the table itself.
 */
#include "pg/compat.h"

#include "access/reloptions.h"
#include "catalog/pg_authid_d.h"
#include "catalog/pg_foreign_table_d.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/rel.h"

#include "pg/fdw/table.h"
#include "pg/layout/lookup.h"
#include "pg/layout/option_list.h"

/* Raises an error if the option is given by a user who lacks the role. */
static void
check_role(List *options, const char *name, Oid role)
{
	if (find_option(options, name) && !has_privs_of_role(GetUserId(), role))
		ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
		        errmsg("permission denied to set the \"%s\" option of a foreign table", name),
		        errdetail("Only roles with the privileges of \"%s\" may set this option.",
		                  GetUserNameFromId(role, false)));
}

static void
check_source(List *options)
{
	if (!find_option(options, "filename") && !find_option(options, "program"))
		ereport(
		    ERROR, errcode(ERRCODE_FDW_DYNAMIC_PARAMETER_VALUE_NEEDED),
		    errmsg(
		        "a foreign table of mainframe_fdw needs the option \"filename\" or \"program\""));
}

/* Checks the options of a wrapper, server, user mapping, foreign table or column. */
SQL_FUNCTION(mainframe_fdw_validator)
{
	List *options = untransformRelOptions(PG_GETARG_DATUM(0));

	if (PG_GETARG_OID(1) == ForeignTableRelationId)
	{
		check_role(options, "filename", ROLE_PG_READ_SERVER_FILES);
		check_role(options, "program", ROLE_PG_EXECUTE_SERVER_PROGRAM);
		check_options(options, OPTIONS_FOREIGN);
		check_source(options);
	}
	else if (options != NIL)
		ereport(ERROR, errcode(ERRCODE_FDW_INVALID_OPTION_NAME),
		        errmsg("invalid option \"%s\"", linitial_node(DefElem, options)->defname),
		        errhint("mainframe_fdw takes options on foreign tables only."));
	PG_RETURN_VOID();
}

/*
 * Looks up the layout as the table's owner. The layout decides which bytes of the file a column
 * shows, so neither the privileges nor the search_path of whoever runs the query may affect it.
 */
static FileLayout *
find_owners_layout(Relation relation, List *options, List **layout_tables)
{
	Oid user;
	int security;

	GetUserIdAndSecContext(&user, &security);
	SetUserIdAndSecContext(relation->rd_rel->relowner, security | SECURITY_LOCAL_USERID_CHANGE);

	FileLayout *file = find_file_layout(RelationGetRelid(relation), options, OPTIONS_FOREIGN);

	*layout_tables = find_layout_tables(options);
	SetUserIdAndSecContext(user, security);
	return file;
}

FileTable *
file_table_open(Relation relation)
{
	List *options = foreign_table_options(RelationGetRelid(relation));
	const TupleConstr *constraints = RelationGetDescr(relation)->constr;
	FileTable *table = palloc(sizeof(FileTable));

	check_source(options);
	table->filename = find_option(options, "filename");
	table->program = find_option(options, "program");
	table->owner = relation->rd_rel->relowner;
	table->generates_columns = constraints != NULL && constraints->has_generated_stored;

	FileLayout *file = find_owners_layout(relation, options, &table->layout_tables);

	/* Puts the reject table in this table's schema, also if the name was inherited through
	 * `layout`. */
	if (file->options.reject_table != NULL)
		file->options.reject_table =
		    qualify_table_name(file->options.reject_table, RelationGetNamespace(relation));
	table->file = file;
	table->binding = bind_columns(table->file, RelationGetDescr(relation), NIL, BIND_SCANNING);
	return table;
}

AttrNumber
file_table_column(const FileTable *table, ColumnSource source)
{
	for (int i = 0; i < table->binding->count; i++)
	{
		if (table->binding->columns[i].source == source)
			return table->binding->columns[i].attnum;
	}
	return InvalidAttrNumber;
}
