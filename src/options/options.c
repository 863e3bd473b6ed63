/* The table of options, and how each kind of value is read. */
#include "options/options.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "base/hex.h"
#include "decimal/text.h"
#include "field/date.h"
#include "options/json.h"
#include "scalar/scalar.h"

#define LAST_CENTURY_START 9900
#define SMALLEST_BLOCK 9
#define MOST_SKIPPED_RECORDS 10000

typedef enum OptionKind
{
	KIND_TEXT,
	KIND_BOOLEAN,
	KIND_CHOICE, /* an enum, whose values index `choices` */
	KIND_COUNT,  /* a size_t */
	KIND_HEX,    /* a pointer to bytes, and their number at `length_at` */
	KIND_OFFSET, /* a ptrdiff_t, of either sign up to `maximum` */
	KIND_OBJECT  /* a Json; also a string, if that is one of `choices` */
} OptionKind;

typedef struct OptionRule
{
	const char *name;
	int places;
	OptionKind kind;
	size_t at; /* in Options */
	const char *const *choices;
	size_t minimum;
	size_t maximum;
	size_t length_at;
} OptionRule;

/* Options for one direction are accepted in the other, so that one list serves both. */
#define ANYWHERE                                                                                   \
	(OPTIONS_READING | OPTIONS_WRITING | OPTIONS_STORED | OPTIONS_FOREIGN | OPTIONS_CREATING)
#define STATEMENTS (OPTIONS_READING | OPTIONS_WRITING | OPTIONS_FOREIGN)

#define OF(kind_, member) .kind = (kind_), .at = offsetof(Options, member)
#define CHOICE(member, ...)                                                                        \
	OF(KIND_CHOICE, member), .choices = (const char *const[])                                      \
	{                                                                                              \
		__VA_ARGS__, NULL                                                                          \
	}
#define COUNT(member, low, high) OF(KIND_COUNT, member), .minimum = (low), .maximum = (high)
#define HEX(member) OF(KIND_HEX, member), .length_at = offsetof(Options, member##_length)

static const OptionRule rules[] = {
    {"layout", STATEMENTS, OF(KIND_TEXT, layout)},
    {"copybook", STATEMENTS, OF(KIND_TEXT, copybook)},
    {"language", ANYWHERE,
     CHOICE(language, [LANGUAGE_AUTO] = "auto", [LANGUAGE_COBOL] = "cobol", [LANGUAGE_PLI] = "pli",
            [LANGUAGE_DB2_LOAD] = "db2_load")},
    {"record", ANYWHERE, OF(KIND_TEXT, record)},
    {"members", ANYWHERE, OF(KIND_OBJECT, members)},
    {"null_bytes", ANYWHERE,
     CHOICE(null_bytes, [NULL_BYTES_NONE] = "none", [NULL_BYTES_BEFORE] = "before",
            [NULL_BYTES_AFTER] = "after")},
    {"copybook_format", ANYWHERE,
     CHOICE(copybook_format, [COPYBOOK_AUTO] = "auto", [COPYBOOK_FIXED] = "fixed",
            [COPYBOOK_FREE] = "free")},
    {"replacing", ANYWHERE, OF(KIND_OBJECT, replacing)},
    {"sync", ANYWHERE,
     CHOICE(sync, [SYNC_IBM] = "ibm", [SYNC_NATURAL] = "natural", [SYNC_IGNORE] = "ignore")},
    {"binary_sizes", ANYWHERE,
     CHOICE(rules.binary_sizes, [BINARY_2_4_8] = "2-4-8", [BINARY_1_2_4_8] = "1-2-4-8",
            [BINARY_1_TO_8] = "1-8")},
    {"decimal_comma", ANYWHERE, OF(KIND_BOOLEAN, rules.style.decimal_comma)},
    {"currency", ANYWHERE, OF(KIND_TEXT, currency)},

    {"codepage", ANYWHERE, OF(KIND_TEXT, codepage_name)},
    {"codepages", ANYWHERE, OF(KIND_OBJECT, codepages)},
    {"widths", ANYWHERE,
     CHOICE(framing.widths, [WIDTHS_BYTES] = "bytes", [WIDTHS_CHARACTERS] = "characters")},
    {"dialect", ANYWHERE, OF(KIND_TEXT, dialect_name)},
    {"float", ANYWHERE,
     CHOICE(rules.float_format, [FLOAT_BY_DIALECT] = "auto", [FLOAT_IBM_HEX] = "ibm",
            [FLOAT_IEEE] = "ieee")},
    {"byte_order", ANYWHERE,
     CHOICE(rules.byte_order, [ORDER_BY_DIALECT] = "auto", [ORDER_BIG_ENDIAN] = "big_endian",
            [ORDER_LITTLE_ENDIAN] = "little_endian")},

    {"recfm", ANYWHERE, OF(KIND_CHOICE, framing.format), .choices = recfm_names},
    {"lrecl", ANYWHERE, COUNT(framing.lrecl, 1, FRAMING_MAX_RECORD)},
    {"rdw", ANYWHERE, OF(KIND_CHOICE, framing.rdw), .choices = rdw_names},
    {"bdw", ANYWHERE, OF(KIND_CHOICE, framing.bdw), .choices = bdw_names},
    {"line_end", ANYWHERE, OF(KIND_CHOICE, framing.line_end), .choices = line_end_names},
    {"skip_header_bytes", ANYWHERE, COUNT(framing.skip_header_bytes, 0, FRAMING_MAX_SKIP)},
    {"skip_trailer_bytes", ANYWHERE, COUNT(framing.skip_trailer_bytes, 0, FRAMING_MAX_SKIP)},
    {"skip_header_records", ANYWHERE, COUNT(framing.skip_header_records, 0, MOST_SKIPPED_RECORDS)},
    {"skip_trailer_records", ANYWHERE,
     COUNT(framing.skip_trailer_records, 0, MOST_SKIPPED_RECORDS)},
    {"rdw_in_layout", ANYWHERE, OF(KIND_BOOLEAN, framing.rdw_in_layout)},
    {"line_nulls", ANYWHERE, OF(KIND_BOOLEAN, framing.line_nulls)},
    {"length_field", ANYWHERE, OF(KIND_TEXT, length_field)},
    {"length_adjustment", ANYWHERE, OF(KIND_OFFSET, length_adjustment),
     .maximum = FRAMING_MAX_RECORD},
    {"branch_length", ANYWHERE,
     CHOICE(branch_length, [BRANCH_LONGEST] = "longest", [BRANCH_OWN] = "own")},
    {"varchar", ANYWHERE,
     CHOICE(varchar, [VARCHAR_PADDED] = "padded", [VARCHAR_SHORTENED] = "shortened",
            [VARCHAR_IGNORE] = "ignore")},
    {"odo", ANYWHERE,
     CHOICE(odo, [ODO_BY_RECFM] = "auto", [ODO_FULL] = "full", [ODO_SHORTENED] = "shortened")},

    {"segments", ANYWHERE, OF(KIND_OBJECT, segments)},
    {"unmatched", ANYWHERE,
     CHOICE(unmatched, [UNMATCHED_ERROR] = "error", [UNMATCHED_SKIP] = "skip",
            [UNMATCHED_KEEP] = "keep")},
    {"redefines", ANYWHERE,
     CHOICE(redefines, [REDEFINES_FIRST] = "first", [REDEFINES_ALL] = "all")},
    {"columns", ANYWHERE, OF(KIND_OBJECT, columns)},
    {"strip_prefix", ANYWHERE, OF(KIND_TEXT, strip_prefix)},
    {"numbers", ANYWHERE,
     CHOICE(numbers, [NUMBERS_PACKED] = "packed", [NUMBERS_NUMERIC] = "numeric")},
    {"types", ANYWHERE, OF(KIND_OBJECT, types), .choices = (const char *const[]){"declared", NULL}},
    {"dates", ANYWHERE, OF(KIND_OBJECT, dates)},
    {"special_dates", ANYWHERE, OF(KIND_OBJECT, special_dates)},
    {"century_start", ANYWHERE, COUNT(century_start, 1, LAST_CENTURY_START)},
    {"null_indicators", ANYWHERE, OF(KIND_OBJECT, null_indicators)},
    {"keep_record", ANYWHERE, OF(KIND_BOOLEAN, keep_record)},
    {"controls", ANYWHERE, OF(KIND_OBJECT, controls)},
    {"parents", ANYWHERE, OF(KIND_OBJECT, parents)},

    {"blank", ANYWHERE,
     CHOICE(blank, [BLANK_NULL] = "null", [BLANK_ZERO] = "zero", [BLANK_ERROR] = "error")},
    {"left_justified", ANYWHERE,
     CHOICE(left_justified, [LEFT_JUSTIFIED_BY_RECFM] = "auto", [LEFT_JUSTIFIED_ALWAYS] = "true",
            [LEFT_JUSTIFIED_NEVER] = "false")},
    {"signs", ANYWHERE, CHOICE(signs, [SIGNS_PREFERRED] = "preferred", [SIGNS_KEEP] = "keep")},
    {"sanity_checks", ANYWHERE, OF(KIND_BOOLEAN, sanity_checks)},
    {"on_error", ANYWHERE,
     CHOICE(on_error, [ERRORS_STOP] = "stop", [ERRORS_SKIP] = "skip", [ERRORS_NULL] = "null")},
    {"reject_table", ANYWHERE, OF(KIND_TEXT, reject_table)},
    {"reject_limit", ANYWHERE, COUNT(reject_limit, 0, SIZE_MAX / 2)},

    {"null_as", ANYWHERE,
     CHOICE(null_as, [NULL_AS_BLANKS] = "blanks", [NULL_AS_ZERO] = "zero",
            [NULL_AS_LOW_VALUES] = "low_values", [NULL_AS_HIGH_VALUES] = "high_values",
            [NULL_AS_ERROR] = "error")},
    {"filler", ANYWHERE, CHOICE(filler, [FILLER_BLANKS] = "blanks", [FILLER_VALUE] = "value")},
    {"block_size", ANYWHERE, COUNT(framing.block_size, SMALLEST_BLOCK, FRAMING_MAX_RECORD)},
    {"header", ANYWHERE, HEX(framing.header)},
    {"trailer", ANYWHERE, HEX(framing.trailer)},

    {"filename", OPTIONS_FOREIGN | OPTIONS_CREATING, OF(KIND_TEXT, filename)},
    {"program", OPTIONS_FOREIGN | OPTIONS_CREATING, OF(KIND_TEXT, program)},
    {"server", OPTIONS_CREATING, OF(KIND_TEXT, server)},
};

#define RULE_COUNT (sizeof rules / sizeof rules[0])

_Static_assert(RULE_COUNT <= OPTIONS_MOST, "Options.given has a flag for each option");
_Static_assert(sizeof(SyncRule) == sizeof(int), "choices are stored as int");

static const OptionRule *
find_rule(const char *name)
{
	for (size_t i = 0; i < RULE_COUNT; i++)
		if (strcmp(name, rules[i].name) == 0)
			return &rules[i];
	return NULL;
}

bool
option_applies(const char *name, int places)
{
	const OptionRule *rule = find_rule(name);

	return rule && rule->places & places;
}

bool
options_given(const Options *options, const char *name)
{
	const OptionRule *rule = find_rule(name);

	return rule && options->given[rule - rules];
}

static void
append_name(char *list, size_t size, const char *name)
{
	size_t length = strlen(list);

	(void) snprintf(list + length, size - length, "%s%s", length > 0 ? ", " : "", name);
}

const char *
option_names(int places, const Arena *arena)
{
	size_t size = 1;
	char *list;

	for (size_t i = 0; i < RULE_COUNT; i++)
		size += strlen(rules[i].name) + strlen(", ");
	list = arena_allocate(arena, size);
	for (size_t i = 0; i < RULE_COUNT; i++)
		if (rules[i].places & places)
			append_name(list, size, rules[i].name);
	return list;
}

bool
option_blame(const char *name, Fault *fault)
{
	Fault cause = *fault;

	fault_set(fault, cause.status, cause.offset, "option \"%s\": %s", name, cause.message);
	return FAIL_WITH_HINT(fault, "%s", cause.hint);
}

/* Sets the fault for a bad value, with the valid ones as its hint. Returns false. */
static bool
refuse_value(const OptionRule *rule, const char *value, const char *valid, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "invalid value \"%.60s\" for option \"%s\"", value,
	          rule->name);
	return FAIL_WITH_HINT(fault, "Valid values are %s.", valid);
}

/* Letter case does not matter, and a hyphen is as good as an underscore. */
static bool
is_spelling_of(const char *value, const char *choice)
{
	for (; *value && *choice; value++, choice++)
		if (*value != *choice && !(is_letter(*value) && (*value ^ *choice) == 0x20) &&
		    !(*value == '-' && *choice == '_'))
			return false;
	return *value == *choice;
}

/* Turns on, yes and 1 into "true", their opposites into "false", and leaves the rest alone. */
static const char *
boolean_spelling(const char *value)
{
	static const char *const truths[] = {"true", "on", "yes", "1", NULL};
	static const char *const falsehoods[] = {"false", "off", "no", "0", NULL};

	if (word_in(word_of(value), truths))
		return "true";
	return word_in(word_of(value), falsehoods) ? "false" : value;
}

static bool
set_boolean(const OptionRule *rule, const char *value, bool *flag, Fault *fault)
{
	*flag = strcmp(boolean_spelling(value), "true") == 0;
	return *flag || strcmp(boolean_spelling(value), "false") == 0 ||
	       refuse_value(rule, value, "true and false", fault);
}

static bool
set_choice(const OptionRule *rule, const char *value, void *member, Fault *fault)
{
	char valid[FAULT_TEXT_SIZE] = "";

	for (int i = 0; rule->choices[i]; i++)
	{
		if (is_spelling_of(boolean_spelling(value), rule->choices[i]))
		{
			memcpy(member, &i, sizeof i);
			return true;
		}
		append_name(valid, sizeof valid, rule->choices[i]);
	}
	return refuse_value(rule, value, valid, fault);
}

static bool
set_count(const OptionRule *rule, const char *value, size_t *count, Fault *fault)
{
	char valid[FAULT_TEXT_SIZE];
	const char *at = value;

	for (*count = 0; is_digit(*at) && *count <= rule->maximum / 10; at++)
		*count = *count * 10 + (size_t) (*at - '0');
	if (at > value && !*at && *count >= rule->minimum && *count <= rule->maximum)
		return true;
	(void) snprintf(valid, sizeof valid, "whole numbers from %zu to %zu", rule->minimum,
	                rule->maximum);
	return refuse_value(rule, value, valid, fault);
}

static bool
set_offset(const OptionRule *rule, const char *value, ptrdiff_t *offset, Fault *fault)
{
	char valid[FAULT_TEXT_SIZE];
	size_t magnitude;

	if (set_count(rule, value + (*value == '-' || *value == '+'), &magnitude, fault))
	{
		*offset = *value == '-' ? -(ptrdiff_t) magnitude : (ptrdiff_t) magnitude;
		return true;
	}
	(void) snprintf(valid, sizeof valid, "whole numbers from -%zu to %zu", rule->maximum,
	                rule->maximum);
	return refuse_value(rule, value, valid, fault);
}

bool
option_read_hex(const char *text, const Arena *arena, const uint8_t **bytes, size_t *length,
                Fault *fault)
{
	size_t digits = strlen(text);
	const char *at = text;
	uint8_t *result;

	if (digits >= 3 && (text[0] | 0x20) == 'x' && text[1] == '\'' && text[digits - 1] == '\'')
	{
		at += 2;
		digits -= 3;
	}
	else if (text[0] == '\\' && text[1] == 'x')
	{
		at += 2;
		digits -= 2;
	}
	if (digits % 2 != 0 || strspn(at, "0123456789ABCDEFabcdef") != digits)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "\"%.60s\" is not whole bytes in hex", text);
	*length = digits / 2;
	if (*length > FRAMING_MAX_SKIP)
		return FAIL(fault, FAULT_LIMIT, 0, "hex value is longer than %d bytes", FRAMING_MAX_SKIP);
	*bytes = result = arena_allocate(arena, *length + 1);
	for (size_t i = 0; i < *length; i++)
		result[i] = (uint8_t) (hex_digit_value(at[2 * i]) * 16 + hex_digit_value(at[2 * i + 1]));
	return true;
}

static bool
set_object(const OptionRule *rule, const char *value, const SourceEncoding *encoding,
           const Arena *arena, const Json **object, Fault *fault)
{
	if (rule->choices && word_in(word_of(value), rule->choices))
		return json_parse(arena_printf(arena, "\"%s\"", value), NULL, arena, object, fault);
	if (!json_parse(value, encoding, arena, object, fault))
		return option_blame(rule->name, fault);
	return (*object)->kind == JSON_OBJECT || refuse_value(rule, value, "JSON objects", fault);
}

void
options_init(Options *options)
{
	*options = (Options){.century_start = DATE_DEFAULT_CENTURY_START,
	                     .sanity_checks = true,
	                     .reject_limit = SIZE_MAX};
}

bool
options_set(Options *options, const char *name, const char *value, int places, const Arena *arena,
            Fault *fault)
{
	const OptionRule *rule = find_rule(name);
	void *member;

	if (!rule || !(rule->places & places))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "option \"%.60s\" %s", name,
		            rule ? "cannot be given here" : "is not recognized");
	if (!value && rule->kind != KIND_BOOLEAN && rule->choices != bdw_names)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "option \"%s\" needs a value", rule->name);
	value = value ? value : "true";
	member = (char *) options + rule->at;
	options->given[rule - rules] = true;
	switch (rule->kind)
	{
		case KIND_BOOLEAN:
			return set_boolean(rule, value, member, fault);
		case KIND_CHOICE:
			return set_choice(rule, value, member, fault);
		case KIND_COUNT:
			return set_count(rule, value, member, fault);
		case KIND_OFFSET:
			return set_offset(rule, value, member, fault);
		case KIND_HEX:
			return option_read_hex(value, arena, member,
			                       (void *) ((char *) options + rule->length_at), fault) ||
			       option_blame(rule->name, fault);
		case KIND_OBJECT:
			return set_object(rule, value, options->source_encoding, arena, member, fault);
		case KIND_TEXT:
			*(const char **) member = value;
			break;
	}
	return true;
}

void
options_unset(Options *options, const char *name)
{
	static const size_t sizes[] = {
	    [KIND_TEXT] = sizeof(char *),   [KIND_BOOLEAN] = sizeof(bool),
	    [KIND_CHOICE] = sizeof(int),    [KIND_COUNT] = sizeof(size_t),
	    [KIND_HEX] = sizeof(uint8_t *), [KIND_OFFSET] = sizeof(ptrdiff_t),
	    [KIND_OBJECT] = sizeof(void *)};
	const OptionRule *rule = find_rule(name);
	Options defaults;

	assert(rule != NULL);
	options_init(&defaults);
	memcpy((char *) options + rule->at, (char *) &defaults + rule->at, sizes[rule->kind]);
	if (rule->kind == KIND_HEX)
		memset((char *) options + rule->length_at, 0, sizeof(size_t));
	options->given[rule - rules] = false;
}

/* The members of `given`, and then those of `implied` that have other keys. */
static const Json *
merge_objects(const Json *given, const Json *implied, const Arena *arena)
{
	Json *merged = arena_allocate(arena, sizeof(Json));
	const Json **end = &merged->first;

	*merged = *given;
	for (int pass = 0; pass < 2; pass++)
		for (const Json *member = (pass == 0 ? given : implied)->first; member;
		     member = member->next)
		{
			const Json *rival = pass == 0 ? NULL : given->first;

			while (rival && !word_is(word_of(rival->key), member->key))
				rival = rival->next;
			if (rival)
				continue;

			Json *copy = arena_allocate(arena, sizeof(Json));

			*copy = *member;
			copy->next = NULL;
			*end = copy;
			end = &copy->next;
		}
	return merged;
}

bool
options_imply(Options *options, const char *name, const char *value, const Arena *arena,
              Fault *fault)
{
	const OptionRule *rule = find_rule(name);

	assert(rule != NULL);

	const Json **object = (const Json **) ((char *) options + rule->at);
	const Json *earlier = rule->kind == KIND_OBJECT ? *object : NULL;
	bool given = options->given[rule - rules];

	if (given && !(earlier && earlier->kind == JSON_OBJECT))
		return true;
	if (!options_set(options, name, value, rule->places, arena, fault))
		return false;
	if (earlier)
		*object = merge_objects(earlier, *object, arena);
	options->given[rule - rules] = given;
	return true;
}

/* Opens the code page and finds the dialect. Either option implies the other. */
static bool
resolve_characters(Options *options, const Arena *arena, Fault *fault)
{
	static const DialectId by_family[] = {[CODEPAGE_EBCDIC] = DIALECT_EBCDIC,
	                                      [CODEPAGE_ASCII] = DIALECT_ASCII,
	                                      [CODEPAGE_USASCII8] = DIALECT_USASCII8};
	const char *name = options->dialect_name;
	const Dialect *dialect = NULL;
	Codepage *page = arena_allocate(arena, sizeof(Codepage));

	if (!name && !options->codepage_name)
		name = framing_format(&options->framing)->dialect;
	if (name && !scalar_find_dialect(name, strlen(name), arena, &dialect, fault))
		return false;
	name = dialect ? dialect->codepage : CODEPAGE_DEFAULT;
	if (!codepage_open(options->codepage_name ? options->codepage_name : name, page, fault))
		return false;
	if (dialect && dialect->zero != dialects[by_family[page->family]].zero)
	{
		fault_set(fault, FAULT_INVALID_PARAMETER, 0,
		          "dialect \"%s\" does not go with code page \"%s\"", dialect->name, page->name);
		return FAIL_WITH_HINT(
		    fault, "They spell digits differently. Either option alone implies the other.");
	}
	options->rules.dialect = dialect ? dialect : &dialects[by_family[page->family]];
	options->framing.codepage = page;
	return true;
}

/* Settles left_justified. Lines and C strings pad a number on its right; a mainframe never does. */
static void
resolve_padding(Options *options)
{
	bool always = options->left_justified == LEFT_JUSTIFIED_ALWAYS;
	bool by_recfm = options->left_justified == LEFT_JUSTIFIED_BY_RECFM;
	bool lines = framing_is_line_ended(&options->framing);

	options->rules.trailing_blanks = always || (by_recfm && lines);
	options->rules.trailing_nuls = always || (by_recfm && framing_takes_rdw(&options->framing));
}

bool
options_resolve(Options *options, const Arena *arena, Fault *fault)
{
	const char *currency = options->currency;

	if (currency && (strlen(currency) != 1 || *currency <= ' ' || *currency & 0x80 ||
	                 strchr("0123456789ABCDEGNPRSVXZabcdegnprsvxz+-,.*/;()\"='", *currency)))
		return refuse_value(find_rule("currency"), currency,
		                    "single ASCII characters that have no other meaning in a picture",
		                    fault);
	if (currency)
		options->rules.style.currency = *currency;
	if (options->filename && options->program)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "options \"filename\" and \"program\" exclude each other");
	options->framing.has_length_field = options->length_field != NULL;
	resolve_padding(options);
	if (options->odo == ODO_BY_RECFM)
		options->odo = default_odo(&options->framing);
	return resolve_characters(options, arena, fault);
}
