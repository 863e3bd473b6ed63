/* Any text as a LOAD statement. */
#include "fuzz.h"
#include "placed.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const settings[][7] = {
	    {"language", "db2_load", "codepage", "latin1"},
	    {"record", "A", "recfm", "V", "types", "{\"D\": \"numeric(7,2)\"}"},
	};

	for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++)
		check_placed_layout(data, size, settings[i]);
	return 0;
}
