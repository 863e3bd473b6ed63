/*
 * Compiles the pattern and options of ed, edmk and deedit, and keeps the result in fn_extra. It is
 * compiled again only when an argument differs from that of the row before.
 */
#include "pg/compat.h"

#include "access/detoast.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/memutils.h"

#include "pg/bridge.h"
#include "pg/call.h"
#include "pg/edit/arguments.h"
#include "pg/text/encoding.h"

/* A longer argument is refused before it is copied. No valid pattern or option is that long. */
#define MAX_ARGUMENT_LENGTH 1024

char *
text_excerpt(const text *string)
{
	return message_excerpt(VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string));
}

static bool
is_by_value(EditArgument argument)
{
	return argument == ARGUMENT_BLANK_WHEN_ZERO || argument == ARGUMENT_DECIMAL_COMMA ||
	       argument == ARGUMENT_SCALE || argument == ARGUMENT_DIGITS;
}

/* Whether an argument differs from the one that the cached editor was compiled from. */
static bool
arguments_changed(FunctionCallInfo fcinfo, const EditSignature *signature, const EditorCache *cache)
{
	for (int i = 1; i < signature->count; i++)
	{
		const NullableDatum *now = &fcinfo->args[i];
		const NullableDatum *before = &cache->compiled_from[i];
		bool by_value = is_by_value(signature->arguments[i]);

		if ((cache->variable >> i & 1) == 0 || (now->isnull && before->isnull))
			continue;
		if (now->isnull || before->isnull ||
		    !datum_image_eq(now->value, before->value, by_value, by_value ? 4 : -1))
			return true;
	}
	return false;
}

/* Copies the arguments. False if one is NULL, other than those whose default that is. */
static bool
keep_arguments(FunctionCallInfo fcinfo, const EditSignature *signature, EditorCache *cache)
{
	bool complete = true;

	for (int i = 1; i < signature->count; i++)
	{
		EditArgument argument = signature->arguments[i];
		NullableDatum *kept = &cache->compiled_from[i];

		*kept = fcinfo->args[i];
		if (kept->isnull)
			complete &= argument == ARGUMENT_SCALE || argument == ARGUMENT_DIGITS;
		else if (!is_by_value(argument))
		{
			if (toast_raw_datum_size(kept->value) > VARHDRSZ + MAX_ARGUMENT_LENGTH)
				ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				        errmsg("%s is too long",
				               argument == ARGUMENT_PATTERN ? "pattern" : "editing option"),
				        errdetail("A pattern has at most %d positions.", EDIT_MAX_POSITIONS));
			kept->value = PointerGetDatum(PG_DETOAST_DATUM_COPY(kept->value));
		}
	}
	return complete;
}

/* Gives the character, in the database's encoding, of one EBCDIC byte of an ED pattern. */
static bool
translate_byte(const void *page, uint8_t byte, Glyph *glyph, Fault *fault)
{
	char utf8[CODEPAGE_DECODED_SIZE(1)];
	DecodedText decoded;

	if (!codepage_decode(page, &byte, 1, utf8, &decoded, fault))
		return false;

	const char *character = utf8_to_database(page, utf8, &decoded.length, fault);

	if (!character)
		return false;
	if (decoded.length < 1 || decoded.length > GLYPH_MAX_LENGTH)
		return FAIL(fault, FAULT_BAD_CHARACTER, 0, "the byte %02X is not one character", byte);
	glyph->length = (uint8_t) decoded.length;
	memcpy(glyph->bytes, character, decoded.length);
	return true;
}

static Translator
find_translator(const char *name)
{
	const Codepage *page = find_codepage(name);

	if (page->family != CODEPAGE_EBCDIC)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("an ED pattern needs an EBCDIC code page, not \"%s\"", page->name));
	return (Translator){translate_byte, page};
}

static void
set_currency(EditOptions *options, const char *currency)
{
	options->currency = currency;
	options->currency_width = pg_mbstrlen(currency);
}

static void
set_option(EditorOptions *options, EditArgument argument, Datum value)
{
	static const char *const overflows[] = {"error", "truncate", "stars"};
	static const char *const languages[] = {"auto", "cobol", "pli"};

	switch (argument)
	{
		case ARGUMENT_BLANK_WHEN_ZERO:
			options->picture.blank_when_zero = DatumGetBool(value);
			break;
		case ARGUMENT_DECIMAL_COMMA:
			options->picture.decimal_comma = DatumGetBool(value);
			break;
		case ARGUMENT_OVERFLOW:
			options->overflow = (EditOverflow) argument_choice(value, "overflow", overflows);
			break;
		case ARGUMENT_CURRENCY:
			set_currency(&options->picture, TextDatumGetCString(value));
			break;
		case ARGUMENT_SYMBOL:
			options->floats_symbol = true;
			if (VARSIZE(DatumGetPointer(value)) > VARHDRSZ)
				set_currency(&options->picture, TextDatumGetCString(value));
			break;
		case ARGUMENT_SCALE:
			options->has_scale = true;
			options->scale = DatumGetInt32(value);
			break;
		case ARGUMENT_DIGITS:
			options->has_digits = true;
			options->digits = DatumGetInt32(value);
			break;
		case ARGUMENT_LANGUAGE:
			options->picture.language =
			    (EditLanguage) argument_choice(value, "language", languages);
			break;
		case ARGUMENT_CODEPAGE:
			options->translator = find_translator(TextDatumGetCString(value));
			break;
		case ARGUMENT_SUBJECT:
		case ARGUMENT_PATTERN:
			break;
	}
}

/* A bytea pattern is compiled, and quoted in messages, as its hex spelling. */
static text *
spell_in_hex(const bytea *pattern)
{
	size_t length = VARSIZE(pattern) - VARHDRSZ;
	char *hex = palloc0(2 * length + 3);

	hex[0] = '\\';
	hex[1] = 'x';
	hex_encode(VARDATA(pattern), length, hex + 2);
	return cstring_to_text(hex);
}

/* Raises the error for a malformed pattern, with a caret under the wrong character. */
static void
raise_malformed(const text *pattern, const Fault *fault)
{
	const char *start = VARDATA_ANY(pattern);
	int length = (int) VARSIZE_ANY_EXHDR(pattern);
	int before = pg_mbstrlen_with_len(start, pg_mbcliplen(start, length, (int) fault->offset));

	ereport(ERROR, errcode(fault_sqlstate(fault)),
	        errmsg("invalid pattern \"%s\" at character %d: %s", text_excerpt(pattern), before + 1,
	               message_text(fault->message, strlen(fault->message))),
	        errdetail("The pattern goes wrong here:\n%s\n%*s", message_text(start, (size_t) length),
	                  before + 1, "^"),
	        errhint_fault(fault));
}

static void
compile_editor(const EditSignature *signature, bool binary_pattern, EditorCache *cache)
{
	const text *pattern = DatumGetTextP(cache->compiled_from[1].value);
	Arena arena = arena_in(cache->context);
	EditorOptions options = {0};
	Fault fault;

	for (int i = 1; i < signature->count; i++)
		if (!cache->compiled_from[i].isnull)
			set_option(&options, signature->arguments[i], cache->compiled_from[i].value);
	cache->pattern = binary_pattern ? spell_in_hex(pattern) : pattern;
	if (editor_compile(VARDATA(cache->pattern), VARSIZE(cache->pattern) - VARHDRSZ, &options,
	                   &arena, &cache->editor, &fault))
		return;
	if (fault.offset == EDITOR_NO_OFFSET)
		raise_fault(&fault);
	raise_malformed(cache->pattern, &fault);
}

const EditorCache *
refresh_editor(FunctionCallInfo fcinfo, const EditSignature *signature, bool binary_pattern)
{
	FmgrInfo *function = fcinfo->flinfo;
	EditorCache *cache = function->fn_extra;

	if (!cache)
	{
		cache = MemoryContextAllocZero(function->fn_mcxt, sizeof *cache);
		for (int i = 1; i < signature->count; i++)
			if (!argument_is_constant(function, i))
				cache->variable |= 1U << i;
		cache->context =
		    AllocSetContextCreate(function->fn_mcxt, "edit pattern", ALLOCSET_DEFAULT_SIZES);
		function->fn_extra = cache;
	}
	if (cache->compiled && !arguments_changed(fcinfo, signature, cache))
		return cache;

	/* The cache can outlive an error, so it is marked empty first. */
	cache->compiled = false;
	cache->editor = NULL;
	MemoryContextReset(cache->context);

	MemoryContext caller = MemoryContextSwitchTo(cache->context);

	if (keep_arguments(fcinfo, signature, cache))
		compile_editor(signature, binary_pattern, cache);
	MemoryContextSwitchTo(caller);
	cache->compiled = true;
	cache->is_final = cache->variable == 0;
	if (cache->is_final && cache->editor)
		editor_cut_stencils(cache->editor, &cache->stencils);
	return cache;
}
