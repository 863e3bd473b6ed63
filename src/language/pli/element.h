/* How an elementary PL/I variable is stored, by the rules of Enterprise PL/I for z/OS. */
#ifndef LANGUAGE_PLI_ELEMENT_H
#define LANGUAGE_PLI_ELEMENT_H

#include "language/pli/program.h"

#define BYTE_BITS 8

typedef enum ElementKind
{
	ELEMENT_TEXT,
	ELEMENT_VARYING,
	ELEMENT_BITS,
	ELEMENT_ZONED,   /* a picture of 9 and V, perhaps with a last T */
	ELEMENT_PICTURE, /* any other numeric picture */
	ELEMENT_PACKED,
	ELEMENT_INTEGER,
	ELEMENT_FLOAT
} ElementKind;

/* The attributes that a structure hands down to members that have none of their own. */
typedef struct Inherited
{
	const char *alignment; /* these are names of attributes, or NULL */
	const char *byte_order;
	const char *float_format;
} Inherited;

typedef struct Element
{
	ElementKind kind;
	uint64_t bits;      /* that it takes */
	uint32_t alignment; /* in bits */
	DecimalShape shape; /* of a number; the precision is the length of a string */
	bool is_signed;
	FieldKind text_kind;
	Inherited inherited;
	Scalar scalar; /* of an ELEMENT_PICTURE */
	const char *picture;
	const char *description; /* such as FIXED DECIMAL(7,2) */
} Element;

/* Works out the storage from the attributes, or sets a fault. */
void pli_describe_element(PliProgram *program, const Declaration *declaration, Inherited inherited,
                          Element *element);

static inline const char *
declaration_name(const Declaration *declaration)
{
	return declaration->name ? declaration->name : "*";
}

#endif
