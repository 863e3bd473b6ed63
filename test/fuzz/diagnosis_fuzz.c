/*
 * The size picks a copybook, the first byte picks options, and the rest is the file. The options
 * that an inspection recommends must be ones that can be set, and "fits" must mean a quiet load.
 */
#include <string.h>

#include "diagnosis/diagnosis.h"
#include "diagnosis/inspect.h"
#include "fuzz.h"

static const char *const copybooks[] = {
    "01 R. 05 A PIC X(3). 05 B PIC S9(3) COMP-3. 05 C PIC S99.",
    "01 R. 05 N PIC 9. 05 T OCCURS 0 TO 3 DEPENDING ON N. 10 P PIC 9 COMP-3. 05 Z PIC N(2).",
    "01 R. 05 K PIC X. 05 A PIC S9(10) COMP SYNC. 05 B REDEFINES A PIC X(8). 05 F COMP-1.",
    "01 R. 05 A PIC X(40). 01 S. 05 E PIC ZZ9.99-.",
    "01 R. 05 LL PIC S9(4) COMP. 05 FILLER PIC XX. 05 A PIC 9(3) COMP-3. 05 E PIC 9,99.",
    "01 R. 05 V. 49 L PIC S9(4) COMP. 49 T PIC X(5). 05 A PIC X(3). 05 N PIC S9."};
static const char *const pages[] = {"cp037", "ascii", "utf8", "cp930"};

static void
set(Options *options, const char *name, const char *value)
{
	Fault fault;

	require(
	    options_set(options, name, value, OPTIONS_STORED | OPTIONS_READING, &check_arena, &fault));
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	Inspection inspection;
	FileLayout *file;
	Options options;
	Fault fault = {0};

	if (size == 0)
		return 0;
	options_init(&options);
	set(&options, "copybook", copybooks[size % (sizeof copybooks / sizeof *copybooks)]);
	if (data[0] >> 2 & 3)
		set(&options, "codepage", pages[data[0] >> 2 & 3]);
	if (data[0] & 1)
		set(&options, "on_error", "skip");
	if (data[0] & 2)
		set(&options, "skip_trailer_records", "1");
	if (data[0] >> 4 & 7)
		set(&options, "recfm", recfm_names[(data[0] >> 4 & 7) - 1]);
	require(file_layout_compile(&options, &check_arena, &file, &fault));

	FileSample sample = {data + 1, size - 1, data[0] >> 7};
	const Message *refusal = diagnosis_check(file, sample, &check_arena);

	require(!refusal || (refusal->text[0] && refusal->hint[0]));
	require(diagnosis_hint(file, sample, &check_arena) != NULL);
	inspect_file(file, sample, &check_arena, &inspection);
	for (int i = 0; i < inspection.setting_count; i++)
		set(&options, inspection.settings[i].name, inspection.settings[i].value);
	require(file_layout_compile(&options, &check_arena, &file, &fault));
	require(!inspection.fits || diagnosis_check(file, sample, &check_arena) == NULL);
	check_release();
	return 0;
}
