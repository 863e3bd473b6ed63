/* Opens and reopens a scan's source, and checks with every read that its file has not changed. */
#include "pg/compat.h"

#include "access/xact.h"

#include "pg/fdw/feed.h"
#include "pg/read/source.h"

struct Feed
{
	MemoryContext context;
	MemoryContextCallback on_release;
	bool runs_programs;

	DataFile file;
	char *name;
	Source *source;         /* NULL when closed, by us or by a rollback */
	SubTransactionId owner; /* whose rollback closes it */
	uint64 position;
	uint64 end;
};

/*
 * Keeps track of the source as the server does: a subtransaction that commits hands its files and
 * pipes to its parent, and one that rolls back closes them.
 */
static void
follow_subtransaction(SubXactEvent event, SubTransactionId ending, SubTransactionId parent,
                      void *argument)
{
	Feed *feed = argument;

	if (feed->owner == ending && event == SUBXACT_EVENT_COMMIT_SUB)
		feed->owner = parent;
	else if (feed->owner == ending && event == SUBXACT_EVENT_ABORT_SUB)
		feed->source = NULL;
}

static void
stop_following(void *feed)
{
	UnregisterSubXactCallback(follow_subtransaction, feed);
}

Feed *
feed_create(bool runs_programs)
{
	Feed *feed = palloc(sizeof(Feed));

	*feed = (Feed){.context = CurrentMemoryContext,
	               .on_release = {.func = stop_following, .arg = feed},
	               .runs_programs = runs_programs};
	MemoryContextRegisterResetCallback(feed->context, &feed->on_release);
	RegisterSubXactCallback(follow_subtransaction, feed);
	return feed;
}

static void
raise_file_changed(const Feed *feed)
{
	ereport(
	    ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
	    errmsg("file \"%s\" was replaced, overwritten or shortened during the scan", feed->name),
	    errhint("Run the query again."));
}

static void
check_unchanged(Feed *feed, bool just_opened)
{
	if (feed->file.size >= 0 &&
	    !stamp_still_holds(&feed->file.stamp, source_descriptor(feed->source), feed->file.size,
	                       just_opened))
		raise_file_changed(feed);
}

/* Opens the file or starts the program. A regular file is read from feed->position on. */
static void
open_source(Feed *feed)
{
	MemoryContext caller = MemoryContextSwitchTo(feed->context);

	feed->owner = GetCurrentSubTransactionId();
	feed->source =
	    feed->runs_programs ? source_open_program(feed->name) : source_open_file(feed->name);
	MemoryContextSwitchTo(caller);
	check_unchanged(feed, true);
	if (feed->file.size >= 0)
		source_set_range(feed->source, feed->position, feed->end);
}

void
feed_open(Feed *feed, const DataFile *file, const char *name)
{
	feed_close(feed);
	if (feed->name != NULL)
		pfree(feed->name);
	feed->name = MemoryContextStrdup(feed->context, name);
	feed->file = *file;
	feed->position = 0;
	feed->end = Max(file->size, 0);
	open_source(feed);
}

void
feed_set_range(Feed *feed, uint64 start, uint64 end)
{
	feed->position = start;
	feed->end = end;
	if (feed->source != NULL)
		source_set_range(feed->source, start, end);
}

size_t
feed_read(void *argument, uint8_t *buffer, size_t size)
{
	Feed *feed = argument;

	if (feed->source == NULL && feed->file.size < 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_CURSOR_STATE),
		        errmsg("the output of \"%s\" was closed by a rollback", feed->name),
		        errhint("Fetch the cursor's first row outside the savepoint."));
	if (feed->source == NULL)
		open_source(feed);
	size = source_read(feed->source, buffer, size);
	if (size > 0)
		check_unchanged(feed, false);
	if (size == 0 && feed->position < feed->end)
		raise_file_changed(feed);
	feed->position += size;
	return size;
}

void
feed_close(Feed *feed)
{
	Source *source = feed->source;

	feed->source = NULL;
	if (source != NULL)
		source_close(source);
}
