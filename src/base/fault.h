/*
 * How the core reports failure. A function that can fail returns false and fills the caller's
 * Fault; on success the Fault is left untouched, so it needs no initialising.
 */
#ifndef BASE_FAULT_H
#define BASE_FAULT_H

#include <stdbool.h>
#include <stddef.h>

/* Each status stands for one SQLSTATE. */
typedef enum FaultStatus
{
	FAULT_INVALID_TEXT,      /* 22P02 */
	FAULT_INVALID_BYTES,     /* 22P03: a bad digit or sign; the data exception */
	FAULT_BAD_FILE,          /* 22P04: record framing */
	FAULT_UNTRANSLATABLE,    /* 22P05: the target lacks the character */
	FAULT_TOO_LONG,          /* 22001: text that does not fit */
	FAULT_OUT_OF_RANGE,      /* 22003 */
	FAULT_NULL,              /* 22004: a NULL that may not be written */
	FAULT_ARRAY_LENGTH,      /* 2202E: an array that does not suit its table */
	FAULT_BAD_DATE,          /* 22008 */
	FAULT_DIVISION_BY_ZERO,  /* 22012 */
	FAULT_BAD_CHARACTER,     /* 22021: bytes that are no character in their code page */
	FAULT_INVALID_PARAMETER, /* 22023: a bad argument, picture or option */
	FAULT_PICTURE_LIMIT,     /* 22023: a picture that is well formed, but too large */
	FAULT_CONTROL_TOTAL,     /* 22000: a count or a sum that is not what `controls` says */
	FAULT_SYNTAX,            /* 42601: a copybook that cannot be read */
	FAULT_UNSUPPORTED,       /* 0A000 */
	FAULT_UNDEFINED_COLUMN,  /* 42703: a column that matches no field */
	FAULT_TYPE_MISMATCH,     /* 42804: a column whose type does not suit its field */
	FAULT_TOO_MANY_COLUMNS,  /* 54011 */
	FAULT_NO_MEMORY,         /* 53200 */
	FAULT_LIMIT              /* 54000 */
} FaultStatus;

#define FAULT_TEXT_SIZE 400

typedef struct Fault
{
	FaultStatus status;
	size_t offset;                 /* of the offending byte in the input, from 0 */
	char message[FAULT_TEXT_SIZE]; /* lower case, no final period */
	char hint[FAULT_TEXT_SIZE];    /* whole sentences, or empty */
} Fault;

/* Fills the fault and clears its hint. */
void fault_set(Fault *fault, FaultStatus status, size_t offset, const char *format, ...)
    __attribute__((cold, format(printf, 4, 5)));

/* Adds a hint to a fault that is already set. */
void fault_set_hint(Fault *fault, const char *format, ...)
    __attribute__((cold, format(printf, 2, 3)));

/* For `return FAIL(...)`: macros, so that compilers and analysers see the false. */
#define FAIL(...) (fault_set(__VA_ARGS__), false)
#define FAIL_WITH_HINT(...) (fault_set_hint(__VA_ARGS__), false)

#endif
