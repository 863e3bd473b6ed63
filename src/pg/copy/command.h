/* A COPY statement with FORMAT mainframe, once it has passed the checks of PostgreSQL's own COPY.
 */
#ifndef PG_COPY_COMMAND_H
#define PG_COPY_COMMAND_H

#include "nodes/parsenodes.h"
#include "parser/parse_node.h"
#include "utils/relcache.h"

typedef struct CopyCommand
{
	const CopyStmt *statement;
	ParseState *parse_state; /* its range table holds `relation` */
	int location;            /* of the statement in parse_state->p_sourcetext */
	int length;
	Relation relation; /* open and locked; NULL for COPY (query) TO */
	List *columns;     /* attribute numbers: those listed, or all that are not generated */
	bool row_security; /* policies apply, so COPY TO must read the table through a query */
	Node *where;       /* ready for BeginCopyFrom */
	List *options;     /* DefElems, without FORMAT and FREEZE */
	bool freeze;
} CopyCommand;

/* Fills in everything after `length`, or raises the error that PostgreSQL's COPY would. */
void copy_command_check(CopyCommand *command);

/* Each runs a checked command and returns its row count. */
uint64 copy_from_mainframe(const CopyCommand *command);
uint64 copy_to_mainframe(const CopyCommand *command);

/* Called once, when the library is loaded. */
void copy_hook_install(void);

#endif
