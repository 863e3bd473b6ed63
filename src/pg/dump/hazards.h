/*
 * Finds the objects that do not survive a dump. A dump is restored with an empty search_path, so it
 * writes our operators as OPERATOR(schema.=). Some constructs have no place for that, and on
 * restore they get the operators of numeric, to which our types cast implicitly.
 */
#ifndef PG_DUMP_HAZARDS_H
#define PG_DUMP_HAZARDS_H

#include "nodes/pg_list.h"

typedef struct Construct
{
	const char *name;
	const char *effect;  /* of a restore */
	const char *rewrite; /* what to write in its place */
} Construct;

typedef struct Hazard
{
	const char *object; /* such as "view public.totals" */
	const Construct *construct;
} Hazard;

typedef enum HazardSearch
{
	HAZARDS_AHEAD,   /* all objects that a restore would change */
	HAZARDS_RESTORED /* those that this transaction has created, and that came out changed */
} HazardSearch;

/* A List of Hazards, one for each construct in each object. */
List *find_hazards(HazardSearch search);

/* The comparison of two rows, which is the one construct that may not restore at all. */
extern const Construct *const row_comparison;

#endif
