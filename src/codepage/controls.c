/* The names of the EBCDIC controls, and text that shows them by those names. */
#include "codepage/controls.h"

#include <stdio.h>
#include <string.h>

#include "base/hex.h"
#include "codepage/converter.h"
#include "codepage/utf8.h"

/* The mapping of IBM's Character Data Representation Architecture. */
const Control ebcdic_control_table[CONTROL_COUNT] = {
    {0x00, 0x00, "NUL", "Null", NULL},
    {0x01, 0x01, "SOH", "Start of Heading", NULL},
    {0x02, 0x02, "STX", "Start of Text", NULL},
    {0x03, 0x03, "ETX", "End of Text", NULL},
    {0x04, 0x9C, "SEL", "Select", "PF"},
    {0x05, 0x09, "HT", "Horizontal Tab", NULL},
    {0x06, 0x86, "RNL", "Required New Line", "LC"},
    {0x07, 0x7F, "DEL", "Delete", NULL},
    {0x08, 0x97, "GE", "Graphic Escape", NULL},
    {0x09, 0x8D, "SPS", "Superscript", NULL},
    {0x0A, 0x8E, "RPT", "Repeat", "SMM"},
    {0x0B, 0x0B, "VT", "Vertical Tab", NULL},
    {0x0C, 0x0C, "FF", "Form Feed", NULL},
    {0x0D, 0x0D, "CR", "Carriage Return", NULL},
    {0x0E, 0x0E, "SO", "Shift Out", NULL},
    {0x0F, 0x0F, "SI", "Shift In", NULL},
    {0x10, 0x10, "DLE", "Data Link Escape", NULL},
    {0x11, 0x11, "DC1", "Device Control 1", NULL},
    {0x12, 0x12, "DC2", "Device Control 2", NULL},
    {0x13, 0x13, "DC3", "Device Control 3", NULL},
    {0x14, 0x9D, "RES/ENP", "Restore, Enable Presentation", NULL},
    {0x15, 0x85, "NL", "New Line", NULL},
    {0x16, 0x08, "BS", "Backspace", NULL},
    {0x17, 0x87, "POC", "Program Operator Communication", "IL"},
    {0x18, 0x18, "CAN", "Cancel", NULL},
    {0x19, 0x19, "EM", "End of Medium", NULL},
    {0x1A, 0x92, "UBS", "Unit Backspace", "CC"},
    {0x1B, 0x8F, "CU1", "Customer Use One", NULL},
    {0x1C, 0x1C, "IFS", "Interchange File Separator", NULL},
    {0x1D, 0x1D, "IGS", "Interchange Group Separator", NULL},
    {0x1E, 0x1E, "IRS", "Interchange Record Separator", NULL},
    {0x1F, 0x1F, "IUS/ITB", "Interchange Unit Separator, Intermediate Transmission Block", NULL},
    {0x20, 0x80, "DS", "Digit Select", NULL},
    {0x21, 0x81, "SOS", "Start of Significance", NULL},
    {0x22, 0x82, "FS", "Field Separator", "FDS"},
    {0x23, 0x83, "WUS", "Word Underscore", NULL},
    {0x24, 0x84, "BYP/INP", "Bypass, Inhibit Presentation", NULL},
    {0x25, 0x0A, "LF", "Line Feed", NULL},
    {0x26, 0x17, "ETB", "End of Transmission Block", NULL},
    {0x27, 0x1B, "ESC", "Escape", NULL},
    {0x28, 0x88, "SA", "Set Attribute", NULL},
    {0x29, 0x89, "SFE", "Start Field Extended", NULL},
    {0x2A, 0x8A, "SM/SW", "Set Mode, Switch", NULL},
    {0x2B, 0x8B, "CSP", "Control Sequence Prefix", "CU2"},
    {0x2C, 0x8C, "MFA", "Modify Field Attribute", NULL},
    {0x2D, 0x05, "ENQ", "Enquiry", NULL},
    {0x2E, 0x06, "ACK", "Acknowledge", NULL},
    {0x2F, 0x07, "BEL", "Bell", NULL},
    {0x30, 0x90, NULL, "reserved", NULL},
    {0x31, 0x91, NULL, "reserved", NULL},
    {0x32, 0x16, "SYN", "Synchronous Idle", NULL},
    {0x33, 0x93, "IR", "Index Return", NULL},
    {0x34, 0x94, "PP", "Presentation Position", "PN"},
    {0x35, 0x95, "TRN", "Transparent", "RST"},
    {0x36, 0x96, "NBS", "Numeric Backspace", "UC"},
    {0x37, 0x04, "EOT", "End of Transmission", NULL},
    {0x38, 0x98, "SBS", "Subscript", NULL},
    {0x39, 0x99, "IT", "Indent Tab", NULL},
    {0x3A, 0x9A, "RFF", "Required Form Feed", NULL},
    {0x3B, 0x9B, "CU3", "Customer Use Three", NULL},
    {0x3C, 0x14, "DC4", "Device Control 4", NULL},
    {0x3D, 0x15, "NAK", "Negative Acknowledge", NULL},
    {0x3E, 0x9E, NULL, "reserved", NULL},
    {0x3F, 0x1A, "SUB", "Substitute", NULL},
    {0xFF, 0x9F, "EO", "Eight Ones", NULL},
};

static bool
is_control(int32_t code_point)
{
	return (code_point >= 0 && code_point < 0x20) || (code_point >= 0x7F && code_point < 0xA0);
}

static const char *
mnemonic_of(const Codepage *page, int32_t code_point)
{
	static const char *const separators[] = {"FS", "GS", "RS", "US"};

	if (page->family != CODEPAGE_EBCDIC && code_point >= 0x80)
		return NULL;
	if (page->family != CODEPAGE_EBCDIC && code_point >= 0x1C && code_point <= 0x1F)
		return separators[code_point - 0x1C];
	for (int i = 0; i < CONTROL_COUNT; i++)
		if (ebcdic_control_table[i].code_point == code_point)
			return ebcdic_control_table[i].mnemonic;
	return NULL;
}

void
codepage_show_hex(const uint8_t *bytes, Shown *shown)
{
	char hex[HEX_SIZE(UTF8_MAX_BYTES)];

	(void) snprintf(shown->text, sizeof shown->text, "<X'%s'>",
	                hex_format(bytes, shown->consumed, hex, sizeof hex));
}

static void
show_character(const Codepage *page, int32_t code_point, const uint8_t *bytes, Shown *shown)
{
	const char *mnemonic = is_control(code_point) ? mnemonic_of(page, code_point) : NULL;

	if (mnemonic)
		(void) snprintf(shown->text, sizeof shown->text, "<%s>", mnemonic);
	else if (code_point == CODEPAGE_NONE || is_control(code_point))
		codepage_show_hex(bytes, shown);
	else
		shown->text[utf8_put(code_point, shown->text)] = '\0';
}

/* Shows `count` bytes as one character. False unless exactly that many bytes make one. */
static bool
show_sequence(const Codepage *page, const uint8_t *bytes, size_t count, Shown *shown)
{
	uint8_t copy[1 + UTF8_MAX_BYTES] = {SHIFT_OUT};
	size_t shift = shown->shifted;
	size_t first = 0;
	DecodedText decoded;
	Fault ignored;

	memcpy(copy + shift, bytes, count);
	if (!codepage_decode(page, copy, count + shift, shown->text, &decoded, &ignored) ||
	    decoded.length == 0)
		return false;
	shown->text[decoded.length] = '\0';
	shown->consumed = count;
	if (is_control(utf8_next(shown->text, decoded.length, &first)))
		codepage_show_hex(bytes, shown);
	return true;
}

void
codepage_show_next(const Codepage *page, const uint8_t *bytes, size_t length, Shown *shown)
{
	int32_t code_point = page->characters[bytes[0]];

	shown->consumed = 1;
	if (page->kind == CODEPAGE_SHIFTED && (bytes[0] == SHIFT_OUT || bytes[0] == SHIFT_IN))
	{
		shown->shifted = bytes[0] == SHIFT_OUT;
		code_point = bytes[0];
	}
	else if (shown->shifted || page->kind == CODEPAGE_DOUBLE_BYTE)
	{
		if (length >= 2 && bytes[0] >= page->blank && bytes[1] >= page->blank)
		{
			if (show_sequence(page, bytes, 2, shown))
				return;
			shown->consumed = 2;
		}
		if (bytes[0] >= page->blank)
			code_point = CODEPAGE_NONE;
	}
	else if (code_point == CODEPAGE_NONE && page->family == CODEPAGE_ASCII &&
	         page->kind != CODEPAGE_SINGLE_BYTE)
	{
		for (size_t count = 2; count <= length && count <= UTF8_MAX_BYTES; count++)
			if (show_sequence(page, bytes, count, shown))
				return;
	}
	show_character(page, code_point, bytes, shown);
}
