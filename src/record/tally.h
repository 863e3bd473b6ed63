/* What is counted for each field: the values that did not come through unchanged. */
#ifndef RECORD_TALLY_H
#define RECORD_TALLY_H

typedef enum Tally
{
	TALLY_BLANK,          /* read as NULL, or as zero */
	TALLY_PADDED,         /* a number with padding around its digits */
	TALLY_NUL,            /* text in which NULs became blanks */
	TALLY_SIGN,           /* a sign code, or the minus of a zero, dropped */
	TALLY_NO_DATE,        /* zero, read as NULL */
	TALLY_MISSING,        /* past the end of a short record */
	TALLY_CUT,            /* text with data past its length or its count */
	TALLY_CUT_TO_NOTHING, /* the same, where the length of a VARCHAR is 0 */
	TALLY_BAD_LENGTH,     /* a VARCHAR whose length lies outside its text, which was read whole */
	TALLY_DROPPED_ZEROS,  /* a DISPLAY integer that lost its leading zeros in a text column */
	TALLY_SPECIAL_DATE,
	TALLY_GUESSED_ORDER, /* a date without a format, whose day and month DateStyle tells apart */
	TALLY_ROUNDED_TIME,
	TALLY_DROPPED_ZONE,
	TALLY_NULLED, /* bad; this and the next are for the caller to count */
	TALLY_REJECTED,
	TALLY_KINDS
} Tally;

#endif
