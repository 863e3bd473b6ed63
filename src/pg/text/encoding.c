/* Converts text between UTF-8 and the database's encoding. */
#include "pg/compat.h"

#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "codepage/controls.h"
#include "codepage/twins.h"
#include "codepage/utf8.h"
#include "pg/bridge.h"
#include "pg/text/encoding.h"

#define REMEMBERED_SPELLINGS 16

typedef struct KeptPage
{
	Codepage page;
	struct KeptPage *next;
} KeptPage;

typedef struct Spelling
{
	char name[CODEPAGE_NAME_SIZE];
	const Codepage *page;
} Spelling;

/* Pages are few and are kept for good; spellings are endless, so only the latest are. */
static KeptPage *kept_pages;
static Spelling spellings[REMEMBERED_SPELLINGS];
static unsigned spellings_seen;

static const Codepage *
keep_page(const Codepage *page)
{
	KeptPage *kept;

	for (kept = kept_pages; kept; kept = kept->next)
		if (strcmp(kept->page.name, page->name) == 0)
			return &kept->page;
	kept = MemoryContextAlloc(TopMemoryContext, sizeof *kept);
	*kept = (KeptPage){*page, kept_pages};
	kept_pages = kept;
	return &kept->page;
}

const Codepage *
find_codepage(const char *name)
{
	Codepage page;
	Fault fault;

	for (int i = 0; i < REMEMBERED_SPELLINGS && spellings[i].page; i++)
		if (strcmp(spellings[i].name, name) == 0)
			return spellings[i].page;
	if (!codepage_open(name, &page, &fault))
		raise_fault(&fault);

	const Codepage *kept = keep_page(&page);
	Spelling *spelling = &spellings[spellings_seen++ % REMEMBERED_SPELLINGS];

	strlcpy(spelling->name, name, sizeof spelling->name);
	spelling->page = kept;
	return kept;
}

static bool
needs_conversion(const char *string, size_t length)
{
	if (GetDatabaseEncoding() == PG_UTF8 || GetDatabaseEncoding() == PG_SQL_ASCII)
		return false;
	for (size_t i = 0; i < length; i++)
		if (IS_HIGHBIT_SET(string[i]))
			return true;
	return false;
}

/* The built-in conversion, whatever the search path. */
static Oid
conversion_from_utf8(void)
{
	static Oid conversion = InvalidOid;

	if (!OidIsValid(conversion))
		conversion = FindDefaultConversion(PG_CATALOG_NAMESPACE, PG_UTF8, GetDatabaseEncoding());
	if (!OidIsValid(conversion))
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
		        errmsg("encoding %s has no conversion from Unicode", GetDatabaseEncodingName()));
	return conversion;
}

/* Appends as much of the text as the database's encoding holds, and returns that much's length. */
static size_t
append_converted(StringInfo result, const char *utf8, size_t length)
{
	enlargeStringInfo(result, (int) (length * MAX_CONVERSION_GROWTH + 1));

	char *end = result->data + result->len;
	size_t done = pg_do_encoding_conversion_buf(
	    conversion_from_utf8(), PG_UTF8, GetDatabaseEncoding(), (unsigned char *) utf8,
	    (int) length, (unsigned char *) end, result->maxlen - result->len, true);

	result->len += (int) strlen(end);
	return done;
}

/*
 * The code point that may stand in for this one between an East Asian page and an East Asian
 * database, or CODEPAGE_NONE. A page that holds both tells them apart, so they must not be mixed.
 */
static int32_t
usable_twin(const Codepage *page, int32_t code_point)
{
	int32_t twin = twin_of(code_point);

	if (twin == CODEPAGE_NONE || page == NULL || page->kind == CODEPAGE_SINGLE_BYTE ||
	    pg_database_encoding_max_length() == 1 ||
	    codepage_holds(page, code_point) == codepage_holds(page, twin))
		return CODEPAGE_NONE;
	return twin;
}

const char *
utf8_to_database(const Codepage *page, const char *utf8, size_t *length, Fault *fault)
{
	StringInfoData result;
	size_t done = 0;

	if (!needs_conversion(utf8, *length))
		return utf8;
	initStringInfo(&result);
	while ((done += append_converted(&result, utf8 + done, *length - done)) < *length)
	{
		int32_t lacking = utf8_next(utf8, *length, &done);
		int32_t twin = usable_twin(page, lacking);
		char text[UTF8_MAX_BYTES];

		CHECK_FOR_INTERRUPTS();
		if (twin != CODEPAGE_NONE && append_converted(&result, text, utf8_put(twin, text)) > 0)
			continue;
		fault_set(fault, FAULT_UNTRANSLATABLE, 0,
		          "character U+%04X has no equivalent in the database's encoding, %s",
		          (unsigned) lacking, GetDatabaseEncodingName());
		fault_set_hint(fault, "Use a UTF8 database, or keep the bytes as bytea.");
		pfree(result.data);
		return NULL;
	}
	*length = result.len;
	return result.data;
}

const char *
database_to_utf8(const Codepage *page, const char *string, size_t *length)
{
	if (!needs_conversion(string, *length))
		return string;

	const char *utf8 = pg_server_to_any(string, (int) *length, PG_UTF8);
	size_t size = strlen(utf8);
	char *result = palloc(size + size / 2 + 1); /* a twin may take three bytes for two */

	*length = 0;
	for (size_t at = 0; at < size;)
	{
		int32_t code_point = utf8_next(utf8, size, &at);
		int32_t twin = usable_twin(page, code_point);

		Assert(code_point != UTF8_INVALID);
		CHECK_FOR_INTERRUPTS();
		if (twin != CODEPAGE_NONE && codepage_holds(page, twin))
			code_point = twin;
		*length += utf8_put(code_point, result + *length);
	}
	result[*length] = '\0';
	return result;
}

char *
show_bytes(const Codepage *page, const uint8_t *bytes, size_t length)
{
	StringInfoData result;
	Shown shown = {0};

	initStringInfo(&result);
	for (size_t i = 0; i < length; i += shown.consumed)
	{
		Fault lacking;

		CHECK_FOR_INTERRUPTS();
		codepage_show_next(page, bytes + i, length - i, &shown);

		size_t count = strlen(shown.text);
		const char *string = utf8_to_database(page, shown.text, &count, &lacking);

		if (!string)
			codepage_show_hex(bytes + i, &shown);
		appendStringInfoString(&result, string ? string : shown.text);
		if (string && string != shown.text)
			pfree((char *) string);
	}
	return result.data;
}
