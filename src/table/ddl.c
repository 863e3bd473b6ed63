/* Writes CREATE TYPE and CREATE TABLE. The recursion is as deep as tables nest. */
#include "table/ddl.h"

static const char *
define_composite(const Column *column, const DdlTarget *target, Scratch *script, const Arena *arena)
{
	const char *members = ddl_define_columns(column->members, target, script, arena);
	bool exists = false;
	const char *name = target->name_composite(target->context, column, &exists);

	if (!exists)
		scratch_printf(script, arena, "CREATE TYPE %s AS (\n%s\n);\n", name, members);
	return name;
}

const char *
ddl_define_columns(const Column *first, const DdlTarget *target, Scratch *script,
                   const Arena *arena)
{
	Scratch list = {0};

	for (const Column *column = first; column != NULL; column = column->next)
	{
		const char *type = column->type.kind == TYPE_COMPOSITE
		                       ? define_composite(column, target, script, arena)
		                       : target->name_type(target->context, column->type);

		scratch_printf(&list, arena, "%s    %s %s%s", column == first ? "" : ",\n",
		               target->quote_identifier(target->context, column->name), type,
		               column_is_array(column) ? "[]" : "");
	}
	return scratch_text(&list);
}

void
ddl_create_table(const char *name, const char *definitions, const char *constraint, Scratch *script,
                 const Arena *arena)
{
	scratch_printf(script, arena, "CREATE TABLE %s (\n%s", name, definitions);
	if (constraint != NULL)
		scratch_printf(script, arena, "%s    %s", definitions[0] ? ",\n" : "", constraint);
	scratch_printf(script, arena, "\n);\n");
}
