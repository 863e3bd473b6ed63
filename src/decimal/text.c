/*
 * Prints and parses plain numbers. Parsing takes two passes, so that text of any length needs no
 * memory: the first checks the syntax and counts the digits, and the second reads only those that
 * the result keeps, and one more for rounding.
 */
#include "decimal/text.h"

#include "base/hex.h"
#include "decimal/arithmetic.h"

#define MAX_EXPONENT 1000000000

/* A number's text, taken apart. Its value is the digits, as an integer, divided by 10^scale. */
typedef struct Numeral
{
	const char *leading; /* the first digit that is not zero; a point or underscores may follow */
	int64_t significant; /* digits from that one on */
	int64_t trailing_zeros;
	int64_t scale;
	bool huge_exponent;
} Numeral;

size_t
decimal_format(const Decimal *value, char text[DECIMAL_TEXT_SIZE])
{
	uint8_t digits[DECIMAL_MAX_DIGITS + 1];
	int count = decimal_digit_count(value->coefficient);
	char *end = text;

	if (count <= value->scale)
		count = value->scale + 1;
	decimal_to_digits(value->coefficient, digits, count);
	if (value->negative)
		*end++ = '-';
	for (int i = 0; i < count; i++)
	{
		if (i == count - value->scale)
			*end++ = '.';
		*end++ = (char) ('0' + digits[i]);
	}
	if (value->code != DECIMAL_NO_CODE)
	{
		*end++ = '[';
		*end++ = HEX_DIGITS[value->code];
		*end++ = ']';
	}
	*end = '\0';
	return (size_t) (end - text);
}

static bool
is_space(char c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

static void
trim_end(const char *text, size_t *length)
{
	while (*length > 0 && is_space(text[*length - 1]))
		--*length;
}

void
text_trim(const char **text, size_t *length)
{
	trim_end(*text, length);
	for (; *length > 0 && is_space(**text); --*length)
		++*text;
}

/* `letters` are in lower case; the text may be in either. */
static bool
ends_in_letters(const char *text, size_t length, const char letters[2])
{
	return length >= 2 && (text[length - 2] | 0x20) == letters[0] &&
	       (text[length - 1] | 0x20) == letters[1];
}

SignSpelling
text_take_sign(const char **text, size_t *length, bool *negative)
{
	*negative = false;
	if (*length == 0)
		return SPELLING_PLAIN;

	char first = **text;
	char last = (*text)[*length - 1];
	SignSpelling spelling;

	if (first == '-' || first == '+')
	{
		*negative = first == '-';
		++*text;
		--*length;
		return *negative ? SPELLING_PLAIN : SPELLING_LEADING_PLUS;
	}
	if (last == '-' || last == '+')
		spelling = SPELLING_TRAILING;
	else if (ends_in_letters(*text, *length, "cr"))
		spelling = SPELLING_CR;
	else if (ends_in_letters(*text, *length, "db"))
		spelling = SPELLING_DB;
	else
		return SPELLING_PLAIN;
	*negative = last != '+';
	*length -= spelling == SPELLING_TRAILING ? 1 : 2;
	trim_end(*text, length);
	return spelling;
}

/* Takes a kept sign code such as `[F]` off the end, and returns it or DECIMAL_NO_CODE. */
static int8_t
take_code(const char *text, size_t *length)
{
	if (*length < 3 || text[*length - 3] != '[' || text[*length - 1] != ']' ||
	    hex_digit_value(text[*length - 2]) < 0)
		return DECIMAL_NO_CODE;
	*length -= 3;
	return (int8_t) hex_digit_value(text[*length + 1]);
}

/* Whether the character after `at`, a digit, is an underscore that another digit follows. */
static bool
separator_follows(const char *at, const char *end)
{
	return end - at > 2 && at[1] == '_' && is_digit(at[2]);
}

/* Adds a run of digits to the numeral, and returns how many there were. */
static int64_t
scan_digits(const char **at, const char *end, bool underscores, Numeral *numeral)
{
	const char *next = *at;
	int64_t count = 0;

	for (; next < end && is_digit(*next); next++, count++)
	{
		if (*next != '0' && !numeral->leading)
			numeral->leading = next;
		numeral->significant += numeral->leading != NULL;
		numeral->trailing_zeros = *next == '0' ? numeral->trailing_zeros + 1 : 0;
		next += underscores && separator_follows(next, end);
	}
	*at = next;
	return count;
}

/* Reads what follows the `e`, and moves the numeral's point by it. */
static bool
scan_exponent(const char *at, const char *end, bool underscores, Numeral *numeral)
{
	bool negative = at < end && *at == '-';
	int64_t exponent = 0;

	at += at < end && (*at == '-' || *at == '+');
	if (at == end)
		return false;
	for (; at < end; at++)
	{
		if (!is_digit(*at))
			return false;
		if (exponent <= MAX_EXPONENT)
			exponent = exponent * 10 + (*at - '0');
		at += underscores && separator_follows(at, end);
	}
	numeral->huge_exponent = exponent > MAX_EXPONENT;
	numeral->scale += negative ? exponent : -exponent;
	return true;
}

/* Takes an unsigned number apart. False if the text is anything else. */
static bool
scan_numeral(const char *at, const char *end, bool underscores, Numeral *numeral)
{
	int64_t integer_digits = scan_digits(&at, end, underscores, numeral);

	if (at < end && *at == '.')
	{
		at++;
		numeral->scale = scan_digits(&at, end, underscores, numeral);
	}
	if (integer_digits + numeral->scale == 0)
		return false;
	return at == end || ((*at | 0x20) == 'e' && scan_exponent(at + 1, end, underscores, numeral));
}

/* The scale that holds the numeral exactly, as near to its own as may be; negative if none does. */
static int64_t
exact_scale(const Numeral *numeral)
{
	int64_t integer_digits = numeral->leading ? numeral->significant - numeral->scale : 0;
	int64_t most = DECIMAL_MAX_DIGITS - (integer_digits > 0 ? integer_digits : 0);
	int64_t scale = numeral->scale > 0 ? numeral->scale : 0;

	if (scale <= most)
		return scale;
	return !numeral->leading || numeral->scale - most <= numeral->trailing_zeros ? most : -1;
}

/* The coefficient at the shape's scale, rounded half away from zero. False if it does not fit. */
static bool
numeral_coefficient(const Numeral *numeral, DecimalShape shape, Uint128 *result)
{
	int64_t wanted = numeral->significant - numeral->scale + shape.scale;
	const char *at = numeral->leading;
	Uint128 coefficient = 0;

	*result = 0;
	if (!at)
		return true;
	if (wanted > shape.precision)
		return false;
	for (int64_t i = 0; i <= wanted; i++)
	{
		int digit = 0;

		if (i < numeral->significant)
		{
			at += !is_digit(*at);
			digit = *at++ - '0';
		}
		coefficient = i < wanted ? coefficient * 10 + (unsigned) digit : coefficient + (digit >= 5);
	}
	*result = coefficient;
	return coefficient < decimal_powers[shape.precision];
}

bool
decimal_parse(const char *text, size_t length, DecimalShape shape, bool underscores,
              Decimal *result, Fault *fault)
{
	Numeral numeral = {0};
	bool negative;
	Uint128 coefficient;

	text_trim(&text, &length);

	int8_t code = take_code(text, &length);

	text_take_sign(&text, &length, &negative);
	if (!scan_numeral(text, text + length, underscores, &numeral))
		return FAIL(fault, FAULT_INVALID_TEXT, 0, "the text is not a decimal number");
	if (numeral.huge_exponent)
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "the exponent is beyond %d", MAX_EXPONENT);
	if (shape.precision == 0)
	{
		int64_t scale = exact_scale(&numeral);

		if (scale < 0)
		{
			fault_set(fault, FAULT_OUT_OF_RANGE, 0, "the number has more than %d digits",
			          DECIMAL_MAX_DIGITS);
			return FAIL_WITH_HINT(
			    fault,
			    "Compute with ::numeric, or round with a cast such as ::numeric::packed(31,2).");
		}
		shape = (DecimalShape){DECIMAL_MAX_DIGITS, (int) scale};
	}
	if (!numeral_coefficient(&numeral, shape, &coefficient))
		return decimal_fail_overflow(shape.precision, shape.scale, fault);

	bool loses_minus = negative && coefficient == 0 && numeral.leading;

	*result = decimal_make(coefficient, shape.scale, negative && !loses_minus);
	if (!loses_minus)
		result->code = code;
	return true;
}
