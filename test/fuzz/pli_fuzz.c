/* Any text as PL/I. */
#include "fuzz.h"
#include "placed.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const settings[][7] = {
	    {"language", "pli", "redefines", "all", "members", "{\"M\": \"2 I CHAR(2),\"}"},
	    {"record", "A", "copybook_format", "fixed", "codepage", "latin1"},
	    {"null_bytes", "after", "types", "declared"},
	};

	for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++)
		check_placed_layout(data, size, settings[i]);
	return 0;
}
