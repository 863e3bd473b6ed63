/* The pairs of code points that stand for one East Asian character. */
#include "codepage/twins.h"

#include "codepage/utf8.h"

int32_t
twin_of(int32_t code_point)
{
	static const int32_t pairs[][2] = {
	    {0x2212, 0xFF0D}, /* minus sign */
	    {0x301C, 0xFF5E}, /* wave dash */
	    {0x2014, 0x2015}, /* dash */
	    {0x2016, 0x2225}, /* double vertical line */
	    {0x00A6, 0xFFE4}, /* broken bar */
	    {0x00B7, 0x30FB}, /* middle dot */
	};

	for (size_t i = 0; i < sizeof pairs / sizeof pairs[0]; i++)
		if (code_point == pairs[i][0] || code_point == pairs[i][1])
			return code_point == pairs[i][0] ? pairs[i][1] : pairs[i][0];
	return CODEPAGE_NONE;
}

bool
codepage_holds(const Codepage *page, int32_t code_point)
{
	char text[UTF8_MAX_BYTES];
	uint8_t bytes[CODEPAGE_ENCODED_SIZE(UTF8_MAX_BYTES)];
	size_t written;
	Fault ignored;

	return codepage_encode(page, text, utf8_put(code_point, text), bytes, &written, &ignored);
}
