/* Finds a code page by name and builds its tables. */
#include "codepage/codepage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicode/ucnv.h>

#include "base/ascii.h"
#include "codepage/converter.h"
#include "codepage/derived.h"

#define SWAP_SUFFIX "swaplfnl"
#define LONGEST_SPELLING 48
#define LIKELY_MASK 1023

/* Keeps letters, in lower case, and digits. False if the name cannot be one. */
static bool
fold_name(const char *name, char folded[LONGEST_SPELLING + 1])
{
	size_t length = 0;

	for (size_t i = 0; name[i]; i++)
	{
		char c = name[i];

		if (i == LONGEST_SPELLING)
			return false;
		if (c >= 'A' && c <= 'Z')
			folded[length++] = (char) (c - 'A' + 'a');
		else if ((c >= 'a' && c <= 'z') || is_digit(c))
			folded[length++] = c;
		else if (!strchr(" -_.,:+()", c))
			return false;
	}
	folded[length] = '\0';
	return true;
}

static bool
strip_swap_suffix(char *folded)
{
	size_t length = strlen(folded);
	size_t suffix = strlen(SWAP_SUFFIX);

	if (length <= suffix || strcmp(folded + length - suffix, SWAP_SUFFIX) != 0)
		return false;
	folded[length - suffix] = '\0';
	return true;
}

/* ICU's name for an alias, or NULL. Only aliases are looked up, because ucnv_open would take an
 * unknown name for a file's. */
static const char *
converter_of_alias(const char *alias)
{
	UErrorCode status = U_ZERO_ERROR;

	return ucnv_getAlias(alias, 0, &status);
}

static const char *
skip_prefixes(const char *folded)
{
	static const char *const prefixes[] = {"x", "ebcdic", "ibm", "ccsid", "codepage", "cp"};

	for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
		if (strncmp(folded, prefixes[i], strlen(prefixes[i])) == 0)
			folded += strlen(prefixes[i]);
	return folded;
}

/* ICU's name for a folded name. A number is also tried after the prefixes that ICU knows. */
static const char *
find_converter(const char *folded)
{
	static const char *const prefixes[] = {"cp", "ibm"};
	const char *converter = converter_of_alias(folded);
	const char *number = skip_prefixes(folded);

	if (!*number || number[strspn(number, "0123456789")])
		return converter;
	for (size_t i = 0; !converter && i < sizeof prefixes / sizeof *prefixes; i++)
	{
		char alias[CODEPAGE_NAME_SIZE];

		(void) snprintf(alias, sizeof alias, "%s%s", prefixes[i], number);
		converter = converter_of_alias(alias);
	}
	return converter;
}

static bool
names_converter(const char *name, const char *converter)
{
	char folded[LONGEST_SPELLING + 1];
	const char *found = name && fold_name(name, folded) ? find_converter(folded) : NULL;

	return found && strcmp(found, converter) == 0;
}

/* Gives the page its converter, and the plainest name that leads back to that. */
static void
choose_name(const char *converter, bool swapped, Codepage *page)
{
	UErrorCode status = U_ZERO_ERROR;
	char numbered[CODEPAGE_NAME_SIZE] = "";

	if (strncmp(converter, "ibm-", 4) == 0)
		(void) snprintf(numbered, sizeof numbered, "cp%03ld", strtol(converter + 4, NULL, 10));

	const char *candidates[] = {"ascii", "latin1", "utf8", numbered,
	                            ucnv_getStandardName(converter, "IANA", &status)};
	const char *name = converter;

	for (size_t i = sizeof candidates / sizeof *candidates; i-- > 0;)
		if (names_converter(candidates[i], converter))
			name = candidates[i];
	(void) snprintf(page->name, sizeof page->name, "%s%s", name, swapped ? "-" SWAP_SUFFIX : "");
	(void) snprintf(page->converter, sizeof page->converter, "%s%s", converter,
	                swapped ? UCNV_SWAP_LFNL_OPTION_STRING : "");
}

/* The bits b7 b6 b5 b4 b3 b2 b1 of ASCII become b7 b6 b7 b5 b4 b3 b2 b1. */
static void
describe_usascii8(Codepage *page)
{
	(void) snprintf(page->name, sizeof page->name, "usascii8");
	page->kind = CODEPAGE_SINGLE_BYTE;
	page->family = CODEPAGE_USASCII8;
	for (int i = 0; i < 256; i++)
		page->characters[i] = CODEPAGE_NONE;
	for (int c = 0; c < 128; c++)
		page->characters[(c & 0x60) << 1 | (c & 0x40) >> 1 | (c & 0x1F)] = c;
}

/* Tells EBCDIC from ASCII by where the blank is. */
static bool
find_family(Codepage *page, Fault *fault)
{
	static const uint8_t double_blank[] = {0x40, 0x40};
	char text[CODEPAGE_DECODED_SIZE(sizeof double_blank)];
	size_t length;

	if (page->characters[0x20] == ' ')
		page->family = CODEPAGE_ASCII;
	else if (page->characters[0x40] == ' ' ||
	         (page->kind == CODEPAGE_DOUBLE_BYTE &&
	          converter_decode(page, double_blank, sizeof double_blank, text, &length, fault)))
		page->family = CODEPAGE_EBCDIC;
	else
		return FAIL(fault, FAULT_UNSUPPORTED, 0,
		            "code page %s is based on neither EBCDIC nor ASCII", page->name);
	return true;
}

/* Fills the tables that speed up both directions from `characters`. */
static void
build_tables(Codepage *page)
{
	page->blank = page->family == CODEPAGE_ASCII ? 0x20 : 0x40;
	for (int i = 0; i < 256; i++)
	{
		int32_t c = page->characters[i];

		page->ascii[i] = c > 0 && c < 0x80 ? (uint8_t) c : 0x80;
		if (c != CODEPAGE_NONE && !page->one_way[i])
			page->likely_bytes[c & LIKELY_MASK] = (uint8_t) i;
	}
}

static bool
fail_unknown(const char *name, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "unknown code page \"%.*s\"", LONGEST_SPELLING,
	          name);
	return FAIL_WITH_HINT(fault, "Give an IBM code page, such as cp037, cp500, cp1047 or cp1140, "
	                             "or one of ascii, latin1, utf8 and usascii8.");
}

/* The derived page that a name stands for, by its own number or by that of ICU's alias. */
static const DerivedPage *
find_derived(const char *folded, const char *converter)
{
	const char *number = skip_prefixes(folded);

	if (converter && strncmp(converter, "ibm-", 4) == 0)
		return derived_find(strtol(converter + 4, NULL, 10));
	if (converter || number[strspn(number, "0123456789")])
		return NULL;
	return derived_find(strtol(number, NULL, 10));
}

/* Names and describes any page but usascii8. Sets `*swapped` if an alias implies swaplfnl. */
static bool
describe_by_icu(const char *name, const char *folded, bool *swapped, Codepage *page, Fault *fault)
{
	const char *converter = find_converter(folded);
	const DerivedPage *derived = find_derived(folded, converter);
	char base[LONGEST_SPELLING + 1];

	if (!converter && !derived)
		return fail_unknown(name, fault);

	/* A few aliases, such as ibm-1047-s390, stand for a page with the exchange. */
	*swapped |= converter && strchr(converter, ',');
	if (derived)
		converter = derived->base;
	(void) snprintf(base, sizeof base, "%.*s", (int) strcspn(converter, ","), converter);
	choose_name(base, *swapped, page);
	if (derived)
		(void) snprintf(page->name, sizeof page->name, "cp%03ld%s", derived->number,
		                *swapped ? "-" SWAP_SUFFIX : "");
	if (!converter_describe(page, fault))
		return false;
	if (derived)
		derived_apply(derived, page);
	return find_family(page, fault);
}

bool
codepage_open(const char *name, Codepage *page, Fault *fault)
{
	char folded[LONGEST_SPELLING + 1];

	memset(page, 0, sizeof *page);
	if (!fold_name(name, folded))
		return fail_unknown(name, fault);

	bool swapped = strip_swap_suffix(folded);

	if (strcmp(folded, "usascii8") == 0)
		describe_usascii8(page);
	else if (!describe_by_icu(name, folded, &swapped, page, fault))
		return false;
	if (swapped && page->characters[0x15] != '\n')
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "code page \"%s\" has no NL and LF to exchange", name);
	build_tables(page);
	return true;
}

int
codepage_byte(const Codepage *page, int32_t code_point)
{
	uint8_t likely = page->likely_bytes[code_point & LIKELY_MASK];

	if (code_point < 0)
		return CODEPAGE_NONE;
	if (page->characters[likely] == code_point)
		return likely;
	for (int i = 0; i < 256; i++)
		if (page->characters[i] == code_point && !page->one_way[i])
			return i;
	return CODEPAGE_NONE;
}
