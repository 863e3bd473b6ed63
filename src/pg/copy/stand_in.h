/*
 * Shows our COPY to libraries that were loaded before this one, such as pgaudit and
 * pg_stat_statements. Their utility hooks lie behind ours, and we cannot call them: they end in
 * PostgreSQL's own COPY, which knows no FORMAT mainframe. So the statement is put through their
 * executor hooks, as an empty query that has the COPY's text, table, privileges, time and rows.
 */
#ifndef PG_COPY_STAND_IN_H
#define PG_COPY_STAND_IN_H

#include "executor/execdesc.h"
#include "parser/parse_node.h"

/* Starts that query, which checks the privileges that the range table of `state` asks for. */
QueryDesc *stand_in_start(const PlannedStmt *copy, ParseState *state);

void stand_in_finish(QueryDesc *query, uint64 rows);

#endif
