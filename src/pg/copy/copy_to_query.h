/* The query whose rows COPY TO writes. A table is read through one too, so policies apply. */
#ifndef PG_COPY_COPY_TO_QUERY_H
#define PG_COPY_COPY_TO_QUERY_H

#include "nodes/plannodes.h"

#include "pg/copy/command.h"
#include "pg/layout/binding.h"

/* Refuses the relations that PostgreSQL's COPY TO refuses. */
void check_table_kind(Relation relation);

/* Selects the bound columns of command->relation, in the order of its `_record_no`. */
PlannedStmt *plan_table_query(const CopyCommand *command, const RowBinding *binding);

typedef struct UserQuery
{
	PlannedStmt *plan;
	Oid origin; /* the one relation that its plain columns come from, or InvalidOid */
	bool sorted;
} UserQuery;

/* For COPY (query) TO. Refuses the statements that PostgreSQL's COPY refuses. */
UserQuery plan_user_query(const CopyCommand *command);

#endif
