/* Reads dates and times: by their format, or as text that PostgreSQL will parse. */
#include "record/decode_date.h"

#include <assert.h>
#include <string.h>

#include "decimal/text.h"

#define DB2_DATE_LENGTH 11 /* with the hyphen after it */

/* By a format. */

/* Gives the value that `special_dates` lists, and counts it. */
static Decoded
read_special(Decoder *decoder, const DataItem *item, const SpecialDate *special, int64_t *moment)
{
	decode_tally(decoder, item, TALLY_SPECIAL_DATE);
	*moment = special->moment;
	return special->is_null ? DECODED_NULL : DECODED_VALUE;
}

/* The digits of a group that is read number by number. It is blank only if all of them are. */
static Decoded
read_pieces(Decoder *decoder, const DataItem *group, const Occurrence *at, Decimal *digits)
{
	const ItemDate *date = item_date(group);
	Decoded result = decode_presence(decoder, group, at);
	int nulls = 0;

	*digits = decimal_make(0, 0, false);
	for (int i = 0; result == DECODED_VALUE && i < date->piece_count; i++)
	{
		const DatePiece *piece = &date->pieces[i];
		Uint128 limit = decimal_powers[piece->digits];
		Decimal number = {0};
		Decoded read = decode_number(decoder, piece->item, at, false, &number);

		if (read == DECODED_BAD)
			return read;
		nulls += read == DECODED_NULL;
		if (number.negative || number.coefficient >= limit || (nulls > 0 && nulls <= i))
		{
			fault_set(&decoder->fault.fault, FAULT_BAD_DATE, 0,
			          "%s is not a part of a %s in format %s", item_name(piece->item),
			          date_kind_name(date->format.kind), date->format.name);
			return decode_blame(decoder, group, at);
		}
		digits->coefficient = digits->coefficient * limit + number.coefficient;
	}
	return nulls > 0 ? DECODED_NULL : result;
}

/* Whether the text is like `  /  /  `, which programs leave for a date that was never filled in. */
static bool
has_only_separators(const DateFormat *format, Word text)
{
	for (size_t i = 0; i < text.length; i++)
		if (text.text[i] != ' ' && (is_letter(text.text[i]) || is_digit(text.text[i]) ||
		                            !strchr(format->name, text.text[i])))
			return false;
	return true;
}

/* Whether every byte is X'FF'. That makes a date blank in text, as it does in a number. */
static bool
has_only_high_values(const Decoder *decoder, const DataItem *item, const Occurrence *at)
{
	const uint8_t *bytes = decoder->walker->expanded + occurrence_place(item, at) / 2;

	for (size_t i = 0; i < item_length(item); i++)
		if (bytes[i] != 0xFF)
			return false;
	return true;
}

/* Adds a hint that names the format, if the text is in another of those that Db2 writes. */
static void
hint_at_db2_format(const DataItem *item, Word text, Fault *fault)
{
	static const char *const names[] = {"YYYY-MM-DD", "DD.MM.YYYY", "MM/DD/YYYY",
	                                    "HH.MI.SS",   "HH:MI:SS",   "HH:MI AM"};
	DateFormat format;
	Decimal digits;
	Fault ignored;

	for (size_t i = 0; i < sizeof names / sizeof names[0]; i++)
		if (date_format_parse(names[i], strlen(names[i]), DATE_DEFAULT_CENTURY_START, &format,
		                      &ignored) &&
		    format.kind == item->date->kind && text.length == (size_t) format.length &&
		    date_digits_from_text(&format, text.text, text.length, &digits, &ignored))
			fault_set_hint(fault,
			               "It looks like Db2's format %s. If it is, say so in the option dates, "
			               "as in {\"%s\": \"%s\"}.",
			               names[i], item_name(item), names[i]);
}

/* Reads the digits of a date in text. If the text spells a special date, sets *special instead. */
static Decoded
read_digits_of_text(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
                    Decimal *digits, const SpecialDate **special)
{
	const DateFormat *format = item->date;
	DecodedText decoded;
	Decoded result = decode_trimmed_text(decoder, item, at, text, &decoded);

	if (result == DECODED_BAD && has_only_high_values(decoder, item, at))
		return decode_blank(decoder, item, at);
	if (result != DECODED_VALUE)
		return result;

	Word word = {text, decoded.length};

	*special = special_date_of_text(decoder->walker->file->special_dates, item, format->kind, word);
	if (*special || date_digits_from_text(format, text, word.length, digits, &decoder->fault.fault))
		return DECODED_VALUE;
	if (has_only_separators(format, word) || has_only_high_values(decoder, item, at))
		return decode_blank(decoder, item, at);
	hint_at_db2_format(item, word, &decoder->fault.fault);
	return decode_blame(decoder, item, at);
}

/* Blames the field for digits that are no date, with a hint that names `special_dates`. */
static Decoded
refuse_digits(Decoder *decoder, const DataItem *item, const Occurrence *at, const Decimal *digits)
{
	char text[DECIMAL_TEXT_SIZE];
	size_t length = decimal_format(digits, text);

	if (!digits->negative)
		fault_set_hint(&decoder->fault.fault,
		               "If this value has a meaning of its own, give it in the option "
		               "special_dates, as in {\"%s\": %s}.",
		               text,
		               item->date->kind != DATE_TIME && strspn(text, "9") == length ? "\"infinity\""
		                                                                            : "null");
	return decode_blame(decoder, item, at);
}

Decoded
decode_moment(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
              int64_t *moment)
{
	const SpecialDate *special = NULL;
	Decimal digits = {0};
	Decoded result;
	bool rounded;

	assert(item->date != NULL);
	if (field_is_number(&item->scalar.field))
		result = decode_number(decoder, item, at, false, &digits);
	else if (item_date(item)->piece_count > 0)
		result = read_pieces(decoder, item, at, &digits);
	else
		result = read_digits_of_text(decoder, item, at, text, &digits, &special);
	if (result != DECODED_VALUE)
		return result;
	if (special == NULL && !digits.negative)
		special =
		    special_date_of_digits(decoder->walker->file->special_dates, item, digits.coefficient);
	if (special != NULL)
		return read_special(decoder, item, special, moment);
	if (digits.coefficient == 0 && item->date->kind != DATE_TIME)
	{
		decode_tally(decoder, item, TALLY_NO_DATE);
		return DECODED_NULL;
	}
	if (!date_decode(item->date, &digits, moment, &rounded, &decoder->fault.fault))
		return refuse_digits(decoder, item, at, &digits);
	if (rounded)
		decode_tally(decoder, item, TALLY_ROUNDED_TIME);
	return DECODED_VALUE;
}

/* Without a format. */

/* Whether the text starts as the pattern does, in which 9 stands for any digit. */
static bool
starts_like(Word text, const char *pattern)
{
	for (size_t i = 0; pattern[i]; i++)
		if (i >= text.length ||
		    (pattern[i] == '9' ? !is_digit(text.text[i]) : text.text[i] != pattern[i]))
			return false;
	return true;
}

int
db2_hour_offset(Word text)
{
	if (starts_like(text, "9999-99-99-99.99.99") || starts_like(text, "9999-99-99 99.99.99"))
		return DB2_DATE_LENGTH;
	return starts_like(text, "99.99.99") && !starts_like(text, "99.99.999") ? 0 : -1;
}

/*
 * Rewrites Db2's time or timestamp as PostgreSQL spells it. `10.11.12` counts as a time only for a
 * time column, since it could be a date.
 */
static void
respell_db2_form(DateKind kind, char *text, size_t length)
{
	int hour = db2_hour_offset((Word){text, length});

	if (hour != (kind == DATE_TIME ? 0 : DB2_DATE_LENGTH))
		return;
	if (hour > 0)
		text[hour - 1] = ' ';
	text[hour + 2] = text[hour + 5] = ':';
}

/* Reads one or two digits and the separator after them, as in `02.`. Returns 0 for other text. */
static int
take_short_number(const char **text)
{
	size_t digits = strspn(*text, "0123456789");
	int number = 0;

	if (digits > 2 || (*text)[digits] == '\0' || !strchr("-./ ", (*text)[digits]))
		return 0;
	for (size_t i = 0; i < digits; i++)
		number = number * 10 + (*text)[i] - '0';
	*text += digits + 1;
	return number;
}

/* Whether DateStyle decides which date the text is: 02.01.2024 or 24-01-02, but not 13.01.2024. */
static bool
has_doubtful_order(const char *text)
{
	int first = take_short_number(&text);
	int second = take_short_number(&text);
	size_t last_digits = strspn(text, "0123456789");

	if (first == 0 || second == 0 || last_digits == 0)
		return false;
	return last_digits <= 2 ? second <= 12 : first <= 12 && second <= 12 && first != second;
}

/* Whether what follows a time of day ends in a zone: `+01`, `Z` or `Europe/Paris`. */
static bool
ends_in_zone(const char *rest)
{
	static const char *const others[] = {"AM", "PM", "AD", "BC", NULL};
	const char *blank = strrchr(rest, ' ');
	const char *last = blank ? blank + 1 : rest;

	return *last == '+' || *last == '-' || (is_letter(*last) && !word_in(word_of(last), others));
}

/* Counts the decimals and the zone that the column will not keep. */
static void
tally_lost_time(Decoder *decoder, const DataItem *item, bool keeps_zone, const char *text)
{
	const char *rest = strchr(text, ':');

	if (rest == NULL)
		return;
	rest += strspn(rest, ":0123456789");
	if (*rest == '.')
	{
		size_t decimals = strspn(++rest, "0123456789");

		if (decimals > MOMENT_DECIMALS &&
		    strspn(rest + MOMENT_DECIMALS, "0") < decimals - MOMENT_DECIMALS)
			decode_tally(decoder, item, TALLY_ROUNDED_TIME);
		rest += decimals;
	}
	if (!keeps_zone && ends_in_zone(rest))
		decode_tally(decoder, item, TALLY_DROPPED_ZONE);
}

Decoded
decode_date_text(Decoder *decoder, const DataItem *item, const Occurrence *at, DateKind kind,
                 bool keeps_zone, char *text, DecodedText *decoded)
{
	Decoded result = decode_trimmed_text(decoder, item, at, text, decoded);
	int64_t moment;

	if (result != DECODED_VALUE)
		return result;

	const SpecialDate *special = special_date_of_text(decoder->walker->file->special_dates, item,
	                                                  kind, (Word){text, decoded->length});

	if (special != NULL)
	{
		result = read_special(decoder, item, special, &moment);
		*decoded = (DecodedText){moment_print(special->kind, moment, text), 0, true};
		return result;
	}
	text[decoded->length] = '\0';
	respell_db2_form(kind, text, decoded->length);
	if (kind != DATE_TIME && has_doubtful_order(text))
		decode_tally(decoder, item, TALLY_GUESSED_ORDER);
	tally_lost_time(decoder, item, keeps_zone, text);
	return DECODED_VALUE;
}
