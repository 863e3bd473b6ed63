/*
 * A hash table of groups, with open addressing. Records are added in two passes: one finds each
 * record's group, and then one loop for each total adds that total's values.
 */
#include "record/groups.h"

#include <assert.h>
#include <string.h>

#define FEWEST_SLOT_BITS 8
#define SLOTS_PER_GROUP 4 /* at least, so that most searches end at the first slot */
#define HASH_FACTOR UINT64_C(0x9E3779B97F4A7C15)
#define MOST_KEY_PIECES (GROUP_KEY_WORDS * U64_SIZE)

/* Up to eight bytes of a record, and where they go in the key. */
typedef struct KeyPiece
{
	size_t offset;
	unsigned length;
	unsigned word;
} KeyPiece;

typedef struct Total
{
	TotalKind kind;
	const Formula *formula;
} Total;

struct Groups
{
	Arena group_arena;

	KeyPiece pieces[MOST_KEY_PIECES];
	int piece_count;
	unsigned key_bytes;
	unsigned key_words;

	Total totals[3 * FORMULA_MOST_STEPS]; /* each kind, of each step */
	int total_count;

	RecordGroup **slots; /* NULL until there is a group */
	unsigned slot_bits;
	size_t count;
	RecordGroup *first;
	RecordGroup *last;
};

Groups *
groups_create(const Arena *arena, const Arena *group_arena)
{
	Groups *groups = arena_allocate(arena, sizeof(Groups));

	groups->group_arena = *group_arena;
	groups->key_words = 1;
	return groups;
}

bool
groups_add_key(Groups *groups, const DataItem *item)
{
	size_t offset = item_offset(item);
	size_t end = offset + item_length(item);

	assert(groups->count == 0);
	if (groups->key_bytes + item_length(item) > MOST_KEY_PIECES)
		return false;
	while (offset < end)
	{
		unsigned word = groups->key_bytes / U64_SIZE;
		unsigned room = U64_SIZE - groups->key_bytes % U64_SIZE;
		unsigned length = end - offset < room ? (unsigned) (end - offset) : room;
		KeyPiece *before = groups->piece_count ? &groups->pieces[groups->piece_count - 1] : NULL;

		if (before != NULL && before->word == word && before->offset + before->length == offset)
			before->length += length;
		else
			groups->pieces[groups->piece_count++] = (KeyPiece){offset, length, word};
		groups->key_bytes += length;
		groups->key_words = word + 1;
		offset += length;
	}
	return true;
}

int
groups_add_total(Groups *groups, TotalKind kind, const Formula *formula)
{
	assert(groups->count == 0);
	for (int i = 0; i < groups->total_count; i++)
		if (groups->totals[i].kind == kind && groups->totals[i].formula == formula)
			return i;
	groups->totals[groups->total_count] = (Total){kind, formula};
	return groups->total_count++;
}

static inline uint64_t *
key_of(const Groups *groups, RecordGroup *group)
{
	return (uint64_t *) (group->totals + groups->total_count);
}

/* `words` is groups->key_words, given apart so that the loops vanish where it is a constant. */
static inline __attribute__((always_inline)) void
make_key(const Groups *groups, const uint8_t *record, uint64_t *key, unsigned words)
{
	for (unsigned i = 0; i < words; i++)
		key[i] = 0;
	for (const KeyPiece *piece = groups->pieces; piece < groups->pieces + groups->piece_count;
	     piece++)
	{
		uint64_t *word = &key[words == 1 ? 0 : piece->word];

		/* A piece of eight bytes has its word to itself, so then nothing need be shifted. */
		*word = *word << (8 * piece->length % 64) | u64_load(record + piece->offset, piece->length);
	}
}

/* The slot that holds the group with that key, or the empty one where it belongs. */
static inline __attribute__((always_inline)) RecordGroup **
find_slot(const Groups *groups, const uint64_t *key, unsigned words)
{
	uint64_t hash = 0;

	for (unsigned i = 0; i < words; i++)
		hash = ((hash ^ hash >> 32) + key[i]) * HASH_FACTOR;
	for (size_t at = hash >> (64 - groups->slot_bits);;
	     at = (at + 1) & (((size_t) 1 << groups->slot_bits) - 1))
	{
		RecordGroup *group = groups->slots[at];

		if (group == NULL || memcmp(key_of(groups, group), key, words * sizeof(uint64_t)) == 0)
			return &groups->slots[at];
	}
}

static void
grow_slots(Groups *groups)
{
	groups->slot_bits = groups->slots ? groups->slot_bits + 2 : FEWEST_SLOT_BITS;
	groups->slots =
	    arena_allocate(&groups->group_arena, sizeof(RecordGroup *) << groups->slot_bits);
	for (RecordGroup *group = groups->first; group != NULL; group = group->next)
		*find_slot(groups, key_of(groups, group), groups->key_words) = group;
}

static RecordGroup *
make_group(Groups *groups, const uint64_t *key)
{
	size_t key_size = groups->key_words * sizeof(uint64_t);
	RecordGroup *group =
	    arena_allocate(&groups->group_arena,
	                   sizeof(RecordGroup) + groups->total_count * sizeof(Int128) + key_size);

	for (int i = 0; i < groups->total_count; i++)
		if (groups->totals[i].kind != TOTAL_SUM)
			group->totals[i] = groups->totals[i].kind == TOTAL_LEAST ? INT64_MAX : INT64_MIN;
	memcpy(key_of(groups, group), key, key_size);
	*(groups->last ? &groups->last->next : &groups->first) = group;
	groups->last = group;
	groups->count++;
	return group;
}

RecordGroup *
groups_enter(Groups *groups, const uint8_t *record)
{
	uint64_t key[GROUP_KEY_WORDS];

	if (groups->slots == NULL || groups->count * SLOTS_PER_GROUP >> groups->slot_bits != 0)
		grow_slots(groups);
	make_key(groups, record, key, groups->key_words);

	RecordGroup **slot = find_slot(groups, key, groups->key_words);

	if (*slot == NULL)
		*slot = make_group(groups, key);
	return *slot;
}

/* Counts each record in its group, which goes to `found`, up to the first that cannot be added. */
static inline __attribute__((always_inline)) size_t
find_groups(const Groups *groups, const Batch *batch, const uint16_t *indexes, size_t count,
            RecordGroup **found, unsigned words)
{
	RecordRun run = batch->run;
	uint64_t key[GROUP_KEY_WORDS];

	for (size_t i = 0; i < count; i++)
	{
		if (batch->unusual[indexes[i]])
			return i;
		make_key(groups, run.bytes + indexes[i] * run.length, key, words);
		found[i] = *find_slot(groups, key, words);
		if (found[i] == NULL)
			return i;
		found[i]->count++;
	}
	return count;
}

static inline Int128
least_or_greatest(TotalKind kind, int64_t a, int64_t b)
{
	return (kind == TOTAL_LEAST) == (a < b) ? a : b;
}

static void
add_to_groups(const Groups *groups, const uint16_t *indexes, size_t count,
              RecordGroup *const *found)
{
	for (int t = 0; t < groups->total_count; t++)
	{
		TotalKind kind = groups->totals[t].kind;
		const int64_t *values = groups->totals[t].formula->values;

		if (kind == TOTAL_SUM)
			for (size_t i = 0; i < count; i++)
				found[i]->totals[t] += values[indexes[i]];
		else
			for (size_t i = 0; i < count; i++)
				found[i]->totals[t] =
				    least_or_greatest(kind, (int64_t) found[i]->totals[t], values[indexes[i]]);
	}
}

/* Without a key there is one group, and each total can stay in a register. */
static size_t
add_to_only_group(const Groups *groups, const Batch *batch, const uint16_t *indexes, size_t most)
{
	RecordGroup *group = groups->first;
	size_t count = memchr(batch->unusual, true, batch->run.count) ? 0 : most;

	while (count < most && !batch->unusual[indexes[count]])
		count++;
	for (int t = 0; t < groups->total_count; t++)
	{
		TotalKind kind = groups->totals[t].kind;
		const int64_t *values = groups->totals[t].formula->values;
		Int128 total = group->totals[t];

		if (kind == TOTAL_SUM)
			for (size_t i = 0; i < count; i++)
				total += values[indexes[i]];
		else
			for (size_t i = 0; i < count; i++)
				total = least_or_greatest(kind, (int64_t) total, values[indexes[i]]);
		group->totals[t] = total;
	}
	group->count += (int64_t) count;
	return count;
}

size_t
groups_add_records(Groups *groups, const Batch *batch, const uint16_t *indexes, size_t count)
{
	RecordGroup *found[BATCH_SIZE];

	assert(count <= BATCH_SIZE);
	if (groups->count == 0)
		return 0;
	if (groups->piece_count == 0)
		return add_to_only_group(groups, batch, indexes, count);
	if (groups->key_words == 1)
		count = find_groups(groups, batch, indexes, count, found, 1);
	else
		count = find_groups(groups, batch, indexes, count, found, groups->key_words);
	add_to_groups(groups, indexes, count, found);
	return count;
}

RecordGroup *
groups_first(const Groups *groups)
{
	return groups->first;
}

void
groups_clear(Groups *groups)
{
	groups->slots = NULL;
	groups->count = 0;
	groups->first = groups->last = NULL;
}
