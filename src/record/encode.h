/*
 * Builds a record from the values of a row. Given the record that the row was read from, it starts
 * from those bytes and rewrites only the fields that no longer read as their values.
 */
#ifndef RECORD_ENCODE_H
#define RECORD_ENCODE_H

#include "record/decode.h"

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
	const Item *item;
	const Occurrence *at; /* for a whole table, the occurrence that it lies in */
	void *origin;         /* this and the next are the caller's, for ReadsAs */
	uintptr_t source;
	ValueKind kind;
	uint8_t change; /* private */
	union
	{
		Decimal number;
		double real;
		int32_t days; /* from 2000-01-01 */
		size_t count; /* of a VALUE_TABLE */
		struct
		{
			const char *data;
			size_t length;
		};
	};
} FieldValue;

/*
 * A second opinion, asked for when a field does not plainly hold its value: whether reading it into
 * the caller's own type gives the value all the same, or fails and the value is NULL.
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
	ENCODE_TALLY_KINDS
} EncodeTally;

typedef struct Encoder Encoder;

/* `roles` has one element for each Item.index. `reads_as` may be NULL. */
Encoder *encoder_create(const FileLayout *file, const ItemRole *roles, ReadsAs reads_as,
                        const Arena *arena);

/* Begins a row. */
void encode_begin(Encoder *encoder);

/*
 * Adds a NULL, which the caller may make another value before it adds the next. Each item with a
 * role is to be added, in every occurrence. What the value points to must last until encode_finish.
 */
FieldValue *encode_add(Encoder *encoder, const Item *item, const Occurrence *at);

typedef struct EncodedRecord
{
	const uint8_t *bytes;
	size_t length;
} EncodedRecord;

/*
 * `original.bytes` is NULL for a new record. The result, padded if the format is fixed, lasts until
 * the next row begins.
 */
bool encode_finish(Encoder *encoder, EncodedRecord original, EncodedRecord *record,
                   RecordFault *fault);

/* Fills in the field of a fault whose `fault` member is set. Returns false. */
bool encode_blame(const Encoder *encoder, const Item *item, const Occurrence *at,
                  RecordFault *fault) __attribute__((cold));

/* The same for the value that was written at an offset of the record just finished, if any. */
bool encode_blame_offset(const Encoder *encoder, size_t offset, RecordFault *fault);

/* ENCODE_TALLY_KINDS counts for each Item.index, over all rows. */
const uint64_t *encode_tallies(const Encoder *encoder);

#endif
