/* Stepping through text by characters. */
#include "base/encoding.h"

#include <stddef.h>

int
source_character_size(const SourceEncoding *encoding, const char *text)
{
	int most = encoding && text[0] & 0x80 ? encoding->character_size(text) : 4;
	int size = 1;

	if (!(text[0] & 0x80))
		return 1;
	while (size < most && (encoding ? text[size] & 0x80 : (text[size] & 0xC0) == 0x80))
		size++;
	return size;
}
