/* The table of four digits. Looking them up is faster than dividing them out. */
#include "table/row/digits.h"

/* Each lists the entries that have the earlier digits of `first`. */
#define ONES(first)                                                                                \
	(first), (first) | 1 << 24, (first) | 2 << 24, (first) | 3 << 24, (first) | 4 << 24,           \
	    (first) | 5 << 24, (first) | 6 << 24, (first) | 7 << 24, (first) | 8 << 24,                \
	    (first) | 9 << 24
#define TENS(first)                                                                                \
	ONES(first), ONES((first) | 1 << 16), ONES((first) | 2 << 16), ONES((first) | 3 << 16),        \
	    ONES((first) | 4 << 16), ONES((first) | 5 << 16), ONES((first) | 6 << 16),                 \
	    ONES((first) | 7 << 16), ONES((first) | 8 << 16), ONES((first) | 9 << 16)
#define HUNDREDS(first)                                                                            \
	TENS(first), TENS((first) | 1 << 8), TENS((first) | 2 << 8), TENS((first) | 3 << 8),           \
	    TENS((first) | 4 << 8), TENS((first) | 5 << 8), TENS((first) | 6 << 8),                    \
	    TENS((first) | 7 << 8), TENS((first) | 8 << 8), TENS((first) | 9 << 8)

const uint32_t four_digits[10000] = {HUNDREDS(0), HUNDREDS(1), HUNDREDS(2), HUNDREDS(3),
                                     HUNDREDS(4), HUNDREDS(5), HUNDREDS(6), HUNDREDS(7),
                                     HUNDREDS(8), HUNDREDS(9)};
