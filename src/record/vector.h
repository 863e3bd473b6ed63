/*
 * The busiest loops over a batch, with the processor's vector instructions (AVX2).
 *
 * Each is a short cut for a batch in which nothing is unusual. It does all of the work and returns
 * true, or returns false, and the portable loop then does it. So on other processors, where they
 * always return false, only speed is lost.
 */
#ifndef RECORD_VECTOR_H
#define RECORD_VECTOR_H

#include "framing/run.h"

#define VECTOR_NO_SIGN (-1)

/* Whether the vector loops may be used. True at first; tests clear it to run the portable loops. */
extern bool vectors_allowed;

/*
 * A number that ends in its sign: a nibble after packed digits, or the zone of the last zoned one.
 */
typedef struct VectorNumber
{
	size_t offset;
	unsigned size;   /* in bytes: at most 8 if packed, and 16 if zoned */
	unsigned digits; /* packed: how many may be other than zero */
	uint8_t zero;    /* zoned: the plain digit 0 */
	int plus;        /* the usual sign nibbles, or VECTOR_NO_SIGN */
	int minus;
} VectorNumber;

/* `values` may be NULL. */
bool vector_read_packed(const VectorNumber *number, RecordRun run, int64_t *values);
bool vector_read_zoned(const VectorNumber *number, RecordRun run, int64_t *values);

/* Whether the field has no NUL in any record, nor any of the `forbidden` bits in a byte. */
bool vector_check_text(RecordRun run, size_t offset, size_t length, uint8_t forbidden);

typedef enum VectorOperation
{
	VECTOR_ADD,
	VECTOR_SUBTRACT,
	VECTOR_MULTIPLY,
	VECTOR_EQUAL, /* from here on the result is 1 or 0 */
	VECTOR_LESS,
	VECTOR_AND,
	VECTOR_OR,
	VECTOR_NOT /* of `a` */
} VectorOperation;

/* The arrays must have room for `count` rounded up to a multiple of four. */
bool vector_operate(VectorOperation operation, const int64_t *a, const int64_t *b, int64_t *result,
                    size_t count);

#endif
