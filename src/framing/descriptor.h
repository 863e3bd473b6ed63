/* Record, piece and block descriptor words, in each of their forms. */
#ifndef FRAMING_DESCRIPTOR_H
#define FRAMING_DESCRIPTOR_H

#include "framing/framing.h"

#define RDW_FORM_COUNT RDW_NONE
#define DESCRIPTOR_MAX_SIZE 4
#define PLAIN_BLOCK_MAX 32760 /* a longer block of IBM's needs an extended BDW */

/* The piece code of a spanned record (IBM calls the pieces segments); an RDW has neither bit. */
#define PIECE_NOT_LAST 1
#define PIECE_NOT_FIRST 2

typedef struct Descriptor
{
	size_t length; /* of what follows the descriptor */
	unsigned piece_code;
	bool extended; /* a BDW with a length of 31 bits */
} Descriptor;

size_t descriptor_size(RdwForm form);

/* The longest data that the form can describe. */
size_t descriptor_capacity(RdwForm form);
bool descriptor_can_span(RdwForm form);
bool descriptor_can_be_empty(RdwForm form);

/* These decode a record or block descriptor word. False if the bytes are not one of this form. */
bool rdw_read(RdwForm form, const uint8_t *bytes, Descriptor *rdw);
bool bdw_read(RdwForm form, const uint8_t *bytes, Descriptor *bdw);

/* bdw_read wants room in the block for an RDW. This wants `least` bytes. */
bool bdw_read_least(RdwForm form, const uint8_t *bytes, size_t least, Descriptor *bdw);

/* Whether the bytes beside the length of a would-be RDW are each zero or `blank`. */
bool rdw_has_only_length(RdwForm form, const uint8_t *bytes, uint8_t blank);

/*
 * The length of data that a would-be RDW states, whatever stands beside it. Negative if too small.
 */
ptrdiff_t rdw_stated_length(RdwForm form, const uint8_t *bytes);

void descriptor_write(RdwForm form, const Descriptor *descriptor, uint8_t *bytes);

/* Whether data that starts with these bytes, after any header, has BDWs. */
bool framing_looks_blocked(const Framing *framing, const uint8_t *bytes, size_t length);

#endif
