/*
 * Reads and writes Micro Focus sequential files of variable-length records.
 *
 * The file starts with a header of 128 bytes. Each record then has a prefix of 2 bytes, or of 4 if
 * the file allows long records: 4 bits of type, and the length of the data. Padding brings the next
 * prefix to a multiple of 4 bytes. Deleted and system records, here called unused, give no rows.
 * They are passed right after the record before them, whose frame keeps them, so that the last
 * record with data is known to be the last.
 */
#include "framing/formats/microfocus.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

#include "base/hex.h"
#include "framing/output.h"

#define HEADER_SIZE 128
#define MAGIC_SIZE 4
#define SHORT_PREFIX 2
#define LONG_PREFIX 4
#define LONG_RECORD 4095 /* a file that allows this length has long prefixes */
#define ALIGNMENT 4
#define LEAST_SLOT 8 /* of a prefix, its data and its padding */
#define PADDING ' '

/* Offsets in the header. */
#define AT_RESERVED 37
#define AT_ORGANIZATION 39
#define AT_COMPRESSION 41
#define AT_RECORDING_MODE 48
#define AT_LONGEST 54
#define AT_SHORTEST 58

#define RESERVED_VALUE 62
#define ORGANIZATION_SEQUENTIAL 1
#define ORGANIZATION_INDEXED 2
#define ORGANIZATION_RELATIVE 3
#define MODE_VARIABLE 1

typedef enum RecordType
{
	TYPE_DUPLICATES = 1, /* a kind of system record */
	TYPE_DELETED = 2,
	TYPE_SYSTEM = 3,
	TYPE_DATA = 4
} RecordType;

typedef struct Prefix
{
	unsigned type;
	size_t length;
} Prefix;

/* How a file starts, by the size of its prefixes: the header is itself a system record. */
static const uint8_t short_magic[MAGIC_SIZE] = {0x30, 0x7E, 0x00, 0x00};
static const uint8_t long_magic[MAGIC_SIZE] = {0x30, 0x00, 0x00, 0x7C};

static const uint8_t blanks[LEAST_SLOT] = {PADDING, PADDING, PADDING, PADDING,
                                           PADDING, PADDING, PADDING, PADDING};

/* The size of the record prefixes that a file header announces, or 0 if it is no header. */
static size_t
prefix_size_of(const uint8_t *bytes, size_t length)
{
	if (length < HEADER_SIZE)
		return 0;
	if (memcmp(bytes, short_magic, MAGIC_SIZE) == 0)
		return SHORT_PREFIX;
	return memcmp(bytes, long_magic, MAGIC_SIZE) == 0 ? LONG_PREFIX : 0;
}

bool
framing_looks_like_microfocus(const uint8_t *bytes, size_t length)
{
	return prefix_size_of(bytes, length) != 0;
}

static Prefix
read_prefix(const uint8_t *bytes, size_t size)
{
	Prefix prefix = {bytes[0] >> 4, bytes[0] & 0x0FU};

	for (size_t i = 1; i < size; i++)
		prefix.length = prefix.length << 8 | bytes[i];
	return prefix;
}

static bool
is_unused(Prefix prefix)
{
	return prefix.type == TYPE_DUPLICATES || prefix.type == TYPE_DELETED ||
	       prefix.type == TYPE_SYSTEM;
}

static size_t
padding_to_align(size_t used)
{
	return (ALIGNMENT - used % ALIGNMENT) % ALIGNMENT;
}

/* The padding that Micro Focus writes after a prefix and data of `used` bytes. */
static size_t
usual_padding(size_t used)
{
	return used < LEAST_SLOT ? LEAST_SLOT - used : padding_to_align(used);
}

/*
 * The padding that follows the `used` bytes at `slot`, of which `left` exist. Other programs do not
 * bring a tiny record to LEAST_SLOT, and may end the file without padding.
 */
static size_t
padding_found(const uint8_t *slot, size_t used, size_t left)
{
	size_t padding = padding_to_align(used);

	assert(used <= left);
	if (used <= ALIGNMENT && left >= LEAST_SLOT &&
	    (memcmp(slot + ALIGNMENT, blanks, ALIGNMENT) == 0 ||
	     memcmp(slot + ALIGNMENT, "\0\0\0\0", ALIGNMENT) == 0))
		padding = LEAST_SLOT - used;
	return padding < left - used ? padding : left - used;
}

/*
 * Passes the unused records at the reader's place. One that is damaged stays there for the next
 * read to report. They are copied to `kept`, unless that would outgrow a frame.
 */
static void
pass_unused(RecordReader *reader, Scratch *kept)
{
	MicroFocusInput *state = &reader->microfocus;
	size_t size = state->prefix_size;

	while (reader_want(reader, LOOKAHEAD) >= size)
	{
		Prefix prefix = read_prefix(reader->next, size);
		size_t used = size + prefix.length;

		if (!is_unused(prefix) || prefix.length > FRAMING_MAX_RECORD)
			return;

		size_t left = reader_want(reader, used + LOOKAHEAD);

		if (left < used)
			return;

		size_t slot = used + padding_found(reader->next, used, left);

		if (kept->length + slot <= FRAMING_MAX_SKIP)
			scratch_append(kept, reader->next, slot, &reader->arena);
		else
			state->unkept++;
		(void) reader_take(reader, slot);
		state->deleted += prefix.type == TYPE_DELETED;
		state->system += prefix.type != TYPE_DELETED;
	}
}

/* Refuses the kinds of file whose records are laid out in other ways. */
static bool
check_header(const uint8_t *header, Fault *fault)
{
	uint8_t organization = header[AT_ORGANIZATION];

	if (organization == ORGANIZATION_INDEXED || organization == ORGANIZATION_RELATIVE)
		fault_set(fault, FAULT_UNSUPPORTED, 0, "Micro Focus %s files are not supported",
		          organization == ORGANIZATION_INDEXED ? "indexed" : "relative");
	else if (header[AT_COMPRESSION] != 0)
		fault_set(fault, FAULT_UNSUPPORTED, 0, "compressed Micro Focus files are not supported");
	else
		return true;
	return FAIL_WITH_HINT(fault, "Copy it to a sequential file without compression first, for "
	                             "example with Micro Focus's rebuild utility.");
}

bool
start_microfocus(RecordReader *reader, Fault *fault)
{
	MicroFocusInput *state = &reader->microfocus;
	size_t left = reader_want(reader, HEADER_SIZE);

	state->prefix_size = prefix_size_of(reader->next, left);
	state->deleted = state->system = state->unkept = 0;
	if (state->prefix_size == 0)
	{
		reader->ran_out = left < HEADER_SIZE;
		fault_set(fault, FAULT_BAD_FILE, 0,
		          "file does not start with the 128-byte header of Micro Focus");
		return FAIL_WITH_HINT(fault, "That header starts with X'307E0000' or X'3000007C'. Files of "
		                             "fixed-length records have none: read them with recfm 'F', "
		                             "and line sequential files with recfm 'LINE'.");
	}
	if (!check_header(reader->next, fault))
		return false;
	state->header.length = 0;
	scratch_append(&state->header, reader_take(reader, HEADER_SIZE), HEADER_SIZE, &reader->arena);
	pass_unused(reader, &state->header);
	return true;
}

/* Leaves the prefix and data of a record at `next`, and says how many bytes lie there. */
static bool
want_record(RecordReader *reader, Prefix *prefix, size_t *left, Fault *fault)
{
	size_t size = reader->microfocus.prefix_size;
	char hex[HEX_SIZE(LONG_PREFIX)];

	*prefix = (Prefix){TYPE_DATA, 0};
	if (reader_want(reader, size) >= size)
		*prefix = read_prefix(reader->next, size);
	if (prefix->type != TYPE_DATA && !is_unused(*prefix))
	{
		fault_set(fault, FAULT_BAD_FILE, 0, "invalid Micro Focus record header X'%s'",
		          hex_format(reader->next, size, hex, sizeof hex));
		return FAIL_WITH_HINT(fault, "Check that the transfer was binary.");
	}
	if (!framing_check_length(&reader->framing, prefix->length, fault))
		return false;
	*left = reader_want(reader, size + prefix->length + LEAST_SLOT + LOOKAHEAD);
	if (*left >= size + prefix->length)
		return true;
	reader->ran_out = true;
	fault_set(fault, FAULT_BAD_FILE, 0, "file ends after %zu of the %zu bytes of a record", *left,
	          size + prefix->length);
	return FAIL_WITH_HINT(fault, "Check that the transfer was binary and complete.");
}

/* Takes the padding. If it is unusual, the frame gets the usual count and then the real bytes. */
static void
take_padding(RecordReader *reader, size_t count, uint8_t usual)
{
	Scratch *kept = &reader->microfocus.padding;
	const uint8_t *padding = reader_take(reader, count);

	kept->length = 0;
	if (count == usual && memcmp(padding, blanks, count) == 0)
		return;
	scratch_append(kept, &usual, 1, &reader->arena);
	scratch_append(kept, padding, count, &reader->arena);
}

bool
read_microfocus(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	MicroFocusInput *state = &reader->microfocus;
	size_t size = state->prefix_size;
	Prefix prefix;
	size_t left;

	if (!want_record(reader, &prefix, &left, fault))
		return false;
	assert(prefix.type == TYPE_DATA); /* pass_unused leaves only those that want_record refuses */

	size_t used = size + prefix.length;
	size_t padding = padding_found(reader->next, used, left);

	record->offset = reader->offset + size;
	record->bytes = reader_take(reader, used) + size;
	record->length = prefix.length;
	take_padding(reader, padding, (uint8_t) usual_padding(used));
	state->unused.length = 0;
	if (left - used - padding >= size && is_unused(read_prefix(reader->next, size)))
	{
		/* Reading on may move the buffer, so the record needs a copy. */
		reader->assembled.length = 0;
		scratch_append(&reader->assembled, record->bytes, record->length, &reader->arena);
		record->bytes = reader->assembled.bytes;
		pass_unused(reader, &state->unused);
	}
	return true;
}

void
count_unused_records(RecordReader *reader)
{
	const MicroFocusInput *state = &reader->microfocus;

	if (state->deleted > 0)
		reader_notice(reader, "left out %" PRIu64 " deleted record%s", state->deleted,
		              state->deleted == 1 ? "" : "s");
	if (state->system > 0)
		reader_notice(reader, "left out %" PRIu64 " system record%s", state->system,
		              state->system == 1 ? "" : "s");
	if (state->unkept > 0)
		reader_notice(reader, "_frame has no room for %" PRIu64 " of them", state->unkept);
}

static void
put_big_endian(uint8_t *bytes, size_t size, size_t number)
{
	for (; size > 0; number >>= 8)
		bytes[--size] = (uint8_t) number;
}

/* Adds bytes to the file, and notes how far that leaves it from alignment. */
static void
put_counted(RecordWriter *writer, const uint8_t *bytes, size_t length)
{
	output_put(writer, bytes, length);
	writer->misalignment = (writer->misalignment + length) % ALIGNMENT;
}

/* Writes the unused records of a frame, but only if they are such records in this file too. */
static void
put_unused(RecordWriter *writer, Span records)
{
	size_t size = writer->prefix_size;

	for (size_t at = 0; at < records.length;)
	{
		size_t left = records.length - at;
		Prefix prefix = left >= size ? read_prefix(records.bytes + at, size) : (Prefix){0};
		size_t used = size + prefix.length;

		if (!is_unused(prefix) || used > left)
			return;
		at += used + padding_found(records.bytes + at, used, left);
	}
	if (records.length > 0)
		put_counted(writer, blanks, padding_to_align(writer->misalignment));
	put_counted(writer, records.bytes, records.length);
}

static void
put_new_header(RecordWriter *writer)
{
	size_t longest = framing_fixed_length(&writer->framing);
	uint8_t header[HEADER_SIZE] = {[AT_RESERVED] = RESERVED_VALUE,
	                               [AT_ORGANIZATION] = ORGANIZATION_SEQUENTIAL,
	                               [AT_RECORDING_MODE] = MODE_VARIABLE};

	writer->prefix_size = longest < LONG_RECORD ? SHORT_PREFIX : LONG_PREFIX;
	writer->longest = longest;
	memcpy(header, longest < LONG_RECORD ? short_magic : long_magic, MAGIC_SIZE);
	put_big_endian(header + AT_LONGEST, 4, longest);
	put_big_endian(header + AT_SHORTEST, 4, 1);
	put_counted(writer, header, sizeof header);
}

bool
write_microfocus_header(RecordWriter *writer, const Frame *frame, Fault *fault)
{
	Span kept = frame->parts[FRAME_FILE_HEADER];

	writer->prefix_size = prefix_size_of(kept.bytes, kept.length);
	if (writer->prefix_size == 0)
	{
		put_new_header(writer);
		return true;
	}
	if (!check_header(kept.bytes, fault))
		return false;
	writer->longest = writer->prefix_size == SHORT_PREFIX ? LONG_RECORD : FRAMING_MAX_RECORD;
	put_counted(writer, kept.bytes, HEADER_SIZE);
	put_unused(writer, (Span){kept.bytes + HEADER_SIZE, kept.length - HEADER_SIZE});
	return true;
}

/* The padding that a frame kept, if that reads back as padding after `used` bytes; else blanks. */
static Span
choose_padding(Span kept, size_t used)
{
	size_t usual = usual_padding(used);
	uint8_t slot[2 * LEAST_SLOT] = {0};

	if (kept.length == 0 || kept.bytes[0] != usual || kept.length - 1 > usual)
		return (Span){blanks, usual};
	kept = (Span){kept.bytes + 1, kept.length - 1};
	if (used > ALIGNMENT)
		return kept;
	memcpy(slot + used, kept.bytes, kept.length);
	return padding_found(slot, used, used + kept.length) == kept.length ? kept
	                                                                    : (Span){blanks, usual};
}

bool
write_microfocus(RecordWriter *writer, Span record, const Frame *frame, Fault *fault)
{
	size_t size = writer->prefix_size;
	Span padding = choose_padding(frame->parts[FRAME_PADDING], size + record.length);
	uint8_t prefix[LONG_PREFIX];

	if (record.length > writer->longest)
	{
		fault_set(fault, FAULT_TOO_LONG, 0,
		          "record of %zu bytes is longer than the %zu that the file's header allows",
		          record.length, writer->longest);
		return FAIL_WITH_HINT(fault, "Raise lrecl, and set _frame to NULL if there is one.");
	}
	assert(size == SHORT_PREFIX || size == LONG_PREFIX);
	put_big_endian(prefix, size, record.length);
	prefix[0] |= TYPE_DATA << 4;
	put_counted(writer, blanks, padding_to_align(writer->misalignment));
	put_counted(writer, prefix, size);
	put_counted(writer, record.bytes, record.length);
	put_counted(writer, padding.bytes, padding.length);
	put_unused(writer, frame->parts[FRAME_UNUSED]);
	return true;
}
