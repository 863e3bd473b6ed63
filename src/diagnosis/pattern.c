/* Finds the evidence that lies in no single record: in the file's shape, and in the pictures. */
#include "diagnosis/pattern.h"

#include <string.h>

#include "diagnosis/signature.h"
#include "diagnosis/text.h"
#include "framing/descriptor.h"

#define SURE_CHAIN 8         /* descriptors in a row that are no accident */
#define LEAST_ALTERNATIONS 4 /* records */
#define LEAST_STEADY_FIELDS 2
#define LONGEST_FIRST_LINE 80 /* beyond twice the layout's length */
#define GROUP_DIGITS 3        /* after a thousands separator */

Chain
follow_chain(FileSample sample, RdwForm form, size_t start, size_t most)
{
	size_t size = descriptor_size(form);
	Chain chain = {0, start};
	Descriptor descriptor;

	for (; chain.links < most && chain.end + size <= sample.length; chain.links++)
	{
		if (!rdw_read(form, sample.bytes + chain.end, &descriptor) &&
		    !bdw_read(form, sample.bytes + chain.end, &descriptor))
			break;
		chain.end += size + descriptor.length;
	}
	return chain;
}

bool
layout_may_start_with_rdw(const Layout *layout)
{
	const DataItem *first = layout->root;
	bool boundary = false;

	while (first->first_child)
		first = first->first_child;
	for (int i = first->index; i < layout->item_count && !boundary; i++)
		boundary = item_offset(layout->items[i]) == DESCRIPTOR_MAX_SIZE;
	if (!first->name)
		return boundary || item_length(first) >= DESCRIPTOR_MAX_SIZE;
	return boundary && (first->scalar.field.kind == FIELD_BINARY || strstr(first->name, "RDW") ||
	                    strstr(first->name, "LL") || strstr(first->name, "LEN"));
}

/* Whether RDWs of this form lead through the sample, where the options expect none. */
static bool
has_unexpected_chain(const Survey *survey, RdwForm form)
{
	const Framing *framing = survey_framing(survey);
	FileSample sample = survey->sample;
	size_t start = framing->skip_header_bytes;
	Chain chain = follow_chain(sample, form, start, SURE_CHAIN);
	bool to_the_end = sample.whole ? chain.end + framing->skip_trailer_bytes == sample.length
	                               : chain.end >= sample.length;

	/* A small file is one block, perhaps cut short, whose RDWs count as well. */
	if (chain.links == 1 && (to_the_end || chain.end > sample.length))
	{
		Chain inner = follow_chain(sample, form, start + DESCRIPTOR_MAX_SIZE, SURE_CHAIN);

		if (inner.links == SURE_CHAIN || inner.end == chain.end)
			chain.links += inner.links;
	}
	if (chain.links < SURE_CHAIN &&
	    !(to_the_end && chain.links >= (descriptor_can_span(form) ? 2 : 4)))
		return false;
	if (!framing_is_fixed(framing) || !layout_may_start_with_rdw(survey->file->layout))
		return true;

	/* Fixed records that describe their own RDW, or start with a constant, are read rightly. */
	for (size_t at = start; at < sample.length; at = chain.end)
	{
		chain = follow_chain(sample, form, at, 1);
		if (chain.links == 0)
			break;
		if ((chain.end - start) % framing_fixed_length(framing) != 0)
			return true;
	}
	return false;
}

/* Looks for descriptors that the options do not expect, and for BDWs that they expect in vain. */
static void
find_descriptors(Survey *survey)
{
	const Framing *framing = survey_framing(survey);
	bool takes_first_byte = survey->first_offset == framing->skip_header_bytes;
	bool chain = false;

	if (survey->records == 0 || framing_is_measured(framing))
		return;
	if (framing_is_fixed(framing) && framing->bdw == BDW_PRESENT && !framing_skips_records(framing))
		survey_note(survey, EVIDENCE_NO_BLOCKS, takes_first_byte, 0, NULL);
	if (framing_has_descriptors(framing) ||
	    (!takes_first_byte && (framing->skip_header_records == 0 || framing->bdw == BDW_PRESENT)))
		return;
	for (RdwForm form = 0; form < RDW_FORM_COUNT && !chain; form++)
		chain = descriptor_size(form) == DESCRIPTOR_MAX_SIZE && has_unexpected_chain(survey, form);
	survey_note(survey, EVIDENCE_RDW_CHAIN, chain, 0, NULL);
}

bool
records_hold_their_line_ends(const Survey *fixed)
{
	const Framing *framing = survey_framing(fixed);
	size_t length = framing_fixed_length(framing);

	for (size_t i = 1; i <= fixed->records; i++)
	{
		size_t end = fixed->first_offset + i * length;

		if (end > fixed->sample.length ||
		    !is_line_end(framing->codepage, fixed->sample.bytes[end - 1]))
			return false;
	}
	return fixed->records > 0;
}

static bool
has_line_end_at(const Survey *survey, size_t offset)
{
	offset += survey_framing(survey)->skip_header_bytes;
	return offset < survey->sample.length &&
	       is_line_end(survey_framing(survey)->codepage, survey->sample.bytes[offset]);
}

/* In packed and binary fields any byte is data, so there the line ends must follow the records. */
static bool
has_unexpected_line_ends(const Survey *survey)
{
	const Framing *framing = survey_framing(survey);
	size_t length = framing->layout_length;

	if (!framing_is_fixed(framing) || framing->bdw == BDW_PRESENT)
		return false;
	if (records_hold_their_line_ends(survey))
		return framing_fixed_length(framing) < length;
	if (framing->layout_binary)
		return has_line_end_at(survey, length) &&
		       (has_line_end_at(survey, 2 * length + 1) ||
		        (has_line_end_at(survey, length + 1) && has_line_end_at(survey, 2 * length + 3)));
	for (size_t i = 0; i <= 2 * length + LONGEST_FIRST_LINE && i < survey->sample.length; i++)
		if (has_line_end_at(survey, i))
			return true;
	return false;
}

static bool
header_splits_line(const Survey *survey)
{
	const Framing *framing = survey_framing(survey);
	size_t header = framing->skip_header_bytes;

	return framing_is_line_ended(framing) && header > 0 && header < survey->sample.length &&
	       !is_line_end(framing->codepage, survey->sample.bytes[header - 1]);
}

/* Whether valid numbers, or always filled fields, show that all records are of one kind. */
static bool
records_are_alike(const Survey *survey)
{
	size_t steady = 0;

	for (int i = 0; i < survey->file->layout->item_count; i++)
		steady += survey->items[i].valid >= survey->walked &&
		          survey->items[i].unlikely + survey->items[i].with_controls == 0;
	return survey->numbers.valid >= survey->walked || steady >= LEAST_STEADY_FIELDS;
}

/* Whether a text field is blank in the odd-numbered records and no others, or the reverse. */
static bool
alternates(const Survey *survey, const DataItem *item)
{
	const ItemCounts *counts = &survey->items[item->index];
	size_t blank = counts->blank_in[0] + counts->blank_in[1];

	return !item->table && !item->occurs && survey->walked >= LEAST_ALTERNATIONS &&
	       (counts->blank_in[0] == 0 || counts->blank_in[1] == 0) && counts->valid > 0 &&
	       2 * blank + 2 >= survey->walked;
}

/*
 * Whether an edited picture's thousands separator stands where only a decimal point would: after
 * the point, or alone and before any number of digits but three.
 */
static bool
has_misplaced_separator(const DataItem *item, bool decimal_comma)
{
	const Picture *picture = &item->scalar.field.picture;
	size_t separators = 0;
	size_t digits_after = 0;
	bool after_point = false;
	bool had_point = false;
	PictureRun run;
	Fault ignored;

	if (item->scalar.field.kind != FIELD_EDITED || !picture->text || item->declaration)
		return false;
	for (size_t at = 0; at < picture->text_length &&
	                    picture_read_run(picture->text, picture->text_length, &at, &run, &ignored);)
	{
		if (run.symbol == 'V')
			return false;
		if (run.symbol == (decimal_comma ? '.' : ','))
		{
			separators += run.count;
			digits_after = 0;
			after_point = had_point;
		}
		else if (run.symbol == (decimal_comma ? ',' : '.'))
			had_point = true;
		else if (strchr("9Z*", run.symbol) ||
		         (strchr("$+-", run.symbol) && picture->text[0] == run.symbol))
			digits_after += run.count; /* a sign is a digit only if it floats from the start */
	}
	return separators == 1 &&
	       (after_point || (!had_point && digits_after > 0 && digits_after != GROUP_DIGITS));
}

/* Looks at each field's counts and picture. */
static void
find_in_fields(Survey *survey)
{
	const Options *options = &survey->file->options;
	const Layout *layout = survey->file->layout;
	bool comma = options->rules.style.decimal_comma;
	bool may_be_halves =
	    framing_is_fixed(&options->framing) && !options->segments && !records_are_alike(survey);

	/* Only a transfer in text mode, or a compiler with a dialect, puts binary fields in lines. */
	bool translatable = framing_is_line_ended(&options->framing) && !options->dialect_name &&
	                    !options->framing.line_nulls &&
	                    options->framing.codepage->family == CODEPAGE_ASCII;

	for (int i = 0; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];
		FieldKind kind = item->scalar.field.kind;

		if (survey->items[i].valid + survey->items[i].bad == 0)
			continue;
		if (may_be_halves && alternates(survey, item))
			survey_note(survey, EVIDENCE_ALTERNATING, true, 0, item);
		if (translatable && (kind == FIELD_BINARY || kind == FIELD_FLOAT))
			survey_note(survey, EVIDENCE_BINARY_IN_LINES, true, 0, item);
		if ((comma || !options_given(options, "decimal_comma")) &&
		    has_misplaced_separator(item, comma))
			survey_note(survey, EVIDENCE_DECIMAL_MARK, true, 0, item);
	}
}

void
find_patterns(Survey *survey)
{
	TextFamilies text = text_families(survey);
	Signature signature;

	if (survey_framing(survey)->codepage->family != CODEPAGE_USASCII8 &&
	    text.foreign + survey->added_blanks > text.own &&
	    2 * text.printable_abroad > text.total - survey->added_blanks)
		survey->seen[EVIDENCE_FOREIGN_TEXT] = (Sightings){text.foreign, text.total, 0, NULL};
	survey_note(survey, EVIDENCE_OTHER_FILE, find_signature(survey, &signature), 0, NULL);
	survey_note(survey, EVIDENCE_LINE_ENDS, has_unexpected_line_ends(survey), 0, NULL);
	survey_note(survey, EVIDENCE_SPLIT_LINE, header_splits_line(survey), 0, NULL);
	find_descriptors(survey);
	find_in_fields(survey);
}
