-- Signs and rounding

CREATE FUNCTION sign_compare(a packed, b packed) RETURNS int4
    AS 'MODULE_PATHNAME', 'packed_sign_compare' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sign_compare(a packed, b packed) IS
    '-1, 0 or 1 by value, with plus above minus at zero too';

CREATE FUNCTION sign_code(v packed) RETURNS text
    AS 'MODULE_PATHNAME', 'packed_sign_code' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sign_code(v packed) IS 'the kept sign code, else C or D';

CREATE FUNCTION preferred_sign(v packed) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_preferred_sign' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION preferred_sign(v packed) IS
    'the value without a kept sign code or the minus of a zero';

CREATE FUNCTION preferred_sign(v zoned) RETURNS zoned
    AS 'MODULE_PATHNAME', 'packed_preferred_sign' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION preferred_sign(v zoned) IS
    'the value without a kept sign code or the minus of a zero';

CREATE FUNCTION decimal_add(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_add_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_add(packed, packed, int4, text) IS
    'a + b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_subtract(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_subtract_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_subtract(packed, packed, int4, text) IS
    'a - b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_multiply(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_multiply_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_multiply(packed, packed, int4, text) IS
    'a * b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_divide(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_divide_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_divide(packed, packed, int4, text) IS
    'a / b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_round(v packed, scale int4, rounding text DEFAULT 'nearest-away-from-zero')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_round'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_round(packed, int4, text) IS
    'the value at a scale, by a COBOL rounding mode';

