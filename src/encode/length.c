/* Shortens the expanded record, and keeps whatever was odd about the length of the original. */
#include "encode/length.h"

#include <string.h>

#include "codepage/utf8.h"

/* The length of the bytes without their trailing blanks. */
static size_t
without_blanks(const Encoder *encoder, const uint8_t *bytes, size_t length)
{
	while (length > 0 && bytes[length - 1] == encode_blank(encoder))
		length--;
	return length;
}

static void
pad_to(Encoder *encoder, size_t length)
{
	Scratch *record = &encoder->record;

	if (length <= record->length)
		return;
	memset(scratch_reserve(record, length - record->length, &encoder->arena), encode_blank(encoder),
	       length - record->length);
	record->length = length;
}

/*
 * Adds the original's bytes past the layout: at their old place in a fixed record, else at the end.
 */
static void
keep_excess(Encoder *encoder)
{
	const Walker *original = encoder->before.walker;
	size_t start = original->expected;

	if (framing_is_fixed(&encoder->file.options.framing))
	{
		pad_to(encoder, start);
		start = encoder->record.length;
	}
	else if (encoder->switched)
		return;
	if (start < original->length)
		scratch_append(&encoder->record, original->record + start, original->length - start,
		               &encoder->arena);
}

/* If the original was N bytes short, cuts N bytes here too. Never cuts data from a line. */
static void
keep_shortfall(Encoder *encoder)
{
	const Walker *original = encoder->before.walker;
	Scratch *record = &encoder->record;
	size_t lacking = original->expected - original->length;
	size_t length = lacking < record->length ? record->length - lacking : 0;

	if (framing_is_line_ended(&encoder->file.options.framing))
	{
		size_t needed = without_blanks(encoder, record->bytes, record->length);

		length = length > needed ? length : needed;
	}
	record->length = length;
	encoder->doubtful = true;
}

/* Pads or cuts to lrecl. The fields take `described` bytes; only blanks may be lost after them. */
static bool
fit_fixed_length(Encoder *encoder, size_t described)
{
	Scratch *record = &encoder->record;
	size_t length = framing_fixed_length(&encoder->file.options.framing);
	size_t kept = described > length ? described : length;

	pad_to(encoder, length);
	if (without_blanks(encoder, record->bytes + kept, record->length - kept) > 0)
	{
		fault_set(&encoder->fault->fault, FAULT_TOO_LONG, 0,
		          "_record has %zu bytes, but the file's records have %zu", record->length, length);
		fault_set_hint(&encoder->fault->fault,
		               "Raise lrecl, or set keep_record to false to write only the fields.");
		return blame_item(encoder, NULL, NULL);
	}
	record->length = length;
	encoder->cut = described > length;
	return true;
}

/*
 * Gives each character of the record all its bytes. The first `described` characters come from the
 * expanded record, and any others from the end of the original.
 */
static void
widen_record(Encoder *encoder, size_t described)
{
	const Walker *original = encoder->before.walker;
	const Walker *shortened = encoder->after.walker;
	Scratch narrow = encoder->record;
	size_t own = described < narrow.length ? described : narrow.length;
	size_t excess = narrow.length - own;
	uint8_t *bytes;

	/* A position in a gap maps to the next one that is stored, which then overwrites it. */
	for (size_t i = 0; i < encoder->file.layout->length; i++)
		encoder->tails[walk_stored_offset(shortened, i)] = encoder->tails[i];
	encoder->record = encoder->widened;
	encoder->widened = narrow;
	encoder->record.length = 0;
	bytes = scratch_reserve(&encoder->record, narrow.length * UTF8_MAX_BYTES + 1, &encoder->arena);
	own = characters_widen(narrow.bytes, encoder->tails, own, bytes);
	if (excess > 0 && original->tails != NULL)
		excess = characters_widen(narrow.bytes + described, original->tails + original->expected,
		                          excess, bytes + own);
	else
		memcpy(bytes + own, narrow.bytes + narrow.length - excess, excess);
	encoder->record.length = own + excess;
}

bool
cut_to_stored_length(Encoder *encoder)
{
	const Walker *original = encoder->before.walker;
	Scratch *record = &encoder->record;

	record->length = 0;
	(void) scratch_reserve(record, encoder->file.layout->length + 1, &encoder->arena);
	if (!walk_shorten(encoder->after.walker, encoder->expanded, record->bytes, &record->length,
	                  encoder->fault))
		return false;

	size_t described = record->length;

	if (encoder->has_original && original->length > original->expected)
		keep_excess(encoder);
	else if (encoder->has_original && original->length < original->expected && !encoder->extended)
		keep_shortfall(encoder);
	if (encoder->tails != NULL)
		widen_record(encoder, described);
	return !framing_is_fixed(&encoder->file.options.framing) ||
	       fit_fixed_length(encoder, described);
}
