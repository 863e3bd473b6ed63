/* Takes UTF-8 apart into first bytes and tails, and puts it together again. */
#include "record/characters.h"

#include "codepage/utf8.h"

#define FIRST_LEAD_BYTE 0xC2
#define LAST_LEAD_BYTE 0xF4

bool
characters_are_ascii(const uint8_t *bytes, size_t length)
{
	unsigned all = 0;

	for (size_t i = 0; i < length; i++)
		all |= bytes[i];
	return all < 0x80;
}

/* Where the character that starts at `start` ends. */
static size_t
character_end(const uint8_t *bytes, size_t length, size_t start)
{
	size_t end = start;

	return utf8_next((const char *) bytes, length, &end) == UTF8_INVALID ? start + 1 : end;
}

size_t
characters_count(const uint8_t *bytes, size_t length)
{
	size_t count = 0;

	for (size_t at = 0; at < length; at = character_end(bytes, length, at))
		count++;
	return count;
}

size_t
characters_narrow(const uint8_t *bytes, size_t length, uint8_t *narrow, CharacterTail *tails)
{
	size_t count = 0;

	for (size_t start = 0, end; start < length; start = end, count++)
	{
		end = character_end(bytes, length, start);
		narrow[count] = bytes[start];
		tails[count] = 0;
		for (size_t i = end - 1; i > start; i--)
			tails[count] = tails[count] << 8 | bytes[i];
	}
	return count;
}

size_t
characters_widen(const uint8_t *narrow, const CharacterTail *tails, size_t count, uint8_t *bytes)
{
	size_t length = 0;

	for (size_t i = 0; i < count; i++)
	{
		/* A writer may have put a digit or a blank over a character, and left its tail. */
		bool leads = narrow[i] >= FIRST_LEAD_BYTE && narrow[i] <= LAST_LEAD_BYTE;
		uint32_t character = (leads ? tails[i] << 8 : 0) | narrow[i];

		do
		{
			if (bytes != NULL)
				bytes[length] = (uint8_t) character;
			length++;
		} while ((character >>= 8) != 0);
	}
	return length;
}
