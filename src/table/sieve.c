/* Evaluates batches ahead of a scan, and moves the scan past the records that they settle. */
#include "table/sieve.h"

#include <string.h>

/*
 * A batch from which less than one record in this many is taken costs more than it saves. The
 * sieve then leaves a stretch of records to the scan before it tries again.
 */
#define WORTHWHILE_SHARE 8
#define PAUSE_RECORDS ((size_t) 16 * BATCH_SIZE)

typedef struct CheckedField
{
	BatchField *field;
	bool is_settled; /* it is known that no formula reads it */
	struct CheckedField *next;
} CheckedField;

Sieve *
sieve_create(const FileLayout *file, const Arena *arena)
{
	if (scan_needs_whole_file(file) || !batch_suits_file(file, arena))
		return NULL;

	Sieve *sieve = arena_allocate(arena, sizeof(Sieve));

	sieve->formulas.arena = *arena;
	return sieve;
}

void
sieve_check_field(Sieve *sieve, BatchField *field)
{
	CheckedField *added = arena_allocate(&sieve->formulas.arena, sizeof(CheckedField));

	*added = (CheckedField){.field = field, .next = sieve->checked};
	sieve->checked = added;
}

/* Marks the records with an unusual value in a field that no formula reads. */
static void
check_fields(Sieve *sieve)
{
	for (CheckedField **link = &sieve->checked; *link != NULL;)
	{
		CheckedField *checked = *link;

		if (!checked->is_settled && formula_set_reads(&sieve->formulas, checked->field))
		{
			*link = checked->next;
			continue;
		}
		checked->is_settled = true;
		batch_read(checked->field, &sieve->batch, NULL);
		link = &checked->next;
	}
}

/* Lists the records that pass the filter or are unusual. */
static void
list_kept_records(Sieve *sieve)
{
	const int64_t *passes = sieve->filter ? sieve->filter->values : NULL;
	size_t count = sieve->batch.run.count;
	size_t kept = 0;

	if (passes == NULL)
	{
		for (uint16_t i = 0; i < BATCH_SIZE; i++)
			sieve->kept[i] = i;
		kept = count;
	}
	else
		for (size_t i = 0; i < count; i++)
		{
			sieve->kept[kept] = (uint16_t) i;
			kept += (size_t) passes[i] | sieve->batch.unusual[i];
		}
	sieve->kept_count = kept;
	sieve->next_kept = 0;
}

/* How many records may go into the next batch: those before the scan's next spot check. */
static size_t
batch_room(const RecordScan *scan)
{
	uint64_t next = framing_next_number(scan->records);
	uint64_t room = scan->spot_due > next ? scan->spot_due - next : 0;

	return room < BATCH_SIZE ? (size_t) room : BATCH_SIZE;
}

/* Evaluates the records ahead of the reader. False if there are none, or batches do not pay. */
static bool
evaluate_next_batch(Sieve *sieve, const RecordScan *scan)
{
	Batch *batch = &sieve->batch;
	size_t last_count = batch->run.count;

	batch->run.count = 0;
	if (last_count > BATCH_SIZE / 2 && sieve->taken * WORTHWHILE_SHARE < last_count)
	{
		sieve->pause = PAUSE_RECORDS;
		return false;
	}
	batch->run = framing_peek_run(scan->records, batch_room(scan));
	if (batch->run.count == 0)
		return false;
	sieve->first_number = framing_next_number(scan->records);
	sieve->taken = 0;
	memset(batch->unusual, false, sizeof batch->unusual);
	formula_set_evaluate(&sieve->formulas, batch);
	check_fields(sieve);
	list_kept_records(sieve);
	return true;
}

/* Takes records of the batch from the index `start` on. True if it took all that were left. */
static bool
take_records(Sieve *sieve, RecordScan *scan, size_t start)
{
	size_t added = 0;

	/* The scan may have gone past several kept records, if some of them gave no row. */
	while (sieve->next_kept < sieve->kept_count && sieve->kept[sieve->next_kept] < start)
		sieve->next_kept++;
	if (sieve->groups != NULL)
		added = groups_add_records(sieve->groups, &sieve->batch, sieve->kept + sieve->next_kept,
		                           sieve->kept_count - sieve->next_kept);
	sieve->next_kept += added;

	bool takes_all = sieve->next_kept == sieve->kept_count;
	size_t taken = (takes_all ? sieve->batch.run.count : sieve->kept[sieve->next_kept]) - start;

	framing_pass_over(scan->records, taken);
	scan->counts[COUNT_READ] += taken;
	sieve->taken += taken;
	sieve->added += added;
	sieve->dropped += taken - added;
	return takes_all;
}

void
sieve_advance(Sieve *sieve, RecordScan *scan)
{
	if (sieve->pause > 0)
	{
		sieve->pause--;
		return;
	}

	uint64_t start = framing_next_number(scan->records) - sieve->first_number;

	if (start < sieve->batch.run.count && !take_records(sieve, scan, (size_t) start))
		return;
	while (evaluate_next_batch(sieve, scan) && take_records(sieve, scan, 0))
		continue;
}

void
sieve_forget_batch(Sieve *sieve)
{
	sieve->batch.run.count = 0;
}
