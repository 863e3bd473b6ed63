/* Which symbol may follow which. The rules are the same for COBOL and PL/I. */
#include "edit/grammar.h"

#include "edit/symbols.h"

/* What has been seen, reading from the left. */
typedef struct Order
{
	const Symbol *digit;       /* any digit position */
	const Symbol *fixed_digit; /* one that is not suppressed */
	const Symbol *suppressor;
	const Symbol *point;
	const Symbol *sign;
	const Symbol *currency;
	const Symbol *mark;    /* anything printed but a blank and the currency */
	const Symbol *trailer; /* a sign or currency to the right of a digit */
	const Symbol *scaling;
	bool scaling_leads;
	bool suppressed_fraction;
	Fault *fault;
} Order;

static bool
is_blank(const Symbol *symbol)
{
	return symbol->letter == 'B' && symbol->kind != SYMBOL_CREDIT;
}

/* Whether a floating string goes on past the symbol. */
static bool
continues_floating_string(const Symbol *symbol)
{
	return symbol->kind == SYMBOL_INSERT || symbol->kind == SYMBOL_BLANK || symbol_is_point(symbol);
}

/* Marks each repeated sign or currency as floating. Every repeat holds a digit. */
static void
find_floating_strings(Symbols *symbols)
{
	Symbol *head = NULL;

	for (Symbol *symbol = symbols->items; symbol < symbols->items + symbols->count; symbol++)
	{
		if (symbol->kind != SYMBOL_SIGN && symbol->kind != SYMBOL_CURRENCY)
			head = continues_floating_string(symbol) ? head : NULL;
		else if (head && head->letter == symbol->letter)
		{
			head->kind = SYMBOL_FLOAT;
			*symbol = (Symbol){SYMBOL_SUPPRESS, symbol->letter, {'0', '0'}, symbol->offset};
		}
		else
			head = symbol;
	}
}

/* Remembers the picture's sign, and refuses a second. */
static bool
note_sign(Order *order, const Symbol *symbol)
{
	/* The two letters of CR share an offset. */
	if (order->sign && !(symbol->kind == SYMBOL_CREDIT && order->sign->offset == symbol->offset))
		return MALFORMED(order->fault, symbol->offset, "a picture has only one sign");
	order->sign = symbol;
	return true;
}

/* Checks the place of a sign or a currency, whether fixed or floating. */
static bool
check_affix(Order *order, const Symbol *symbol)
{
	if (symbol->kind == SYMBOL_FLOAT && (order->digit || order->point || order->scaling))
		return MALFORMED(order->fault, symbol->offset,
		                 "a floating string must start to the left of all digits and the point");
	if (order->digit)
		order->trailer = symbol;
	if (symbol->letter == '$')
	{
		if (order->currency)
			return MALFORMED(order->fault, symbol->offset,
			                 "a picture has only one currency symbol or floating string of them");
		order->currency = symbol;
		return true;
	}
	if (!order->digit && symbol->kind == SYMBOL_CREDIT)
		return MALFORMED(order->fault, symbol->offset, "CR and DB must follow the digits");
	if (!note_sign(order, symbol))
		return false;
	if (!order->digit && symbol->kind == SYMBOL_SIGN && order->mark)
		return MALFORMED(order->fault, symbol->offset, "a sign must be at one end of the picture");
	return true;
}

/* Checks a Z, an asterisk or a floating repeat: one kind only, and never after a 9. */
static bool
check_suppressor(Order *order, const Symbol *symbol)
{
	if (order->fixed_digit)
		return MALFORMED(order->fault, symbol->offset, "\"%c\" cannot follow \"%c\"",
		                 symbol->letter, order->fixed_digit->letter);
	if (order->suppressor && order->suppressor->letter != symbol->letter)
		return MALFORMED(order->fault, symbol->offset,
		                 "\"%c\" and \"%c\" cannot both replace leading zeros",
		                 order->suppressor->letter, symbol->letter);
	order->suppressor = symbol;
	order->suppressed_fraction = order->point || order->scaling;
	return true;
}

static bool
check_digit(Order *order, const Symbol *symbol)
{
	if (order->scaling && !order->scaling_leads)
		return MALFORMED(order->fault, order->scaling->offset,
		                 "P must be at one end of the digits");
	order->digit = symbol;
	if (symbol->kind == SYMBOL_SUPPRESS)
		return check_suppressor(order, symbol);
	if (order->suppressed_fraction)
		return MALFORMED(order->fault, symbol->offset,
		                 "\"%c\" cannot follow zero suppression to the right of the point",
		                 symbol->letter);
	order->fixed_digit = symbol;
	return symbol->kind != SYMBOL_OVERPUNCH || note_sign(order, symbol);
}

static bool
check_point(Order *order, const Symbol *symbol)
{
	if (order->point)
		return MALFORMED(order->fault, symbol->offset, "a picture has only one decimal point");
	if (order->scaling && (order->scaling_leads || symbol->kind == SYMBOL_POINT))
		return MALFORMED(order->fault, symbol->offset, "P has already placed the decimal point");
	order->point = symbol;
	return true;
}

/* Checks a P, which must be at one end of the digits and agree with the point. */
static bool
check_scaling(Order *order, const Symbol *symbol)
{
	if (order->point && (order->digit || order->point->kind == SYMBOL_POINT))
		return MALFORMED(order->fault, symbol->offset, "the decimal point is already placed");
	if (order->scaling_leads && order->digit)
		return MALFORMED(order->fault, symbol->offset, "P must be at one end of the digits");
	order->scaling = symbol;
	order->scaling_leads = !order->digit;
	return true;
}

/* Checks that the symbol may follow those before it in the picture, and notes it in `order`. */
static bool
check_symbol(Order *order, const Symbol *symbol)
{
	if (symbol->kind >= SYMBOL_SIGN)
		return check_affix(order, symbol);
	if (order->trailer && !is_blank(symbol))
		return MALFORMED(order->fault, order->trailer->offset,
		                 "a %s must be at one end of the picture",
		                 order->trailer->letter == '$' ? "currency symbol" : "sign");
	if (symbol_holds_digit(symbol))
		return check_digit(order, symbol);
	if (symbol_is_point(symbol))
		return check_point(order, symbol);
	return symbol->kind != SYMBOL_SCALING || check_scaling(order, symbol);
}

bool
symbols_resolve(Symbols *symbols, Fault *fault)
{
	Order order = {.fault = fault};

	find_floating_strings(symbols);
	for (const Symbol *symbol = symbols->items; symbol < symbols->items + symbols->count; symbol++)
	{
		if (!check_symbol(&order, symbol))
			return false;
		if (!is_blank(symbol) && symbol->letter != '$')
			order.mark = symbol;
	}
	if (!order.digit)
		return MALFORMED(fault, 0, "a picture needs at least one digit position");
	return true;
}
