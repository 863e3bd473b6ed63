/*
 * A header or a trailer often decodes without a fault, so it is known by a trait that no record in
 * the middle of the file has. A trait that such a record has too, like the word TOTAL in a file of
 * company names, or a count in a file of numbered records, is thereby shown to be data.
 */
#include "diagnosis/ends.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/ascii.h"
#include "diagnosis/text.h"

#define LONGEST_WORD 7
#define LONGEST_BANNER 132    /* bytes of text in which a date or a count is looked for */
#define LEAST_DATA_RECORDS 3  /* beside which another can be called a header or a trailer */
#define EMPTIER 0.75          /* of what the average record fills */
#define LEAST_EMPTY 1.25      /* the same, if the other end is known to have a label */
#define RECORDS_PER_CHANCE 50 /* one of so many full records may have a trait by accident */
#define LEAST_FOR_CUES 12     /* records, to show that a common word or a number is unusual */
#define LONGEST_TYPE_CODE 2   /* digits before a date; a long run of them holds dates by chance */
#define LEAST_NINES 6

#define BY_TEXT (~(TRAIT_BIT(TRAIT_HEADER_WORD) - 1))
#define IF_EMPTIER (~(TRAIT_BIT(TRAIT_COMMON_WORD) - 1))

static unsigned
traits_of_first_word(const Codepage *page, Span bytes)
{
	static const char *const headers[] = {"HDR", "HEADER", NULL};
	static const char *const trailers[] = {"TRL", "TLR", "TRLR", "TRAILER", "FTR", "FOOTER", NULL};
	static const char *const common[] = {"EOF", "END", "TOTAL", "TOTALS", NULL};
	char letters[LONGEST_WORD + 1];
	Word word = {letters, 0};

	for (; word.length < bytes.length && word.length < sizeof letters &&
	       is_letter(page->ascii[bytes.bytes[word.length]]);
	     word.length++)
		letters[word.length] = (char) page->ascii[bytes.bytes[word.length]];
	if (word.length < strlen("HDR") || !strchr("HTFEhtfe", letters[0]))
		return 0;
	return (word_in(word, headers) ? TRAIT_BIT(TRAIT_HEADER_WORD) : 0) |
	       (word_in(word, trailers) ? TRAIT_BIT(TRAIT_TRAILER_WORD) : 0) |
	       (word_in(word, common) ? TRAIT_BIT(TRAIT_COMMON_WORD) : 0);
}

bool
starts_with_label_word(const Codepage *page, Span bytes)
{
	return traits_of_first_word(page, bytes) != 0;
}

/* Whether the text starts with two digits whose value lies in the range. */
static bool
has_two_digits(const char *text, int least, int most)
{
	return is_digit(text[0]) && is_digit(text[1]) &&
	       10 * (text[0] - '0') + text[1] - '0' >= least &&
	       10 * (text[0] - '0') + text[1] - '0' <= most;
}

/* Whether the text starts with 20240301 or 2024-03-01. */
static bool
starts_with_date(const char *text)
{
	if (!has_two_digits(text, 19, 20) || !has_two_digits(text + 2, 0, 99))
		return false;

	size_t mark = text[4] && strchr("-/.", text[4]) ? 1 : 0;

	return has_two_digits(text + 4 + mark, 1, 12) && (!mark || text[7] == text[4]) &&
	       has_two_digits(text + 6 + 2 * mark, 1, 31);
}

/* A date with separators may be the start of a timestamp. */
static bool
is_a_field(const Layout *layout, size_t offset, size_t length)
{
	for (int i = 0; i < layout->item_count; i++)
		if (item_offset(layout->items[i]) == offset && item_length(layout->items[i]) >= length &&
		    (item_length(layout->items[i]) == length || length > strlen("YYYYMMDD")))
			return true;
	return false;
}

static bool
ends_a_number(const Layout *layout, size_t offset)
{
	for (int i = 0; i < layout->item_count; i++)
		if (!layout->items[i]->is_group && layout->items[i]->scalar.field.kind == FIELD_ZONED &&
		    item_offset(layout->items[i]) + item_length(layout->items[i]) == offset)
			return true;
	return false;
}

/* Whether the text has the count after two zeros, or as its last word. It may count labels too. */
static bool
has_count(const Layout *layout, const char *text, size_t offset, uint64_t number)
{
	for (uint64_t count = number; count + 2 >= number && count >= LEAST_FOR_CUES; count--)
	{
		char digits[sizeof "18446744073709551615"];
		int length = snprintf(digits, sizeof digits, "%" PRIu64, count);

		for (const char *at = text; (at = strstr(at, digits)) != NULL; at++)
			if (at - text >= 2 &&
			    (memcmp(at - 2, "00", 2) == 0 || (strchr(" =:", at[-1]) && !at[length])) &&
			    !ends_a_number(layout, offset + (size_t) (at - text + length)))
				return true;
	}
	return false;
}

/* `text` is in ASCII, and lies at `offset` in its record. */
static unsigned
traits_of_banner(const Layout *layout, const char *text, size_t offset, uint64_t number)
{
	size_t nines = strspn(text, "9");
	unsigned traits = has_count(layout, text, offset, number) ? TRAIT_BIT(TRAIT_COUNT) : 0;

	if (strspn(text, "*") >= 2 || (nines >= LEAST_NINES && !text[nines]))
		traits |= TRAIT_BIT(TRAIT_RULE);
	for (size_t i = 0, digits = 0; text[i]; digits = is_digit(text[i]) ? digits + 1 : 0, i++)
		if (digits <= LONGEST_TYPE_CODE && starts_with_date(text + i) &&
		    !is_a_field(layout, offset + i,
		                strlen(is_digit(text[i + 4]) ? "YYYYMMDD" : "YYYY-MM-DD")))
			return traits | TRAIT_BIT(TRAIT_DATE);
	return traits;
}

RecordLook
look_at_text(const FileLayout *file, const FramedRecord *record)
{
	const Codepage *page = file->options.framing.codepage;
	size_t rdw = framing_rdw_in_record(&file->options.framing);
	Span data = {record->bytes + rdw, record->length > rdw ? record->length - rdw : 0};
	RecordLook look = {traits_of_first_word(page, data), 0};
	char text[LONGEST_BANNER + 1] = "";

	while (data.length > 0 && is_padding(page, data.bytes[data.length - 1]))
		data.length--;
	for (size_t i = 0; i < data.length; i++)
		look.filled += !is_padding(page, data.bytes[i]);
	if (data.length > LONGEST_BANNER || !bytes_are_text(page, data))
		return look;
	for (size_t i = 0; i < data.length; i++)
		text[i] = (char) (data.bytes[i] ? page->characters[data.bytes[i]] : ' ');
	look.traits |= traits_of_banner(file->layout, text, rdw, record->number);
	return look;
}

static bool
is_emptier(const Ends *ends, RecordLook look, double share)
{
	return (double) look.filled <= share * (double) ends->filled / (double) ends->records;
}

void
ends_add(Ends *ends, RecordLook look)
{
	if (ends->records < MOST_LABELS)
		ends->first[ends->records] = look;
	memmove(ends->last + 1, ends->last, sizeof ends->last - sizeof *ends->last);
	ends->last[0] = look;
	ends->records++;
	ends->filled += look.filled;
	for (Trait trait = 0; look.traits >> trait; trait++)
	{
		if (!(look.traits & TRAIT_BIT(trait)))
			continue;
		ends->with[trait]++;
		ends->by_chance[trait] += (TRAIT_BIT(trait) & IF_EMPTIER) && ends->records > MOST_LABELS &&
		                          (trait == TRAIT_COUNT || !is_emptier(ends, look, EMPTIER));
	}
}

/* Those of the record's traits that speak for a label at its end of the file. */
static unsigned
label_traits(const Ends *ends, RecordLook look, bool at_start)
{
	unsigned traits = look.traits;

	if (!is_emptier(ends, look,
	                (at_start ? ends->skips_trailer : ends->skips_header) ? LEAST_EMPTY : EMPTIER))
		traits &= ~IF_EMPTIER;
	if (ends->records < LEAST_FOR_CUES)
		traits &= ~TRAIT_BIT(TRAIT_COMMON_WORD);
	if (at_start)
		traits &= ~(TRAIT_BIT(TRAIT_TRAILER_WORD) | TRAIT_BIT(TRAIT_COMMON_WORD) |
		            TRAIT_BIT(TRAIT_COUNT));
	return traits;
}

/* How many records in a row from one end have some of the traits; adds all of theirs to `met`. */
static size_t
count_run(const Ends *ends, bool at_start, unsigned traits, size_t most, size_t met[TRAIT_KINDS])
{
	const RecordLook *looks = at_start ? ends->first : ends->last;
	size_t run = 0;

	for (; run < most && (label_traits(ends, looks[run], at_start) & traits); run++)
		for (Trait trait = 0; trait < TRAIT_KINDS; trait++)
			met[trait] += looks[run].traits >> trait & 1;
	return run;
}

static size_t
accidents(const Ends *ends, Trait trait)
{
	return ends->by_chance[trait] * RECORDS_PER_CHANCE <= ends->records ? ends->by_chance[trait]
	                                                                    : 0;
}

/* Starts with every trait, and drops those that occur outside the runs until none does. */
Labels
ends_find_labels(const Ends *ends, bool has_end)
{
	size_t most = ends->records < MOST_LABELS ? ends->records : MOST_LABELS;
	unsigned telling = TRAIT_BIT(TRAIT_KINDS) - 1;
	unsigned before;
	Labels labels = {0};

	do
	{
		size_t met[TRAIT_KINDS] = {0};

		before = telling;
		labels.leading = count_run(ends, true, telling, most, met);
		labels.trailing = count_run(ends, false, telling, most, met);
		for (Trait trait = 0; trait < TRAIT_KINDS; trait++)
			if (met[trait] + accidents(ends, trait) < ends->with[trait])
				telling &= ~TRAIT_BIT(trait);
	} while (telling != before);

	if (ends->records < labels.leading + labels.trailing + LEAST_DATA_RECORDS)
		return (Labels){0};
	if (!has_end)
		labels.trailing = 0;
	for (size_t i = 0; i < labels.leading; i++)
		labels.by_text += (label_traits(ends, ends->first[i], true) & telling & BY_TEXT) != 0;
	for (size_t i = 0; i < labels.trailing; i++)
		labels.by_text += (label_traits(ends, ends->last[i], false) & telling & BY_TEXT) != 0;
	return labels;
}
