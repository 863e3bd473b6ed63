/* The SQL function mainframe_inspect, which returns an Inspection as rows. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "lib/stringinfo.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/json.h"
#include "utils/tuplestore.h"

#include "diagnosis/inspect.h"
#include "pg/bridge.h"
#include "pg/layout/lookup.h"
#include "pg/layout/option_list.h"
#include "pg/text/encoding.h"

enum
{
	COLUMN_SUBJECT,
	COLUMN_FINDING,
	COLUMN_VALID,
	COLUMN_BLANK,
	COLUMN_BAD,
	COLUMN_SAMPLES,
	COLUMN_OPTIONS,
	COLUMN_COUNT
};

static Datum
text_datum(const char *string, size_t length)
{
	return CStringGetTextDatum(message_text(string, length));
}

/* Bad values come first. A sample that the database's encoding cannot hold is left out. */
static Datum
samples_of(const ItemCounts *tally)
{
	Datum samples[2 * TALLY_SAMPLES];
	int count = 0;

	for (int i = 0; i < 2 * TALLY_SAMPLES; i++)
	{
		const char *sample =
		    i < TALLY_SAMPLES ? tally->bad_samples[i] : tally->valid_samples[i - TALLY_SAMPLES];
		size_t length = sample ? strlen(sample) : 0;
		Fault lacking;

		if (sample)
			sample = utf8_to_database(NULL, sample, &length, &lacking);
		if (sample)
			samples[count++] = text_datum(sample, length);
	}
	return PointerGetDatum(construct_array(samples, count, TEXTOID, -1, false, TYPALIGN_INT));
}

/* The proposed settings as jsonb, joined with the options that were given. */
static Datum
options_to_use(Datum given, const Inspection *inspection)
{
	StringInfoData json;

	initStringInfo(&json);
	appendStringInfoChar(&json, '{');
	for (int i = 0; i < inspection->setting_count; i++)
	{
		const Setting *setting = &inspection->settings[i];

		appendStringInfo(&json, "%s\"%s\": ", i > 0 ? ", " : "", setting->name);
		if (setting->is_number)
			appendStringInfoString(&json, setting->value);
		else
			escape_json(&json, setting->value);
	}
	appendStringInfoChar(&json, '}');
	return DirectFunctionCall2(jsonb_concat,
	                           DirectFunctionCall1(jsonb_in, CStringGetDatum(json.data)), given);
}

static void
put_finding(const ReturnSetInfo *result, const Finding *finding, Datum options)
{
	const ItemCounts *tally = finding->tally;
	Datum values[COLUMN_COUNT] = {0};
	bool nulls[COLUMN_COUNT] = {false};

	values[COLUMN_SUBJECT] = text_datum(finding->subject, strlen(finding->subject));
	values[COLUMN_FINDING] = text_datum(finding->text, strlen(finding->text));
	for (int column = COLUMN_VALID; column <= COLUMN_SAMPLES; column++)
		nulls[column] = !tally;
	if (tally)
	{
		values[COLUMN_VALID] = Int64GetDatum((int64) tally->valid);
		values[COLUMN_BLANK] = Int64GetDatum((int64) tally->blank);
		values[COLUMN_BAD] = Int64GetDatum((int64) tally->bad);
		values[COLUMN_SAMPLES] = samples_of(tally);
	}
	values[COLUMN_OPTIONS] = options;
	nulls[COLUMN_OPTIONS] = !options;
	tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
}

/* Reports what a sample of a file holds, and the options that read it. */
SQL_FUNCTION(mainframe_inspect)
{
	const ReturnSetInfo *result = (const ReturnSetInfo *) fcinfo->resultinfo;
	const bytea *sample = PG_GETARG_BYTEA_P_SLICE(1, 0, INSPECT_MAX_SAMPLE + 1);
	const FileLayout *file =
	    compile_copybook(PG_GETARG_TEXT_PP(0), options_from_jsonb(PG_GETARG_JSONB_P(2)),
	                     OPTIONS_STORED | OPTIONS_READING);
	Arena arena = arena_in(CurrentMemoryContext);
	Inspection inspection;

	inspect_sample(file, (const uint8_t *) VARDATA_ANY(sample), VARSIZE_ANY_EXHDR(sample), &arena,
	               &inspection);
	InitMaterializedSRF(fcinfo, 0);
	put_finding(result, inspection.findings, options_to_use(PG_GETARG_DATUM(2), &inspection));
	for (const Finding *finding = inspection.findings->next; finding; finding = finding->next)
		put_finding(result, finding, 0);
	return 0;
}
