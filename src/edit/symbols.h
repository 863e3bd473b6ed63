/* A picture as a list of symbols: the form that COBOL, PL/I and the DFSORT masks have in common. */
#ifndef EDIT_SYMBOLS_H
#define EDIT_SYMBOLS_H

#include "edit/shape.h"

/*
 * The order matters: the kinds up to SYMBOL_OVERPUNCH hold a digit, and those from SYMBOL_SIGN on
 * are signs and currency symbols.
 */
typedef enum SymbolKind
{
	SYMBOL_DIGIT,         /* 9 */
	SYMBOL_SUPPRESS,      /* Z, *, and a floating string after its first symbol */
	SYMBOL_BLANK_ZERO,    /* PL/I's Y */
	SYMBOL_OVERPUNCH,     /* PL/I's T, I and R */
	SYMBOL_INSERT,        /* printed unless the zeros around it are suppressed */
	SYMBOL_BLANK,         /* PL/I's B, which is blank even among asterisks */
	SYMBOL_POINT,         /* COBOL's decimal point, which aligns the value and is printed */
	SYMBOL_ASSUMED_POINT, /* V */
	SYMBOL_SCALING,       /* P */
	SYMBOL_SIGN,
	SYMBOL_CREDIT, /* each letter of CR and DB */
	SYMBOL_CURRENCY,
	SYMBOL_FLOAT /* the first symbol of a floating string, which never holds a digit */
} SymbolKind;

typedef struct Symbol
{
	SymbolKind kind;
	char letter;   /* as spelled, in upper case; any currency symbol is '$' */
	char shown[2]; /* what it prints for a positive and for a negative value */
	int offset;    /* in the picture's text */
} Symbol;

typedef struct Symbols
{
	EditLanguage language;
	int count;
	int exponent; /* PL/I's F(n) */
	char currency[EDIT_MAX_CURRENCY + 1];
	int currency_width;
	Symbol items[EDIT_MAX_POSITIONS];
} Symbols;

static inline bool
symbol_holds_digit(const Symbol *symbol)
{
	return symbol->kind <= SYMBOL_OVERPUNCH;
}

static inline bool
symbol_is_point(const Symbol *symbol)
{
	return symbol->kind == SYMBOL_POINT || symbol->kind == SYMBOL_ASSUMED_POINT;
}

/* For `return MALFORMED(fault, offset, format, ...)`. */
#define MALFORMED(fault, offset, ...)                                                              \
	FAIL(fault, FAULT_INVALID_PARAMETER, (size_t) (offset), __VA_ARGS__)

#endif
