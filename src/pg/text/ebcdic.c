/* The SQL functions on text. */
#include "pg/compat.h"

#include "funcapi.h"
#include "utils/builtins.h"
#include "utils/tuplestore.h"

#include "codepage/controls.h"
#include "pg/bridge.h"
#include "pg/text/encoding.h"

/* Keeps every result under the server's own limit, and one call short enough to wait for. */
#define LONGEST_ARGUMENT (64 * 1024 * 1024)

static const Codepage *
codepage_argument(FunctionCallInfo fcinfo)
{
	return find_codepage(text_to_cstring(PG_GETARG_TEXT_PP(1)));
}

static size_t
checked_length(const struct varlena *value)
{
	size_t length = VARSIZE_ANY_EXHDR(value);

	if (length > (size_t) LONGEST_ARGUMENT)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
		        errmsg("value of %zu bytes is too long to translate", length),
		        errdetail("The limit is %d bytes.", LONGEST_ARGUMENT));
	return length;
}

/* Translates bytes to text, exactly. */
SQL_FUNCTION(ebcdic_decode)
{
	const bytea *bytes = PG_GETARG_BYTEA_PP(0);
	size_t length = checked_length(bytes);
	text *result = palloc(VARHDRSZ + CODEPAGE_DECODED_SIZE(length));
	DecodedText decoded;
	Fault fault;

	if (!codepage_decode(codepage_argument(fcinfo), (const uint8_t *) VARDATA_ANY(bytes), length,
	                     VARDATA(result), &decoded, &fault))
		raise_fault(&fault);
	if (decoded.nuls > 0)
		ereport(ERROR, errcode(ERRCODE_UNTRANSLATABLE_CHARACTER),
		        errmsg("character NUL (X'00', U+0000) cannot be stored in text"),
		        errhint("ebcdic_show prints any bytes. rtrim(bytes, '\\x00') drops NUL padding."));

	const char *string =
	    utf8_to_database(codepage_argument(fcinfo), VARDATA(result), &decoded.length, &fault);

	if (!string)
		raise_fault(&fault);
	if (string != VARDATA(result))
		PG_RETURN_TEXT_P(cstring_to_text_with_len(string, (int) decoded.length));
	SET_VARSIZE(result, VARHDRSZ + decoded.length);
	PG_RETURN_TEXT_P(result);
}

/* Translates text to bytes, exactly. */
SQL_FUNCTION(ebcdic_encode)
{
	const text *string = PG_GETARG_TEXT_PP(0);
	size_t length = checked_length(string);
	const char *utf8 = database_to_utf8(codepage_argument(fcinfo), VARDATA_ANY(string), &length);
	bytea *result = palloc(VARHDRSZ + CODEPAGE_ENCODED_SIZE(length));
	size_t written;
	Fault fault;

	if (!codepage_encode(codepage_argument(fcinfo), utf8, length, (uint8_t *) VARDATA(result),
	                     &written, &fault))
		raise_fault(&fault);
	SET_VARSIZE(result, VARHDRSZ + written);
	PG_RETURN_BYTEA_P(result);
}

/* Prints any bytes: controls by mnemonic, and what the page or the database lacks in hex. */
SQL_FUNCTION(ebcdic_show)
{
	const bytea *value = PG_GETARG_BYTEA_PP(0);
	const uint8_t *bytes = (const uint8_t *) VARDATA_ANY(value);
	size_t length = checked_length(value);

	PG_RETURN_TEXT_P(cstring_to_text(show_bytes(codepage_argument(fcinfo), bytes, length)));
}

/* The rows of the view ebcdic_controls. */
SQL_FUNCTION(ebcdic_control_list)
{
	const ReturnSetInfo *result = (const ReturnSetInfo *) fcinfo->resultinfo;

	InitMaterializedSRF(fcinfo, 0);
	for (int i = 0; i < CONTROL_COUNT; i++)
	{
		const Control *control = &ebcdic_control_table[i];
		const char *cells[] = {psprintf("%02X", control->byte),
		                       psprintf("%04X", control->code_point), control->mnemonic,
		                       control->name, control->other_mnemonic};
		Datum values[lengthof(cells)];
		bool nulls[lengthof(cells)];

		for (size_t j = 0; j < lengthof(cells); j++)
		{
			nulls[j] = cells[j] == NULL;
			values[j] = nulls[j] ? 0 : CStringGetTextDatum(cells[j]);
		}
		tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
	}
	return 0;
}
