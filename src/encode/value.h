/* The values that an encoder is given, and what it is told about the items that they belong to. */
#ifndef ENCODE_VALUE_H
#define ENCODE_VALUE_H

#include "record/decode.h"

/*
 * The order matters: the kinds before VALUE_TABLE are single values, and those from
 * VALUE_NULL_TABLE on are NULL.
 */
typedef enum ValueKind
{
	VALUE_NULL,
	VALUE_NUMBER, /* for a numeric field */
	VALUE_FLOAT,  /* for a FIELD_FLOAT */
	VALUE_DATE,   /* for an item with a date format */
	VALUE_TEXT,   /* UTF-8, for an item that is no number */
	VALUE_BYTES,

	/* These stand for arrays and composite values, whose parts are given after them. */
	VALUE_TABLE,
	VALUE_GROUP,
	VALUE_NULL_TABLE,
	VALUE_NULL_GROUP
} ValueKind;

typedef struct FieldValue
{
	const DataItem *item;
	const Occurrence *at; /* for a whole table, the occurrence that it lies in */
	void *origin;         /* this and the next are the caller's, for ReadsAs */
	uintptr_t source;
	ValueKind kind;
	uint8_t change; /* private */

	/* A VALUE_TEXT may say that it spells `text_moment`, so that it can be respelled. */
	bool is_moment;
	uint8_t moment_kind; /* a DateKind */
	union
	{
		Decimal number;
		double real;
		int64_t moment; /* of a VALUE_DATE */
		size_t count;   /* of a VALUE_TABLE */
		struct
		{
			const char *data;
			size_t length;
			int64_t text_moment;
		};
	};
} FieldValue;

/*
 * Called when a field does not seem to hold its value. Returns whether reading the field into the
 * caller's own type gives that value after all, or fails while the value is NULL.
 */
typedef bool (*ReadsAs)(const FieldValue *value, Decoder *decoder);

/* What an item is to the rows that will be written. */
typedef enum ItemRole
{
	ROLE_NONE,
	ROLE_PARTS, /* an array of composite values, or one such value */
	ROLE_VALUE,
	ROLE_VALUES /* it has several columns */
} ItemRole;

/* What was written otherwise than it was given. */
typedef enum EncodeTally
{
	ENCODED_NULL_AS_NUMBER, /* the field has no way to say NULL */
	ENCODED_NO_COLUMN,
	ENCODED_SIGN_CLEANED,
	ENCODED_OVER_BAD_BYTES, /* the original's */
	ENCODED_OTHER_LENGTH,   /* the length of a VARCHAR, which its text overruled */
	ENCODED_WITHOUT_VALUE,  /* FILLER with a VALUE clause, written as blanks */
	ENCODE_TALLY_KINDS
} EncodeTally;

typedef struct Encoder Encoder;

#endif
