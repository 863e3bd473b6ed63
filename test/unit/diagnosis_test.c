/* Random valid files: the checks must pass them all, and inspection must find how they were made.
 */
#include <stdio.h>
#include <string.h>

#include "check.h"
#include "diagnosis/diagnosis.h"
#include "diagnosis/inspect.h"
#include "framing/descriptor.h"
#include "framing/frame.h"
#include "framing/write.h"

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
fill_field(const DataItem *item, const Codepage *page, uint8_t *bytes)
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
		for (const DataItem *item = layout->root->first_child->first_child; item; item = item->next)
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

/* How a file is made, and what a user would write to read it. */
typedef struct Format
{
	RecordFormat value;
	const char *name;
} Format;

typedef struct Form
{
	RdwForm value;
	const char *setting;
} Form;

static void
try_one_file(void)
{
	static const Format formats[] = {
	    {RECFM_F, "F"}, {RECFM_F, "F"}, {RECFM_V, "V"}, {RECFM_VB, "VB"}, {RECFM_LINE, "LINE"}};
	static const Form forms[] = {{RDW_IBM, ""},
	                             {RDW_EXCLUSIVE, " rdw=exclusive"},
	                             {RDW_LITTLE_ENDIAN, " rdw=little_endian"},
	                             {RDW_LITTLE_ENDIAN_EXCLUSIVE, " rdw=little_endian_exclusive"},
	                             {RDW_SWAPPED, " rdw=swapped"},
	                             {RDW_SWAPPED_EXCLUSIVE, " rdw=swapped_exclusive"}};
	static const size_t sizes[] = {1, 2, 3, 10, 100};
	size_t records = sizes[below(5)];
	Options options;

	options_init(&options);
	options.copybook = random_copybook();

	const FileLayout *plain = compile(&options);

	options.codepage_name = below(3) ? "cp037" : "ascii";

	const Format *format = &formats[below(plain->layout->has_binary ? 4 : 5)];
	const Form *form = &forms[format->name[0] == 'V' ? below(sizeof forms / sizeof *forms) : 0];

	options.framing.format = format->value;
	options.framing.rdw = form->value;

	const FileLayout *file = compile(&options);
	Scratch bytes = random_file(file, records);
	const char *made = arena_printf(&check_arena, " recfm=%s%s codepage=%s", format->name,
	                                form->setting, options.codepage_name);
	const Message *refusal =
	    diagnosis_check(file, (FileSample){bytes.bytes, bytes.length, true}, &check_arena);
	Inspection inspection;

	CHECK(!refusal, "%s%s: %s", options.copybook, made, refusal ? refusal->text : "");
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
