/*
 * The loops that read a field of every record in a batch. Packed, zoned and binary numbers and
 * text have loops of their own, which load eight bytes at a time. Other numbers, and dates, are
 * put to a decoder whose counts are thrown away. Where vector.h has a short cut, it is tried first.
 */
#include "record/batch.h"

#include <assert.h>
#include <string.h>

#include "record/decode_date.h"
#include "record/vector.h"

#define RARELY(condition) __builtin_expect((condition), 0)

/* The most that two words hold, with the byte of the sign. */
#define LONGEST_PACKED (2 * U64_SIZE)
#define LONGEST_ZONED (2 * U64_SIZE + 1)

/* What a byte means in the sign's place of a zoned field. */
typedef struct SignByte
{
	bool is_known;
	bool is_usual;
	uint8_t digit;
	int8_t sign; /* 1 or -1 */
} SignByte;

typedef void (*FieldLoop)(BatchField *field, Batch *batch, int64_t *values);

struct BatchField
{
	const DataItem *item;
	FieldLoop loop;
	int64_t limit; /* INT64_MAX if no value can be above it */

	VectorNumber vector;  /* its size is 0 if vectors cannot read the field */
	SignByte *sign_bytes; /* zoned: by byte, filled as they are met */

	Decoder *decoder; /* for a field without a loop of its own */
	char *date_text;

	const Codepage *page;
	bool *plain_bytes;     /* text: by byte, whether it is one usual character */
	uint64_t doubtful_bit; /* text: in each byte, a bit that only bytes that are not plain need */
};

bool
batch_suits_file(const FileLayout *file, const Arena *arena)
{
	const Framing *framing = &file->options.framing;

	return framing_has_runs(framing) && framing_fixed_length(framing) >= file->layout->length &&
	       walker_create(file, arena)->plain;
}

bool
batch_suits_item(const FileLayout *file, const DataItem *item, const Arena *arena)
{
	return !item->occurs && !item->table && !item->null_indicator && !item->varies &&
	       !item->is_varchar && !(item->parent != NULL && item->parent->is_varchar) &&
	       !item->scalar.field.nibble_aligned && item->nibble_offset % 2 == 0 &&
	       (!item->branch || item_is_active(item, segments_flags(file->segments, arena)));
}

/* Eight bytes as a big-endian integer. */
static inline uint64_t
load_word(const uint8_t *bytes)
{
	return (uint64_t) u64_load_four(bytes) << 32 | u64_load_four(bytes + 4);
}

/* A word whose first `count` bytes, 0 to 8, are all ones. */
static inline uint64_t
first_bytes(size_t count)
{
	return count >= U64_SIZE ? UINT64_MAX : ~(UINT64_MAX >> (8 * count));
}

/* The field's bytes in the first record of the batch. */
static inline const uint8_t *
first_field(const BatchField *field, const Batch *batch)
{
	return batch->run.bytes + item_offset(field->item);
}

/* Of a field longer than a word only the last 15 digits are read, so the others must be zeros. */
static void
check_packed_head(const BatchField *field, Batch *batch, size_t length)
{
	const uint8_t *bytes = first_field(field, batch);
	RecordRun run = batch->run;
	uint64_t mask = first_bytes(length);

	for (size_t i = 0; i < run.count; i++, bytes += run.length)
		if (RARELY((load_word(bytes) & mask) != 0))
			batch->unusual[i] = true;
}

static inline __attribute__((always_inline)) void
loop_over_packed(const BatchField *field, Batch *batch, int64_t *values)
{
	const Field *form = &field->item->scalar.field;
	size_t head = form->size > U64_SIZE ? form->size - U64_SIZE : 0;
	const uint8_t *bytes = first_field(field, batch) + head;
	RecordRun run = batch->run;
	unsigned shift = 8 * (U64_SIZE - (form->size - head));
	uint64_t pad = form->digits < 15 ? UINT64_MAX << (4 * form->digits) : 0;
	int64_t signs[16];
	uint64_t least[16]; /* the least digits that are usual with each sign code: minus zero is not */

	for (unsigned code = 0; code < 16; code++)
	{
		bool minus = dialect_is_minus(form->dialect, code);

		signs[code] = minus ? -1 : 1;
		least[code] = packed_code_is_preferred(form, code) ? minus : UINT64_MAX;
	}
	for (size_t i = 0; i < run.count; i++, bytes += run.length)
	{
		uint64_t word = load_word(bytes) >> shift;
		uint64_t digits = word >> 4;

		if (RARELY(!u64_nibbles_are_digits(digits) || (digits & pad) || digits < least[word & 15]))
			batch->unusual[i] = true;
		if (values != NULL)
			values[i] = (int64_t) u64_join_nibbles(digits) * signs[word & 15];
	}
}

static void
read_packed(BatchField *field, Batch *batch, int64_t *values)
{
	size_t size = field->item->scalar.field.size;

	if (size > U64_SIZE)
		check_packed_head(field, batch, size - U64_SIZE);
	if (field->vector.size > 0 && vector_read_packed(&field->vector, batch->run, values))
		return;
	if (values == NULL)
		loop_over_packed(field, batch, NULL);
	else
		loop_over_packed(field, batch, values);
}

/* Asks the decoder of fields what the byte means, with zeros for all the other digits. */
static __attribute__((cold, noinline)) void
learn_sign_byte(BatchField *field, uint8_t byte)
{
	const Scalar *scalar = &field->item->scalar;
	SignByte *meaning = &field->sign_bytes[byte];
	uint8_t bytes[LONGEST_ZONED];
	Decimal value;
	unsigned notes = 0;
	Fault fault;

	memset(bytes, scalar->field.dialect->zero, sizeof bytes);
	bytes[scalar->field.sign_at] = byte;
	meaning->is_known = true;
	if (!scalar_decode(scalar, bytes, false, &value, &notes, &fault) || notes != 0)
		return;
	meaning->is_usual = true;
	meaning->digit = (uint8_t) (value.coefficient /
	                            decimal_powers[scalar->field.size - 1 - scalar->field.sign_at]);
	meaning->sign = value.negative ? -1 : 1;
}

/* The plain digits are loaded as a low word of up to eight, and a high word if there are more. */
static inline __attribute__((always_inline)) void
loop_over_zoned(BatchField *field, Batch *batch, int64_t *values, bool has_high_word)
{
	const Field *form = &field->item->scalar.field;
	size_t plain = form->size - 1;
	size_t high_count = has_high_word ? plain - U64_SIZE : 0;
	size_t low_count = plain - high_count;
	bool leading = form->sign_at != plain;
	const uint8_t *bytes = first_field(field, batch) + leading;
	ptrdiff_t sign_at = leading ? -1 : (ptrdiff_t) plain;
	RecordRun run = batch->run;
	const SignByte *sign_bytes = field->sign_bytes;
	uint64_t zeros = EACH_BYTE(form->dialect->zero);
	uint64_t low_mask = first_bytes(low_count);
	unsigned low_shift = 8 * (U64_SIZE - low_count) % 64;
	unsigned high_shift = 8 * (U64_SIZE - high_count) % 64;
	uint64_t plain_weight = leading || form->sign_separate ? 1 : 10;
	uint64_t sign_weight = leading ? (uint64_t) decimal_powers[plain] : 1;

	for (size_t i = 0; i < run.count; i++, bytes += run.length)
	{
		uint64_t high = has_high_word ? (load_word(bytes) ^ zeros) >> high_shift : 0;
		uint64_t low = ((load_word(bytes + high_count) ^ zeros) & low_mask) >> low_shift;
		const SignByte *last = &sign_bytes[bytes[sign_at]];
		bool is_minus_zero = (high | low | last->digit | (uint8_t) (last->sign + 1)) == 0;

		if (RARELY(!last->is_usual || !u64_bytes_are_digits(low) || !u64_bytes_are_digits(high) ||
		           is_minus_zero))
		{
			batch->unusual[i] = true;
			if (!last->is_known)
				learn_sign_byte(field, bytes[sign_at]);
		}
		if (values != NULL)
		{
			uint64_t number = u64_join_bytes(high, 10) * 100000000 + u64_join_bytes(low, 10);

			values[i] = (int64_t) ((number * plain_weight + last->digit * sign_weight) *
			                       (uint64_t) last->sign);
		}
	}
}

static void
read_zoned(BatchField *field, Batch *batch, int64_t *values)
{
	if (field->vector.size > 0 && vector_read_zoned(&field->vector, batch->run, values))
		return;
	if (field->item->scalar.field.size > U64_SIZE + 1)
		loop_over_zoned(field, batch, values, true);
	else if (values == NULL)
		loop_over_zoned(field, batch, NULL, false);
	else
		loop_over_zoned(field, batch, values, false);
}

/* The FieldLoop for binary integers. A value whose magnitude is above INT64_MAX is unusual. */
static void
read_binary(BatchField *field, Batch *batch, int64_t *values)
{
	const Field *form = &field->item->scalar.field;
	const uint8_t *bytes = first_field(field, batch);
	RecordRun run = batch->run;
	unsigned shift = 8 * (U64_SIZE - form->size);
	uint64_t sign_bit = form->is_signed ? UINT64_C(1) << (63 - shift) : 0;
	int64_t least = form->is_signed ? -INT64_MAX : 0;
	bool little_endian = form->little_endian;

	if (values == NULL && form->size < U64_SIZE)
		return;
	for (size_t i = 0; i < run.count; i++, bytes += run.length)
	{
		uint64_t word = load_word(bytes);
		uint64_t bits = (little_endian ? __builtin_bswap64(word) << shift : word) >> shift;
		int64_t value = (int64_t) ((bits ^ sign_bit) - sign_bit);

		if (RARELY(value < least))
			batch->unusual[i] = true;
		if (values != NULL)
			values[i] = value;
	}
}

/* Decodes the field of the record last walked as an integer. False if it has no value that fits. */
static bool
decode_value(BatchField *field, int64_t *value)
{
	Decimal number;
	int64_t moment;

	if (field->date_text != NULL)
	{
		if (decode_moment(field->decoder, field->item, NULL, field->date_text, &moment) !=
		    DECODED_VALUE)
			return false;
		*value = moment / MOMENT_DAY;
		return moment_is_finite(moment) && moment % MOMENT_DAY == 0;
	}
	if (decode_number(field->decoder, field->item, NULL, false, &number) != DECODED_VALUE ||
	    number.coefficient > INT64_MAX || number.scale != field->item->scalar.field.column_scale)
		return false;
	*value = number.negative ? -(int64_t) number.coefficient : (int64_t) number.coefficient;
	return true;
}

static void
read_by_decoder(BatchField *field, Batch *batch, int64_t *values)
{
	static const uint64_t no_tallies[TALLY_KINDS];
	Decoder *decoder = field->decoder;
	uint64_t *tallies = decoder->tallies + (size_t) field->item->index * TALLY_KINDS;
	RecordRun run = batch->run;

	for (size_t i = 0; i < run.count; i++)
	{
		int64_t value = 0;

		if (!walk_record(decoder->walker, run.bytes + i * run.length, run.length,
		                 &decoder->fault) ||
		    !decode_value(field, &value) || memcmp(tallies, no_tallies, sizeof no_tallies) != 0)
		{
			batch->unusual[i] = true;
			memset(tallies, 0, sizeof no_tallies);
		}
		if (values != NULL)
			values[i] = value;
	}
}

/* Whether each byte is one usual character. */
static bool
all_plain(const BatchField *field, const uint8_t *bytes, size_t length)
{
	bool plain = true;

	for (size_t i = 0; i < length; i++)
		plain &= field->plain_bytes[bytes[i]];
	return plain;
}

static void
check_text_by_bytes(BatchField *field, Batch *batch, int64_t *values)
{
	const uint8_t *bytes = first_field(field, batch);
	size_t length = item_length(field->item);

	assert(values == NULL);
	(void) values;
	for (size_t i = 0; i < batch->run.count; i++, bytes += batch->run.length)
		batch->unusual[i] |= !all_plain(field, bytes, length);
}

/*
 * For a page in which only NUL, and bytes with the doubtful bit, may not be plain. Taking 1 from
 * each byte of a word borrows at a NUL, which sets a top bit that was clear.
 */
static void
check_text_by_words(BatchField *field, Batch *batch, int64_t *values)
{
	const uint8_t *bytes = first_field(field, batch);
	RecordRun run = batch->run;
	size_t length = item_length(field->item);
	size_t last = length > U64_SIZE ? length - U64_SIZE : 0;
	uint64_t doubtful = field->doubtful_bit;
	uint64_t outside = ~first_bytes(length);

	assert(values == NULL);
	(void) values;
	if (vector_check_text(run, item_offset(field->item), length, (uint8_t) doubtful))
		return;
	for (size_t i = 0; i < run.count; i++, bytes += run.length)
	{
		uint64_t word = (load_word(bytes + last) & ~outside) | (EACH_BYTE(1) & outside);
		uint64_t borrows = (word - EACH_BYTE(1)) & ~word;
		uint64_t bits = word;

		for (size_t at = 0; at < last; at += U64_SIZE)
		{
			memcpy(&word, bytes + at, sizeof word);
			borrows |= (word - EACH_BYTE(1)) & ~word;
			bits |= word;
		}
		if (RARELY(((borrows & EACH_BYTE(0x80)) | (bits & doubtful)) != 0))
			batch->unusual[i] |= !all_plain(field, bytes, length);
	}
}

static BatchField *
make_field(const DataItem *item, FieldLoop loop, const Arena *arena)
{
	BatchField *field = arena_allocate(arena, sizeof(BatchField));

	field->item = item;
	field->loop = loop;
	field->limit = INT64_MAX;
	return field;
}

/* A field without a loop of its own, which the ordinary decoder reads. */
static BatchField *
make_decoded_field(const FileLayout *file, const DataItem *item, const Arena *arena)
{
	BatchField *field = make_field(item, read_by_decoder, arena);
	size_t tally_count = (size_t) file->layout->item_count * TALLY_KINDS;

	field->decoder = arena_allocate(arena, sizeof(Decoder));
	field->decoder->walker = walker_create(file, arena);
	field->decoder->tallies = arena_allocate(arena, tally_count * sizeof(uint64_t));
	return field;
}

/* Chooses the fast loop that reads this kind of number in a batch. NULL if there is none. */
static FieldLoop
choose_number_loop(const Scalar *scalar)
{
	const Field *form = &scalar->field;

	if (scalar->text != NULL || form->scale != form->column_scale)
		return NULL;
	if (form->kind == FIELD_PACKED && form->size <= LONGEST_PACKED)
		return read_packed;
	if (form->kind == FIELD_ZONED && form->size <= LONGEST_ZONED && !form->picture.has_point &&
	    !form->dialect->nibble_addressed)
		return read_zoned;
	return form->kind == FIELD_BINARY && form->size <= U64_SIZE ? read_binary : NULL;
}

/* No value of the field has a greater magnitude. */
static Uint128
greatest_magnitude(const Field *form, FieldLoop loop)
{
	if (loop == read_binary)
		return (Uint128) 1 << (8 * form->size - form->is_signed);
	return loop != NULL ? decimal_powers[form->digits] - 1 : INT64_MAX;
}

/* Describes a packed field for vector.h: its last eight bytes at most, and its usual signs. */
static VectorNumber
describe_packed(const DataItem *item)
{
	const Field *form = &item->scalar.field;
	unsigned size = form->size < U64_SIZE ? form->size : U64_SIZE;
	VectorNumber number = {.offset = item_offset(item) + form->size - size,
	                       .size = size,
	                       .digits = form->digits < 15 ? (unsigned) form->digits : 15,
	                       .plus = VECTOR_NO_SIGN,
	                       .minus = VECTOR_NO_SIGN};

	for (unsigned code = 0; code < 16; code++)
		if (packed_code_is_preferred(form, code))
			*(dialect_is_minus(form->dialect, code) ? &number.minus : &number.plus) = (int) code;
	return number;
}

/* 1 or -1 if each digit under that zone is a usual last byte with that sign; else 0. */
static int
sign_of_zone(BatchField *field, int zone)
{
	const SignByte *meanings = &field->sign_bytes[zone << 4];

	for (int digit = 0; digit <= 9; digit++)
	{
		learn_sign_byte(field, (uint8_t) (zone << 4 | digit));
		if (!meanings[digit].is_usual || meanings[digit].digit != digit ||
		    meanings[digit].sign != meanings[0].sign)
			return 0;
	}
	return meanings[0].sign;
}

static VectorNumber
describe_zoned(BatchField *field)
{
	const Field *form = &field->item->scalar.field;
	VectorNumber number = {.offset = item_offset(field->item),
	                       .zero = form->dialect->zero,
	                       .plus = VECTOR_NO_SIGN,
	                       .minus = VECTOR_NO_SIGN};

	if (form->sign_separate || form->sign_at != form->size - 1 || form->size > 2 * U64_SIZE)
		return number;
	for (int zone = 0; zone < 16; zone++)
	{
		int sign = sign_of_zone(field, zone);

		if (sign != 0)
			*(sign < 0 ? &number.minus : &number.plus) = zone;
	}
	number.size = number.plus != VECTOR_NO_SIGN ? form->size : 0;
	return number;
}

BatchField *
batch_number_field(const FileLayout *file, const DataItem *item, int64_t limit, const Arena *arena)
{
	const Field *form = &item->scalar.field;

	if (!field_is_number(form) || form->kind == FIELD_FLOAT)
		return NULL;

	FieldLoop loop = choose_number_loop(&item->scalar);
	BatchField *field =
	    loop ? make_field(item, loop, arena) : make_decoded_field(file, item, arena);

	if (loop == read_packed)
		field->vector = describe_packed(item);
	if (loop == read_zoned)
	{
		field->sign_bytes = arena_allocate(arena, 256 * sizeof(SignByte));
		field->vector = describe_zoned(field);
	}
	if (greatest_magnitude(form, loop) > (Uint128) limit)
		field->limit = limit;
	return field;
}

BatchField *
batch_date_field(const FileLayout *file, const DataItem *item, const Arena *arena)
{
	/* A date in several fields is counted on those fields, where read_by_decoder does not look. */
	if (item->date == NULL || item->date->kind != DATE_DAY || item_date(item)->piece_count > 0)
		return NULL;

	BatchField *field = make_decoded_field(file, item, arena);

	field->date_text = arena_allocate(arena, decode_text_size(item));
	return field;
}

BatchField *
batch_text_field(const FileLayout *file, const DataItem *item, bool any_character,
                 const Arena *arena)
{
	const Codepage *page = item_codepage(item, &file->options);
	bool halves_plain[2] = {true, true};

	if (item->scalar.field.kind != FIELD_TEXT || item_length(item) == 0 ||
	    page->kind == CODEPAGE_DOUBLE_BYTE)
		return NULL;

	BatchField *field = make_field(item, check_text_by_bytes, arena);

	field->page = page;
	field->plain_bytes = arena_allocate(arena, 256 * sizeof(bool));
	for (int byte = 1; byte < 256; byte++)
	{
		field->plain_bytes[byte] =
		    page->ascii[byte] < 0x80 ||
		    (any_character && page->kind == CODEPAGE_SINGLE_BYTE && page->characters[byte] > 0);
		halves_plain[byte >> 7] &= field->plain_bytes[byte];
	}
	if (halves_plain[0])
		field->loop = check_text_by_words;
	field->doubtful_bit = halves_plain[1] ? 0 : EACH_BYTE(0x80);
	return field;
}

void
batch_read(BatchField *field, Batch *batch, int64_t *values)
{
	int64_t unwanted[BATCH_SIZE];
	uint64_t limit = (uint64_t) field->limit;

	assert(batch->run.count <= BATCH_SIZE);
	if (field->limit == INT64_MAX)
	{
		field->loop(field, batch, values);
		return;
	}
	values = values ? values : unwanted;
	field->loop(field, batch, values);
	for (size_t i = 0; i < batch->run.count; i++)
		if (RARELY((uint64_t) values[i] + limit > 2 * limit))
			batch->unusual[i] = true;
}

/* Whether no other usual byte is read as the same character. */
static bool
is_only_spelling(const BatchField *field, uint8_t byte)
{
	const int32_t *characters = field->page->characters;

	for (int other = 0; other < 256; other++)
		if (other != byte && field->plain_bytes[other] && characters[other] == characters[byte])
			return false;
	return field->plain_bytes[byte];
}

const uint8_t *
batch_text_bytes(const BatchField *field, const char *text, size_t length, const Arena *arena)
{
	size_t width = item_length(field->item);
	uint8_t *bytes = arena_allocate(arena, width + U64_SIZE);
	char *read_back = arena_allocate(arena, CODEPAGE_DECODED_SIZE(width));
	DecodedText decoded;
	Fault fault;

	assert(field->page != NULL);
	if (!codepage_encode_field(field->page, TEXT_ALPHANUMERIC, text, length, false, bytes, width,
	                           &fault) ||
	    !codepage_decode_field(field->page, TEXT_ALPHANUMERIC, bytes, width, read_back, &decoded,
	                           &fault) ||
	    decoded.length != length || memcmp(read_back, text, length) != 0)
		return NULL;
	for (size_t i = 0; i < width; i++)
		if ((i == 0 || bytes[i] != bytes[i - 1]) && !is_only_spelling(field, bytes[i]))
			return NULL;
	return bytes;
}
