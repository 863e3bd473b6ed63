#include "base/fault.h"
#include "check.h"
#include "compile.h"
#include "file/file_layout.h"

FileLayout *
compile_layout(const char *copybook, const char *const *settings, Fault *fault)
{
	Options options;
	FileLayout *file;

	options_init(&options);
	options.copybook = copybook;
	for (; settings && settings[0]; settings += 2)
		if (!options_set(&options, settings[0], settings[1], OPTIONS_STORED, &check_arena, fault))
			return NULL;
	return file_layout_compile(&options, &check_arena, &file, fault) ? file : NULL;
}
