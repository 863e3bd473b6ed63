/* Gathers the counts of a scan's processes and passes, with atomic operations and one spinlock. */
#include "pg/compat.h"

#include "port/atomics.h"
#include "storage/spin.h"

#include "pg/fdw/progress.h"

/* Past any real slice, with room for the claims that are still added to it. */
#define NO_SLICE (PG_UINT64_MAX / 2)

/* A remark and its slice. The earliest is kept, since a serial scan would have met it first. */
typedef struct Remark
{
	uint64 slice;
	char text[REMARK_SIZE];
} Remark;

/* A count is the highest of any pass, not their sum, because every pass reads the same records. */
typedef struct Count
{
	pg_atomic_uint64 in_pass;
	uint64 highest; /* in the passes that have ended; only the leader touches it */
} Count;

struct Progress
{
	pg_atomic_uint64 next_slice;
	pg_atomic_uint64 work[WORK_KINDS];
	slock_t remarks_lock;
	Remark remarks[REMARK_KINDS];
	size_t length;
	Count counts[FLEXIBLE_ARRAY_MEMBER];
};

static size_t
count_length(RowReader *reader)
{
	return row_reader_scan(reader)->count_length;
}

size_t
progress_size(RowReader *reader)
{
	return MAXALIGN(offsetof(Progress, counts) + count_length(reader) * sizeof(Count));
}

Progress *
progress_init(void *memory, RowReader *reader)
{
	Progress *progress = memset(memory, 0, progress_size(reader));

	pg_atomic_init_u64(&progress->next_slice, 0);
	for (ScanWork kind = 0; kind < WORK_KINDS; kind++)
		pg_atomic_init_u64(&progress->work[kind], 0);
	SpinLockInit(&progress->remarks_lock);
	for (ScanRemark kind = 0; kind < REMARK_KINDS; kind++)
		progress->remarks[kind].slice = NO_SLICE;
	progress->length = count_length(reader);
	for (size_t i = 0; i < progress->length; i++)
		pg_atomic_init_u64(&progress->counts[i].in_pass, 0);
	return progress;
}

bool
progress_suits(const Progress *progress, RowReader *reader)
{
	return progress->length == count_length(reader);
}

uint64
progress_claim_slice(Progress *progress)
{
	return pg_atomic_fetch_add_u64(&progress->next_slice, 1);
}

uint64
progress_add_work(Progress *progress, ScanWork kind, uint64 amount)
{
	return pg_atomic_fetch_add_u64(&progress->work[kind], (int64) amount);
}

uint64
progress_work(Progress *progress, ScanWork kind)
{
	return pg_atomic_read_u64(&progress->work[kind]);
}

/* Keeps the remark if it comes from an earlier slice than the one kept so far. */
static void
offer_remark(Progress *progress, ScanRemark kind, const Remark *remark)
{
	SpinLockAcquire(&progress->remarks_lock);
	if (remark->slice < progress->remarks[kind].slice)
		progress->remarks[kind] = *remark;
	SpinLockRelease(&progress->remarks_lock);
}

void
progress_collect(Progress *progress, RowReader *reader, uint64 slice)
{
	RecordScan *scan = row_reader_scan(reader);
	uint64_t *counts = scan->counts;

	for (size_t i = 0; i < scan->count_length; i++)
	{
		if (counts[i] > 0)
			(void) pg_atomic_fetch_add_u64(&progress->counts[i].in_pass, (int64) counts[i]);
		counts[i] = 0;
	}
	for (ScanRemark kind = 0; kind < REMARK_KINDS; kind++)
	{
		if (scan->remarks[kind][0] == '\0')
			continue;

		Remark remark = {.slice = slice};

		memcpy(remark.text, scan->remarks[kind], REMARK_SIZE);
		offer_remark(progress, kind, &remark);
		scan->remarks[kind][0] = '\0';
	}
}

/* Ends the pass of `from`, and raises each count of `to` to the highest that it reached. */
static void
end_counts(Progress *from, Progress *to)
{
	for (size_t i = 0; i < from->length; i++)
	{
		uint64 in_pass = pg_atomic_exchange_u64(&from->counts[i].in_pass, 0);
		uint64 highest = Max(in_pass, from->counts[i].highest);

		to->counts[i].highest = Max(to->counts[i].highest, highest);
	}
}

void
progress_end_pass(Progress *progress)
{
	end_counts(progress, progress);
	pg_atomic_write_u64(&progress->next_slice, 0);
}

/* Under a LIMIT workers may still be running, so this stops their claims and takes the lock. */
void
progress_withdraw(Progress *shared, Progress *own)
{
	pg_atomic_write_u64(&shared->next_slice, NO_SLICE);
	end_counts(shared, own);
	for (ScanWork kind = 0; kind < WORK_KINDS; kind++)
		progress_add_work(own, kind, progress_work(shared, kind));
	for (ScanRemark kind = 0; kind < REMARK_KINDS; kind++)
	{
		SpinLockAcquire(&shared->remarks_lock);

		Remark remark = shared->remarks[kind];

		SpinLockRelease(&shared->remarks_lock);
		offer_remark(own, kind, &remark);
	}
}

void
progress_report(Progress *progress, RowReader *reader)
{
	RecordScan *scan = row_reader_scan(reader);
	uint64_t *counts = scan->counts;

	for (size_t i = 0; i < scan->count_length; i++)
		counts[i] = progress->counts[i].highest;
	for (ScanRemark kind = 0; kind < REMARK_KINDS; kind++)
	{
		if (progress->remarks[kind].slice != NO_SLICE)
			memcpy(scan->remarks[kind], progress->remarks[kind].text, REMARK_SIZE);
	}
	row_reader_report(reader, -1);
}
