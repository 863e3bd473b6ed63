/* A PL/I structure with each LIKE expanded, and a member of its own for each dimension. */
#ifndef LANGUAGE_PLI_MEMBER_H
#define LANGUAGE_PLI_MEMBER_H

#include "language/pli/element.h"

typedef struct Member
{
	const Declaration *declaration;
	const char *name; /* NULL if it has none */
	struct Member *first_child;
	struct Member *next;
	const Element *element; /* NULL if it has children */
	bool is_union;
	uint32_t occurs;     /* 0 if it is no array */
	const char *counter; /* the name in the REFER of its bound, or NULL */

	/* Set by pli_map, in bits. */
	uint64_t offset; /* from the start of its parent */
	uint64_t length; /* of one occurrence, which in an array includes the padding after it */
} Member;

/* Builds the members of a level 1, or sets a fault. *count adds up those of all structures. */
Member *pli_expand(PliProgram *program, const Declaration *major, int *count);

#endif
