/* Hands out the bytes of a block in order, and takes a new block from malloc when it is full. */
#include "cli/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "cli/report.h"

#define BLOCK_SIZE ((size_t) 64 * 1024)
#define LARGEST_ALLOCATION ((size_t) 1 << 30) /* as in the server */

typedef struct Block
{
	struct Block *earlier;
	size_t size;
	uint64_t words[];
} Block;

/* The arena's allocator: takes zeroed memory from the newest block, or starts another. */
static void *
allocate(void *owner, size_t size)
{
	Pool *pool = owner;

	if (size > LARGEST_ALLOCATION)
		fail(OUTCOME_FAILED, "a value would need more than 1 GB of memory");
	size = (size + sizeof(uint64_t) - 1) & ~(sizeof(uint64_t) - 1);
	if (pool->blocks != NULL && size <= pool->blocks->size - pool->used)
	{
		pool->used += size;
		return memset((char *) pool->blocks->words + pool->used - size, 0, size);
	}

	/* calloc leaves a large block's pages untouched, so that only those in use count. */
	size_t capacity = size > BLOCK_SIZE ? size : BLOCK_SIZE;
	Block *block = calloc(1, sizeof(Block) + capacity);

	if (block == NULL)
		fail(OUTCOME_FAILED, "out of memory");
	block->earlier = pool->blocks;
	block->size = capacity;
	*pool = (Pool){block, size};
	return block->words;
}

static Pool lasting_pool;

const Arena *const lasting = &(const Arena){allocate, &lasting_pool};

Arena
pool_arena(Pool *pool)
{
	return (Arena){allocate, pool};
}

void
pool_empty(Pool *pool)
{
	while (pool->blocks != NULL && pool->blocks->earlier != NULL)
	{
		Block *latest = pool->blocks;

		pool->blocks = latest->earlier;
		free(latest);
	}
	pool->used = 0;
}

void
pool_free(Pool *pool)
{
	pool_empty(pool);
	free(pool->blocks);
	pool->blocks = NULL;
}
