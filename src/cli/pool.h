/* The program's memory, which it lends to the core as arenas. Running out of it is fatal. */
#ifndef CLI_POOL_H
#define CLI_POOL_H

#include "base/arena.h"

/* Memory that is given back all at once. All zero is an empty pool. */
typedef struct Pool
{
	struct Block *blocks; /* the latest first */
	size_t used;          /* bytes of that one */
} Pool;

/* For what is kept until the program ends. */
extern const Arena *const lasting;

Arena pool_arena(Pool *pool);

/* Takes back all that was allocated, and keeps one block for what comes next. */
void pool_empty(Pool *pool);

/* Frees all of the pool's memory, including the block that pool_empty keeps. */
void pool_free(Pool *pool);

#endif
