#include "decimal/fault.h"

#include <stdarg.h>
#include <stdio.h>

/* Fills the fault and clears its hint. Text that is too long is cut. */
void
fault_set(Fault *fault, FaultStatus status, size_t offset, const char *format, ...)
{
	va_list args;

	fault->status = status;
	fault->offset = offset;
	fault->hint[0] = '\0';
	va_start(args, format);
	(void) vsnprintf(fault->message, sizeof fault->message, format, args);
	va_end(args);
}

/* Adds a hint to a fault that is already set. */
void
fault_set_hint(Fault *fault, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	(void) vsnprintf(fault->hint, sizeof fault->hint, format, args);
	va_end(args);
}
