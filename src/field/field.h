/*
 * An elementary item, compiled: its size, and for a number all that decoding and encoding need.
 * Read and write numbers through record/scalar.h, which adds edited and national ones.
 */
#ifndef FIELD_FIELD_H
#define FIELD_FIELD_H

#include "decimal/decimal.h"
#include "field/clause.h"
#include "field/dialect.h"
#include "field/picture.h"

typedef enum FieldKind
{
	FIELD_PACKED,
	FIELD_ZONED,
	FIELD_BINARY,
	FIELD_NIBBLES, /* digits without a trailing sign: COMP-6, and Burroughs SN and UN */
	FIELD_BITS,    /* a PL/I bit string, read as an unsigned integer */
	FIELD_FLOAT,
	FIELD_EDITED,
	/* The rest are not numbers. */
	FIELD_TEXT,
	FIELD_NATIONAL, /* UTF-16, big-endian */
	FIELD_DBCS      /* double-byte characters without shift codes */
} FieldKind;

typedef enum FloatFormat
{
	FLOAT_BY_DIALECT,
	FLOAT_IBM_HEX,
	FLOAT_IEEE
} FloatFormat;

typedef enum ByteOrder
{
	ORDER_BY_DIALECT, /* COMP is big-endian; COMP-5 and IEEE floats follow the dialect */
	ORDER_BIG_ENDIAN,
	ORDER_LITTLE_ENDIAN
} ByteOrder;

/* The bytes that a binary item of up to 18 digits takes. */
typedef enum BinarySizes
{
	BINARY_2_4_8, /* IBM */
	BINARY_1_2_4_8,
	BINARY_1_TO_8 /* the fewest that hold the picture */
} BinarySizes;

/* What holds for a whole file. Zeros are the defaults, but the dialect must be set. */
typedef struct FieldRules
{
	const Dialect *dialect; /* must outlive the fields */
	PictureStyle style;
	FloatFormat float_format;
	ByteOrder byte_order;
	BinarySizes binary_sizes;
	bool trailing_blanks; /* an unscaled zoned number may be left-justified: for line-ended files */
	bool trailing_nuls;   /* the same with NULs, if it is unsigned */
} FieldRules;

/* Which signs a zoned field overpunches. A plain digit stands for the other. */
typedef enum Overpunch
{
	OVERPUNCH_BOTH, /* COBOL, and PL/I's T */
	OVERPUNCH_PLUS, /* I */
	OVERPUNCH_MINUS /* R */
} Overpunch;

typedef struct Field
{
	FieldKind kind;
	uint32_t size;    /* bytes, rounded up */
	uint32_t nibbles; /* twice `size`, unless nibble_aligned */
	int digits;       /* of the picture, without P */
	int scale;        /* the stored integer is the value times 10^scale; may be negative */
	int precision;    /* packed(precision, column_scale) holds every value; 0 for floats */
	int column_scale; /* the scale of decoded values */
	bool is_signed;
	bool nibble_aligned; /* may start and end in mid-byte */
	bool national;       /* a number in UTF-16 characters */
	bool justified;
	bool blank_when_zero;
	bool little_endian;
	bool ieee;
	bool trailing_blanks;
	bool trailing_nuls;
	bool sign_separate;
	uint8_t sign_at;    /* zoned: the byte that holds the sign, or the last */
	uint8_t point_at;   /* zoned: the byte that holds a real point, if picture.has_point */
	uint8_t bit_offset; /* FIELD_BITS: the bits of its first byte that lie before it */
	uint8_t bit_count;
	Overpunch overpunch;
	Usage usage;
	const Dialect *dialect;
	PictureStyle style;
	Picture picture; /* all zeros for a usage that takes none */
} Field;

/* What decoding met and accepted, as bits. With any of FIELD_NOTES_EMPTY the value is zero. */
typedef enum FieldNote
{
	FIELD_NOTE_BLANKS = 1 << 0, /* the whole field */
	FIELD_NOTE_LOW_VALUES = 1 << 1,
	FIELD_NOTE_HIGH_VALUES = 1 << 2,
	FIELD_NOTE_LEADING_BLANKS = 1 << 3,
	FIELD_NOTE_TRAILING_BLANKS = 1 << 4,
	FIELD_NOTE_ODD_SIGN = 1 << 5,        /* valid, but not the preferred code */
	FIELD_NOTE_SIGN_ON_UNSIGNED = 1 << 6 /* a plus; a minus is a fault */
} FieldNote;

#define FIELD_NOTES_EMPTY (FIELD_NOTE_BLANKS | FIELD_NOTE_LOW_VALUES | FIELD_NOTE_HIGH_VALUES)
#define FIELD_NOTES_SIGN (FIELD_NOTE_ODD_SIGN | FIELD_NOTE_SIGN_ON_UNSIGNED)

/*
 * Compiles an item of a copybook. `picture` is NULL if it has none, and its text must outlive the
 * field. Faults are FAULT_INVALID_PARAMETER, or FAULT_PICTURE_LIMIT.
 */
bool field_compile(const Picture *picture, const Clauses *clauses, const FieldRules *rules,
                   Field *field, Fault *fault);

static inline bool
field_is_number(const Field *field)
{
	return field->kind < FIELD_TEXT;
}

/* Bytes of the smallest signed integer (2, 4 or 8) that holds all of an unscaled binary field's bit
 * patterns; 0 if there is none, or for any other field. */
int field_integer_size(const Field *field);

#endif
