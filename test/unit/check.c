#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/arena.h"
#include "check.h"

#define MOST_EXPLANATIONS 10

typedef struct Block
{
	struct Block *next;
} Block;

static Block *blocks;
static uint64_t random_state;
static long checks_made;
static long checks_failed;
static int tests_run;
static int tests_failed;

static void *
allocate(void *owner, size_t size)
{
	Block **list = owner;
	Block *block = calloc(1, sizeof(Block) + size);

	if (!block)
		abort();
	block->next = *list;
	*list = block;
	return block + 1;
}

const Arena check_arena = {allocate, &blocks};

bool
check_that(bool holds, const char *file, int line, const char *format, ...)
{
	checks_made++;
	if (!holds && checks_failed++ < MOST_EXPLANATIONS)
	{
		va_list args;

		printf("# %s:%d: ", file, line);
		va_start(args, format);
		vprintf(format, args);
		va_end(args);
		printf("\n");
	}
	return holds;
}

void
check_release(void)
{
	while (blocks)
	{
		Block *next = blocks->next;

		free(blocks);
		blocks = next;
	}
}

void
check_run(void (*test)(void), const char *name)
{
	const char *seed = getenv("TEST_SEED");

	random_state = seed ? strtoull(seed, NULL, 10) : 1;
	checks_made = checks_failed = 0;
	test();
	check_release();

	bool passed = checks_made > 0 && checks_failed == 0;

	tests_failed += !passed;
	printf("%s %d - %s\n", passed ? "ok" : "not ok", ++tests_run, name);
}

int
check_finish(void)
{
	printf("1..%d\n", tests_run);
	return tests_failed > 0;
}

/* The high halves of two steps of a linear congruential generator. */
uint64_t
check_random(void)
{
	uint64_t bits = 0;

	for (int half = 0; half < 2; half++)
	{
		random_state = random_state * 6364136223846793005U + 1442695040888963407U;
		bits = bits << 32 | random_state >> 32;
	}
	return bits;
}

size_t
check_hex(const char *hex, uint8_t *bytes)
{
	size_t count = 0;

	for (; hex[0] && hex[1]; hex += 2)
		bytes[count++] = (uint8_t) strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16);
	return count;
}
