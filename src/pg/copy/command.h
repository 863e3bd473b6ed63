/* A COPY statement with FORMAT mainframe that has passed the checks of PostgreSQL's own COPY. */
#ifndef PG_COPY_COMMAND_H
#define PG_COPY_COMMAND_H

#include "nodes/parsenodes.h"
#include "parser/parse_node.h"
#include "utils/relcache.h"

#include "pg/copy/stand_in.h"

typedef struct CopyCommand
{
	const CopyStmt *statement;
	const PlannedStmt *planned; /* tells where the statement is in parse_state->p_sourcetext */
	ParseState *parse_state;    /* its range table holds `relation` */
	bool bypasses_hooks;        /* other libraries' utility hooks will not see the statement */
	QueryDesc *stand_in;        /* for those libraries, or NULL: see stand_in.h */
	Relation relation;          /* open and locked; NULL for COPY (query) TO */
	List *columns;              /* attribute numbers: those listed, or all that are not generated */
	bool row_security;          /* policies apply, so COPY TO must read the table through a query */
	Node *where;                /* ready for BeginCopyFrom */
	List *options;              /* DefElems, without FORMAT and FREEZE */
	bool freeze;
} CopyCommand;

/* Fills in everything after `bypasses_hooks`, or raises the error that PostgreSQL's COPY would. */
void copy_command_check(CopyCommand *command);

/* Each runs a checked command and returns its row count. */
uint64 copy_from_mainframe(const CopyCommand *command);
uint64 copy_to_mainframe(const CopyCommand *command);

/* Called once, when the library is loaded. */
void copy_hook_install(void);

#endif
