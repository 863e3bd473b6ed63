/* Random valid files: the checks must pass them all, and inspection must find how they were made.
 */
#include <stdio.h>
#include <string.h>

#include "check.h"
#include "record/diagnosis.h"
#include "record/framing_descriptor.h"
#include "record/framing_frame.h"
#include "record/inspect.h"

#define FILES 1500
#define MOST_FIELDS 8

static size_t
below(size_t limit)
{
	return check_random() % limit;
}

static const char *
random_copybook(void)
{
	static const char *const usages[] = {"", " COMP-3", " COMP"};
	char *text = arena_allocate(&check_arena, 64 * MOST_FIELDS);
	int length = sprintf(text, "01 R. 05 NAME PIC X(%zu).", 6 + below(20));

	for (size_t i = below(MOST_FIELDS); i > 0; i--)
		if (below(3) == 0)
			length += sprintf(text + length, " 05 F%zu PIC X(%zu).", i, 1 + below(30));
		else
			length += sprintf(text + length, " 05 F%zu PIC S9(%zu)%s.", i, 1 + below(12),
			                  usages[below(3)]);
	return text;
}

static void
fill_field(const Item *item, const Codepage *page, uint8_t *bytes)
{
	static const char characters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZaeiou0123456789  .-/";
	const Field *field = &item->scalar.field;
	char text[32];
	Fault fault;

	if (field_is_number(field))
	{
		Uint128 limit = decimal_powers[1 + below((size_t) field->digits)];
		Decimal value = decimal_make(check_random() % limit, 0, below(4) == 0);

		CHECK(scalar_encode(&item->scalar, &value, bytes, false, &fault), "%s", fault.message);
		return;
	}

	size_t length = 1 + below(field->size);

	for (size_t i = 0; i < length; i++)
		text[i] = characters[below(sizeof characters - 1)];
	CHECK(codepage_encode_field(page, TEXT_ALPHANUMERIC, text, length, false, bytes, field->size,
	                            &fault),
	      "%s", fault.message);
}

static void
collect(void *sink, const uint8_t *bytes, size_t length)
{
	scratch_append(sink, bytes, length, &check_arena);
}

static Scratch
random_file(const FileLayout *file, size_t records)
{
	const Layout *layout = file->layout;
	uint8_t *record = arena_allocate(&check_arena, layout->length);
	Scratch bytes = {0};
	RecordWriter *writer = framing_create(&file->options.framing, collect, &bytes, &check_arena);
	Fault fault;

	while (records-- > 0)
	{
		for (const Item *item = layout->root->first_child->first_child; item; item = item->next)
			fill_field(item, file->options.framing.codepage, record + item_offset(item));
		CHECK(framing_write(writer, record, layout->length, NULL, 0, &fault), "%s", fault.message);
	}
	CHECK(framing_finish(writer, &fault), "%s", fault.message);
	return bytes;
}

static FileLayout *
compile(const Options *options)
{
	FileLayout *file = NULL;
	Fault fault;

	CHECK(file_layout_compile(options, &check_arena, &file, &fault), "%s", fault.message);
	return file;
}

static const char *
describe(const Setting *settings, int count)
{
	char *text = arena_allocate(&check_arena, 100 * MAX_SETTINGS);

	for (int i = 0; i < count; i++)
		(void) sprintf(text + strlen(text), " %s=%s", settings[i].name, settings[i].value);
	return text;
}

static void
try_one_file(void)
{
	static const RecordFormat formats[] = {RECFM_F, RECFM_F, RECFM_V, RECFM_VB, RECFM_LINE};
	static const size_t sizes[] = {1, 2, 3, 10, 100};
	size_t records = sizes[below(5)];
	Options options;

	options_init(&options);
	options.copybook = random_copybook();

	const FileLayout *plain = compile(&options);

	options.codepage_name = below(3) ? "cp037" : "ascii";
	options.framing.format = formats[below(plain->layout->has_binary ? 4 : 5)];
	options.framing.rdw = framing_is_variable(&options.framing) ? below(RDW_FULLWORD) : RDW_IBM;

	const FileLayout *file = compile(&options);
	Scratch bytes = random_file(file, records);
	Setting settings[MAX_SETTINGS];
	const char *made =
	    describe(settings, changed_settings(&plain->options, &file->options, true, settings));
	Inspection inspection;
	Fault fault;

	CHECK(
	    diagnosis_check(file, (FileSample){bytes.bytes, bytes.length, true}, &check_arena, &fault),
	    "%s%s: %s", options.copybook, made, fault.message);
	if (records < 3)
		return;
	inspect_sample(plain, bytes.bytes, bytes.length - (records == 100 ? below(50) : 0),
	               &check_arena, &inspection);

	const char *found = describe(inspection.settings, inspection.setting_count);

	CHECK(strcmp(made, found) == 0, "%s %zu records made with%s, found%s", options.copybook,
	      records, made, found);
}

static void
random_files_are_understood(void)
{
	for (int i = 0; i < FILES; i++)
	{
		try_one_file();
		check_release();
	}
}

int
main(void)
{
	RUN(random_files_are_understood);
	return check_finish();
}
