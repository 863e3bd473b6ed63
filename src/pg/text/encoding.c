#include "pg/compat.h"

#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "codepage/controls.h"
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

const char *
utf8_to_database(const char *utf8, size_t *length, Fault *fault)
{
	if (!needs_conversion(utf8, *length))
		return utf8;

	size_t size = *length * MAX_CONVERSION_GROWTH + 1;
	char *converted = palloc(size);
	size_t done = pg_do_encoding_conversion_buf(
	    conversion_from_utf8(), PG_UTF8, GetDatabaseEncoding(), (unsigned char *) utf8,
	    (int) *length, (unsigned char *) converted, (int) size, true);

	if (done < *length)
	{
		fault_set(fault, FAULT_UNTRANSLATABLE, 0,
		          "character U+%04X has no equivalent in the database's encoding, %s",
		          (unsigned) utf8_next(utf8, *length, &done), GetDatabaseEncodingName());
		fault_set_hint(fault, "Use a UTF8 database, or keep the bytes as bytea.");
		pfree(converted);
		return NULL;
	}
	*length = strlen(converted);
	return converted;
}

const char *
database_to_utf8(const char *string, size_t *length)
{
	if (!needs_conversion(string, *length))
		return string;

	const char *converted = pg_server_to_any(string, (int) *length, PG_UTF8);

	*length = strlen(converted);
	return converted;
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
		const char *string = utf8_to_database(shown.text, &count, &lacking);

		if (!string)
			codepage_show_hex(bytes + i, &shown);
		appendStringInfoString(&result, string ? string : shown.text);
		if (string && string != shown.text)
			pfree((char *) string);
	}
	return result.data;
}
