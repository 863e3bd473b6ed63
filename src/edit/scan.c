/* Reads the text of a COBOL or PL/I picture into symbols, with repetitions written out. */
#include "edit/scan.h"

#include <string.h>

#include "base/ascii.h"
#include "edit/symbols.h"

typedef struct Scanner
{
	const char *text;
	int length;
	int at;
	bool decimal_comma;
	bool named_currency; /* PL/I's <...> has been read, so > repeats it */
	Symbols *symbols;
	Fault *fault;
} Scanner;

typedef struct Spelling
{
	char letter;
	char shown[3];
	EditLanguage language;
	SymbolKind kind;
} Spelling;

/* The point and the comma are not here: their meaning depends on an option. */
static const Spelling spellings[] = {
    {'9', "00", EDIT_ANY_LANGUAGE, SYMBOL_DIGIT},
    {'Z', "00", EDIT_ANY_LANGUAGE, SYMBOL_SUPPRESS},
    {'*', "00", EDIT_ANY_LANGUAGE, SYMBOL_SUPPRESS},
    {'V', "", EDIT_ANY_LANGUAGE, SYMBOL_ASSUMED_POINT},
    {'/', "//", EDIT_ANY_LANGUAGE, SYMBOL_INSERT},
    {'$', "$$", EDIT_ANY_LANGUAGE, SYMBOL_CURRENCY},
    {'-', " -", EDIT_ANY_LANGUAGE, SYMBOL_SIGN},
    {'+', "+-", EDIT_COBOL, SYMBOL_SIGN},
    {'B', "  ", EDIT_COBOL, SYMBOL_INSERT},
    {'0', "00", EDIT_COBOL, SYMBOL_INSERT},
    {'P', "", EDIT_COBOL, SYMBOL_SCALING},
    {'+', "+ ", EDIT_PLI, SYMBOL_SIGN},
    {'S', "+-", EDIT_PLI, SYMBOL_SIGN},
    {'B', "  ", EDIT_PLI, SYMBOL_BLANK},
    {'Y', "00", EDIT_PLI, SYMBOL_BLANK_ZERO},
    {'T', "00", EDIT_PLI, SYMBOL_OVERPUNCH},
    {'I', "00", EDIT_PLI, SYMBOL_OVERPUNCH},
    {'R', "00", EDIT_PLI, SYMBOL_OVERPUNCH},
};

/* The character `ahead` of the current one, in upper case; NUL past the end. */
static char
peek(const Scanner *scanner, int ahead)
{
	if (scanner->at + ahead >= scanner->length)
		return '\0';

	char c = scanner->text[scanner->at + ahead];

	return (char) (c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

/* Adds the symbol `count` times. */
static bool
append(Scanner *scanner, Symbol symbol, int count)
{
	Symbols *symbols = scanner->symbols;

	if (count > EDIT_MAX_POSITIONS - symbols->count)
		return FAIL(scanner->fault, FAULT_PICTURE_LIMIT, symbol.offset,
		            "a picture has at most %d positions", EDIT_MAX_POSITIONS);
	while (count-- > 0)
		symbols->items[symbols->count++] = symbol;
	return true;
}

/* Reads the "digits)" that close a parenthesis. Large numbers stop growing past every limit. */
static bool
scan_number(Scanner *scanner, int *number)
{
	int start = scanner->at;

	for (*number = 0; is_digit(peek(scanner, 0)); scanner->at++)
		if (*number <= EDIT_MAX_POSITIONS)
			*number = *number * 10 + peek(scanner, 0) - '0';
	if (scanner->at == scanner->length)
		return MALFORMED(scanner->fault, start - 1, "the parenthesis is not closed");
	if (scanner->at == start || peek(scanner, 0) != ')')
		return MALFORMED(scanner->fault, scanner->at, "parentheses must hold a whole number");
	scanner->at++;
	return true;
}

/* Reads "(n)" if it comes next. */
static bool
scan_repetition(Scanner *scanner, int *count)
{
	if (peek(scanner, 0) != '(')
		return true;

	int start = ++scanner->at;

	if (!scan_number(scanner, count))
		return false;
	/* PL/I allows a factor of zero, and drops the symbol. */
	if (*count == 0 && scanner->symbols->language == EDIT_COBOL)
		return MALFORMED(scanner->fault, start, "a repetition count must be at least 1");
	return true;
}

/* Reads PL/I's F(n), which ends the picture. */
static bool
scan_scaling_factor(Scanner *scanner)
{
	bool negative = peek(scanner, 2) == '-';
	int magnitude = 0;

	scanner->at += negative || peek(scanner, 2) == '+' ? 3 : 2;
	if (!scan_number(scanner, &magnitude))
		return false;
	if (scanner->at < scanner->length)
		return MALFORMED(scanner->fault, scanner->at, "nothing can follow the scaling factor");
	scanner->symbols->exponent = negative ? -magnitude : magnitude;
	return true;
}

/* Reads PL/I's <DM>, in which < also escapes the next character. Stops on the closing bracket. */
static bool
scan_named_currency(Scanner *scanner)
{
	Symbols *symbols = scanner->symbols;
	int start = scanner->at++;
	int length = 0;

	for (; scanner->at < scanner->length && peek(scanner, 0) != '>'; scanner->at++)
	{
		if (peek(scanner, 0) == '<' && scanner->at + 1 < scanner->length)
			scanner->at++;

		char c = scanner->text[scanner->at];

		if (c < ' ' || c > '~' || is_digit(c) || length == EDIT_MAX_CURRENCY)
			return MALFORMED(scanner->fault, scanner->at,
			                 "a currency in angle brackets is up to %d ASCII characters, "
			                 "none of them a digit",
			                 EDIT_MAX_CURRENCY);
		symbols->currency[length++] = c;
	}
	if (scanner->at == scanner->length || length == 0)
		return MALFORMED(scanner->fault, start, "\"<\" must be followed by a currency and \">\"");
	symbols->currency[length] = '\0';
	symbols->currency_width = length;
	scanner->named_currency = true;
	return true;
}

/* Explains why the current character is no symbol. */
static bool
refuse_symbol(const Scanner *scanner)
{
	char c = peek(scanner, 0);
	bool cobol = scanner->symbols->language == EDIT_COBOL;
	Fault *fault = scanner->fault;

	if (c == '(' && cobol)
		return MALFORMED(fault, scanner->at, "a repetition count must follow a single symbol");
	if (c == ' ')
		return MALFORMED(fault, scanner->at, "a picture has no blanks; the symbol B prints one");
	if (c == 'S')
		return MALFORMED(fault, scanner->at, "COBOL's S prints no sign; use +, -, CR or DB");
	if ((c == 'E' || c == 'K') && !cobol)
		return MALFORMED(fault, scanner->at, "floating-point pictures are not supported");
	if (c < ' ' || c > '~')
		return MALFORMED(fault, scanner->at, "the character is not a picture symbol");
	return MALFORMED(fault, scanner->at, "\"%c\" is not a symbol of a %s numeric picture",
	                 scanner->text[scanner->at], cobol ? "COBOL" : "PL/I");
}

/* Reads a currency that is spelled out: in PL/I's angle brackets, or as the option gives it. */
static bool
scan_currency(Scanner *scanner, Symbol *symbol)
{
	const char *currency = scanner->symbols->currency;
	int length = (int) strlen(currency);

	*symbol = (Symbol){SYMBOL_CURRENCY, '$', {'$', '$'}, scanner->at};
	if (scanner->symbols->language == EDIT_PLI && !scanner->named_currency &&
	    peek(scanner, 0) == '<' && !scan_named_currency(scanner))
		return false;
	if (scanner->named_currency && peek(scanner, 0) == '>')
		length = 1;
	else if (length > scanner->length - scanner->at ||
	         memcmp(scanner->text + scanner->at, currency, (size_t) length) != 0)
		return refuse_symbol(scanner);
	scanner->at += length;
	return true;
}

/*
 * Reads one symbol of the picture. A character that spells no other symbol is tried as a currency.
 */
static bool
scan_symbol(Scanner *scanner, Symbol *symbol)
{
	EditLanguage language = scanner->symbols->language;
	char c = peek(scanner, 0);

	if (c == '.' || c == ',')
	{
		bool point = language == EDIT_COBOL && (c == ',') == scanner->decimal_comma;

		*symbol = (Symbol){point ? SYMBOL_POINT : SYMBOL_INSERT, c, {c, c}, scanner->at++};
		return true;
	}
	for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
	{
		const Spelling *known = &spellings[i];

		if (known->letter == c &&
		    (known->language == language || known->language == EDIT_ANY_LANGUAGE))
		{
			*symbol = (Symbol){known->kind, c, {known->shown[0], known->shown[1]}, scanner->at++};
			return true;
		}
	}
	return scan_currency(scanner, symbol);
}

/* Reads one symbol and its repetition, which COBOL writes after it and PL/I before. */
static bool
scan_item(Scanner *scanner)
{
	bool pli = scanner->symbols->language == EDIT_PLI;
	char first = peek(scanner, 0);
	char second = peek(scanner, 1);
	int start = scanner->at;
	int count = 1;
	Symbol symbol;

	if ((first == 'C' && second == 'R') || (first == 'D' && second == 'B'))
	{
		scanner->at += 2;
		return append(scanner, (Symbol){SYMBOL_CREDIT, first, {' ', first}, start}, 1) &&
		       append(scanner, (Symbol){SYMBOL_CREDIT, second, {' ', second}, start}, 1);
	}
	if (pli && first == 'F' && second == '(')
		return scan_scaling_factor(scanner);
	if (pli && !scan_repetition(scanner, &count))
		return false;
	if (scanner->at == scanner->length)
		return MALFORMED(scanner->fault, start, "in PL/I a repetition factor precedes its symbol");
	return scan_symbol(scanner, &symbol) && (pli || scan_repetition(scanner, &count)) &&
	       append(scanner, symbol, count);
}

bool
symbols_scan(const char *text, size_t length, EditLanguage language, const EditOptions *options,
             Symbols *symbols, Fault *fault)
{
	const char *currency = options->currency ? options->currency : "$";
	size_t currency_length = strlen(currency);
	Scanner scanner = {text, (int) length, 0, options->decimal_comma, false, symbols, fault};

	if (length > EDIT_MAX_POSITIONS)
		return FAIL(fault, FAULT_PICTURE_LIMIT, EDIT_MAX_POSITIONS,
		            "a picture is at most %d bytes long", EDIT_MAX_POSITIONS);
	if (!edit_check_currency(currency, fault))
		return false;
	symbols->language = language;
	symbols->count = 0;
	symbols->exponent = 0;
	memcpy(symbols->currency, currency, currency_length + 1);
	symbols->currency_width =
	    options->currency_width ? options->currency_width : (int) currency_length;
	while (scanner.at < scanner.length)
		if (!scan_item(&scanner))
			return false;
	return true;
}

bool
edit_check_currency(const char *currency, Fault *fault)
{
	size_t length = strlen(currency);

	if (length == 0 || length > EDIT_MAX_CURRENCY || strpbrk(currency, "0123456789"))
		return MALFORMED(fault, 0, "a currency symbol must be 1 to %d bytes long, without digits",
		                 EDIT_MAX_CURRENCY);
	return true;
}
