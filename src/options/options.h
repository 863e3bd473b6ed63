/*
 * The options of a file. COPY, mainframe_read, the foreign data wrapper and stored layouts all name
 * them alike, from the one table in options.c.
 */
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include "base/encoding.h"
#include "codepage/codepage.h"
#include "field/field.h"
#include "framing/format.h"

/* Where options are being given, as bits. */
typedef enum OptionPlace
{
	OPTIONS_READING = 1 << 0, /* COPY FROM, mainframe_read */
	OPTIONS_WRITING = 1 << 1, /* COPY TO */
	OPTIONS_STORED = 1 << 2,  /* mainframe_layout, and the functions that take a copybook */
	OPTIONS_FOREIGN = 1 << 3, /* a foreign table */
	OPTIONS_CREATING = 1 << 4 /* mainframe_create_table and copybook_ddl */
} OptionPlace;

/* In each of these the first is the default. */

typedef enum OdoStorage
{
	ODO_BY_RECFM, /* resolved to full for F and FB, and to shortened for the rest */
	ODO_FULL,
	ODO_SHORTENED
} OdoStorage;

typedef enum SyncRule
{
	SYNC_IBM,     /* binary items of 8 bytes lie on a boundary of 4 */
	SYNC_NATURAL, /* on a boundary of their size */
	SYNC_IGNORE
} SyncRule;

typedef enum CopybookFormat
{
	COPYBOOK_AUTO,
	COPYBOOK_FIXED,
	COPYBOOK_FREE
} CopybookFormat;

/* For an area that `segments` does not mention. */
typedef enum RedefinesRule
{
	REDEFINES_FIRST,
	REDEFINES_ALL
} RedefinesRule;

/* A record for which `segments` finds no branch. The last two must be counted in the notice. */
typedef enum UnmatchedRule
{
	UNMATCHED_ERROR, /* a bad record, so on_error applies */
	UNMATCHED_SKIP,
	UNMATCHED_KEEP /* with NULL in every branch */
} UnmatchedRule;

typedef enum BlankRule
{
	BLANK_NULL,
	BLANK_ZERO,
	BLANK_ERROR
} BlankRule;

/* Whether an unscaled zoned number may have padding after its digits. */
typedef enum LeftJustified
{
	LEFT_JUSTIFIED_BY_RECFM, /* blanks in lines, NULs in variable-length records */
	LEFT_JUSTIFIED_ALWAYS,
	LEFT_JUSTIFIED_NEVER
} LeftJustified;

typedef enum SignRule
{
	SIGNS_PREFERRED,
	SIGNS_KEEP
} SignRule;

typedef enum ErrorRule
{
	ERRORS_STOP,
	ERRORS_SKIP,
	ERRORS_NULL
} ErrorRule;

/* What NULL writes. */
typedef enum NullRule
{
	NULL_AS_BLANKS,
	NULL_AS_ZERO,
	NULL_AS_LOW_VALUES,
	NULL_AS_HIGH_VALUES,
	NULL_AS_ERROR
} NullRule;

/* The language of the text in `copybook`. */
typedef enum Language
{
	LANGUAGE_AUTO,
	LANGUAGE_COBOL,
	LANGUAGE_PLI,
	LANGUAGE_DB2_LOAD
} Language;

/* Where the layout gives a record's length: whether a REDEFINES branch counts at its own. */
typedef enum BranchLength
{
	BRANCH_LONGEST,
	BRANCH_OWN
} BranchLength;

/* How a pair of a length and a text is stored. */
typedef enum VarcharStorage
{
	VARCHAR_PADDED, /* the text takes its full size */
	VARCHAR_SHORTENED,
	VARCHAR_IGNORE /* they are two plain fields */
} VarcharStorage;

/* Where a Db2 unload has the indicator byte of a nullable column. */
typedef enum NullBytes
{
	NULL_BYTES_NONE,
	NULL_BYTES_BEFORE,
	NULL_BYTES_AFTER
} NullBytes;

/* The type of a new table's decimal columns. */
typedef enum NumberType
{
	NUMBERS_PACKED, /* packed or zoned */
	NUMBERS_NUMERIC
} NumberType;

/* What an item without a column is written as. */
typedef enum FillerRule
{
	FILLER_BLANKS,
	FILLER_VALUE /* as its VALUE clause says */
} FillerRule;

/* A column of the table that a file is read into or written from. */
typedef struct TargetColumn
{
	const char *name;
	int precision; /* 0 unless its type is a decimal that states one */
	int scale;     /* 0 for an integer type; -1 if its type fixes none */
	const struct TargetColumn *next;
} TargetColumn;

#define OPTIONS_MOST 96

/* Texts are NULL when not given. Structured options are trees of json.h. */
typedef struct Options
{
	const SourceEncoding *source_encoding; /* not an option */
	const TargetColumn *target_columns;    /* nor this: it has the scales that a layout may lack */

	const char *layout;
	const char *copybook;
	Language language;
	const char *record;
	const struct Json *members;
	NullBytes null_bytes;
	CopybookFormat copybook_format;
	const struct Json *replacing;
	SyncRule sync;

	const char *codepage_name;
	const struct Json *codepages;
	const char *dialect_name;
	const char *currency;
	FieldRules rules; /* its dialect, currency and trailing_blanks are set by options_resolve */
	Framing framing;  /* as is its code page, which is that of the whole file */
	OdoStorage odo;
	VarcharStorage varchar;
	const char *length_field;
	ptrdiff_t length_adjustment;
	BranchLength branch_length;

	const struct Json *segments;
	UnmatchedRule unmatched;
	RedefinesRule redefines;
	const struct Json *columns;
	const char *strip_prefix;
	NumberType numbers;
	const struct Json *types; /* an object, or the string "declared" */
	const struct Json *dates;
	const struct Json *special_dates;
	size_t century_start;
	const struct Json *null_indicators;
	bool keep_record;
	const struct Json *controls;
	const struct Json *parents;

	BlankRule blank;
	LeftJustified left_justified;
	SignRule signs;
	bool sanity_checks;
	ErrorRule on_error;
	const char *reject_table;
	size_t reject_limit; /* SIZE_MAX when not given */
	NullRule null_as;
	FillerRule filler;

	const char *filename;
	const char *program;
	const char *server;

	bool implied;             /* what the layout implies has been added: see file_layout.c */
	bool given[OPTIONS_MOST]; /* private: see options_given */
} Options;

/* Sets every default. */
void options_init(Options *options);

/*
 * Sets one option from its text, which must outlive the options, and replaces an earlier setting.
 * A NULL value stands for true, as in COPY. `places` is a mask of OptionPlace.
 */
bool options_set(Options *options, const char *name, const char *value, int places,
                 const Arena *arena, Fault *fault);

/*
 * Sets an option as a layout implies it, unless it was given. Of an object, the members that were
 * not given are added. The option still does not count as given.
 */
bool options_imply(Options *options, const char *name, const char *value, const Arena *arena,
                   Fault *fault);

/* Gives the option its default again, as if it had never been set. */
void options_unset(Options *options, const char *name);

/* Whether options_set has set the option. */
bool options_given(const Options *options, const char *name);

/* Whether an option of that name can be given in one of the places. */
bool option_applies(const char *name, int places);

/* Puts the option's name before the message of a fault. Returns false. */
bool option_blame(const char *name, Fault *fault);

/* Reads hex digits, bare or as X'..' or \x.., into the arena. */
bool option_read_hex(const char *text, const Arena *arena, const uint8_t **bytes, size_t *length,
                     Fault *fault);

/* The names of the options of those places, separated by commas, in the arena. */
const char *option_names(int places, const Arena *arena);

static inline OdoStorage
default_odo(const Framing *framing)
{
	return framing_is_fixed(framing) ? ODO_FULL : ODO_SHORTENED;
}

/* Opens the code page and the dialect, and settles the defaults that depend on other options. */
bool options_resolve(Options *options, const Arena *arena, Fault *fault);

#endif
