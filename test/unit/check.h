/* The unit tests' harness. Each test program prints TAP, one line a test function. */
#ifndef TEST_CHECK_H
#define TEST_CHECK_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

/* On failure prints the place and the formatted explanation, and fails the running test. */
#define CHECK(condition, ...) check_that((condition), __FILE__, __LINE__, __VA_ARGS__)
#define RUN(test) check_run(test, #test)

bool check_that(bool holds, const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* A test that makes no CHECK fails. Its arena is released, and the generator seeded, for it. */
void check_run(void (*test)(void), const char *name);

/* Prints the plan and returns main's exit status. */
int check_finish(void);

/* Memory that lasts until the running test ends. */
extern const Arena check_arena;

/* Frees it all. For fuzz targets, which have no running test. */
void check_release(void);

/* Seeded by the environment variable TEST_SEED, or 1. */
uint64_t check_random(void);

/* Reads hex digits into `bytes` and returns how many bytes they make. */
size_t check_hex(const char *hex, uint8_t *bytes);

#endif
