/* The spellings of the framing options, and the limit on a record's length. */
#include "framing/framing.h"

const char *const recfm_names[] = {[RECFM_F] = "F",
                                   [RECFM_FB] = "FB",
                                   [RECFM_V] = "V",
                                   [RECFM_VB] = "VB",
                                   [RECFM_VS] = "VS",
                                   [RECFM_VBS] = "VBS",
                                   [RECFM_LINE] = "LINE",
                                   [RECFM_MICROFOCUS] = "MICROFOCUS",
                                   NULL};
const char *const rdw_names[] = {[RDW_IBM] = "ibm",
                                 [RDW_EXCLUSIVE] = "exclusive",
                                 [RDW_LITTLE_ENDIAN] = "little_endian",
                                 [RDW_LITTLE_ENDIAN_EXCLUSIVE] = "little_endian_exclusive",
                                 [RDW_SWAPPED] = "swapped",
                                 [RDW_SWAPPED_EXCLUSIVE] = "swapped_exclusive",
                                 [RDW_FULLWORD] = "fullword",
                                 [RDW_FULLWORD_EXCLUSIVE] = "fullword_exclusive",
                                 [RDW_HALFWORD] = "halfword",
                                 [RDW_HALFWORD_EXCLUSIVE] = "halfword_exclusive",
                                 [RDW_NONE] = "none",
                                 NULL};
const char *const bdw_names[] = {
    [BDW_AUTO] = "auto", [BDW_PRESENT] = "true", [BDW_ABSENT] = "false", NULL};
const char *const line_end_names[] = {
    [LINE_END_AUTO] = "auto", [LINE_END_LF] = "lf", [LINE_END_CRLF] = "crlf",
    [LINE_END_NL] = "nl",     [LINE_END_CR] = "cr", NULL};

bool
framing_check_length(const Framing *framing, size_t length, Fault *fault)
{
	if (length > FRAMING_MAX_RECORD)
		return FAIL(fault, FAULT_LIMIT, 0, "record is longer than the limit of %d bytes",
		            FRAMING_MAX_RECORD);
	if (framing->lrecl && length > framing->lrecl)
		return FAIL(fault, FAULT_BAD_FILE, 0, "record of %zu bytes is longer than lrecl, %zu",
		            length, framing->lrecl);
	return true;
}

bool
framing_check_record(const Framing *framing, const uint8_t *bytes, size_t length, Fault *fault)
{
	size_t characters = 0;

	if (framing->lrecl == 0 || length > FRAMING_MAX_RECORD || framing->widths == WIDTHS_BYTES ||
	    framing->format != RECFM_LINE || framing->codepage->kind != CODEPAGE_UTF8)
		return framing_check_length(framing, length, fault);
	for (size_t i = 0; i < length; i++)
		characters += (bytes[i] & 0xC0) != 0x80;
	return characters <= framing->lrecl ||
	       FAIL(fault, FAULT_BAD_FILE, 0, "line of %zu characters is longer than lrecl, %zu",
	            characters, framing->lrecl);
}
