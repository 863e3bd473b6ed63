/* Fills faults. */
#include "base/fault.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define CUT_MARK "..."

/* Text that does not fit ends with a mark. What may be that long belongs in a Message. */
static __attribute__((format(printf, 2, 0))) void
format_text(char text[FAULT_TEXT_SIZE], const char *format, va_list arguments)
{
	if (vsnprintf(text, FAULT_TEXT_SIZE, format, arguments) >= FAULT_TEXT_SIZE)
		memcpy(text + FAULT_TEXT_SIZE - sizeof CUT_MARK, CUT_MARK, sizeof CUT_MARK);
}

void
fault_set(Fault *fault, FaultStatus status, size_t offset, const char *format, ...)
{
	va_list arguments;

	fault->status = status;
	fault->offset = offset;
	fault->hint[0] = '\0';
	va_start(arguments, format);
	format_text(fault->message, format, arguments);
	va_end(arguments);
}

void
fault_set_hint(Fault *fault, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	format_text(fault->hint, format, arguments);
	va_end(arguments);
}
