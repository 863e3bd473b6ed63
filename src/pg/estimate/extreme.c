/* Reads one end of a btree for the planner. The server does so too, but does not export it. */
#include "pg/compat.h"

#include "access/genam.h"
#include "access/itup.h"
#include "access/relscan.h"
#include "access/table.h"
#include "access/tableam.h"
#include "catalog/pg_am.h"
#include "catalog/pg_class.h"
#include "optimizer/paths.h"
#include "parser/parsetree.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "pg/datum.h"
#include "pg/estimate/extreme.h"

/* After a mass deletion an index ends in dead entries. Planning gives up after this many. */
#define MAX_DEAD_ENTRIES 1000

#if PG_VERSION_NUM >= 180000
#define BEGIN_SCAN(table, index, snapshot) index_beginscan(table, index, snapshot, NULL, 1, 0)
#else
#define BEGIN_SCAN(table, index, snapshot) index_beginscan(table, index, snapshot, 1, 0)
#endif

/* Whether the index holds every row, in the order of the variable. */
static bool
orders_variable(IndexOptInfo *index, const VariableStatData *variable, Oid less_than)
{
	return index->relam == BTREE_AM_OID && index->indpred == NIL && !index->hypothetical &&
	       index->canreturn[0] && match_index_to_operand(variable->var, 0, index) &&
	       get_op_opfamily_strategy(less_than, index->sortopfamily[0]) == BTLessStrategyNumber;
}

/*
 * Reads the first key that is not NULL. The snapshot accepts every row that VACUUM must keep, so
 * the scan passes only entries that it can mark as dead for the next one.
 */
static bool
read_first_key(Relation table, Relation index, ScanDirection direction, Decimal *value)
{
	TupleTableSlot *row = table_slot_create(table, NULL);
	SnapshotData snapshot;
	ScanKeyData not_null;
	bool found = false;

	InitNonVacuumableSnapshot(snapshot, GlobalVisTestFor(table));
	ScanKeyEntryInitialize(&not_null, SK_ISNULL | SK_SEARCHNOTNULL, 1, InvalidStrategy, InvalidOid,
	                       InvalidOid, InvalidOid, (Datum) 0);

	IndexScanDesc scan = BEGIN_SCAN(table, index, &snapshot);

	scan->xs_want_itup = true;
	index_rescan(scan, &not_null, 1, NULL, 0);
	for (int dead = 0; !found && dead < MAX_DEAD_ENTRIES && index_getnext_tid(scan, direction);
	     dead++)
		found = index_fetch_heap(scan, row);
	if (found)
	{
		bool is_null;
		Datum key = index_getattr(scan->xs_itup, 1, scan->xs_itupdesc, &is_null);

		Assert(!is_null);
		*value = decimal_from_datum(key);
	}
	index_endscan(scan);
	ExecDropSingleTupleTableSlot(row);
	return found;
}

bool
find_extreme(PlannerInfo *root, const VariableStatData *variable, Oid less_than, bool greatest,
             Decimal *value)
{
	ListCell *cell;

	if (!variable->rel || variable->rel->indexlist == NIL)
		return false;

	const RangeTblEntry *entry = planner_rt_fetch(variable->rel->relid, root);

	/* The index of a partitioned table has no entries of its own. */
	if (entry->relkind == RELKIND_PARTITIONED_TABLE)
		return false;
	foreach (cell, variable->rel->indexlist)
	{
		IndexOptInfo *candidate = lfirst(cell);

		if (!orders_variable(candidate, variable, less_than))
			continue;

		/* The planner has locked both. */
		Relation table = table_open(entry->relid, NoLock);
		Relation index = index_open(candidate->indexoid, NoLock);
		bool found = read_first_key(table, index,
		                            greatest == candidate->reverse_sort[0] ? ForwardScanDirection
		                                                                   : BackwardScanDirection,
		                            value);

		index_close(index, NoLock);
		table_close(table, NoLock);
		return found;
	}
	return false;
}
