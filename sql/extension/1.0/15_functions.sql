-- Signs and rounding

CALL mainframe_declare('sign_compare(a packed, b packed)', 'int4', 'packed_sign_compare',
                       '-1, 0 or 1 by value, with plus above minus at zero too');
CALL mainframe_declare('sign_code(v packed)', 'text', 'packed_sign_code',
                       'the kept sign code, else C or D');
CALL mainframe_declare('preferred_sign(v packed)', 'packed', 'packed_preferred_sign',
                       'the value without a kept sign code or the minus of a zero');
CALL mainframe_declare('preferred_sign(v zoned)', 'zoned', 'packed_preferred_sign',
                       'the value without a kept sign code or the minus of a zero');

DROP PROCEDURE mainframe_declare;

CREATE FUNCTION decimal_add(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_add_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_add IS 'a + b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_subtract(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_subtract_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_subtract IS 'a - b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_multiply(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_multiply_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_multiply IS 'a * b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_divide(a packed, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_divide_rounded'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_divide IS 'a / b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_round(v packed, scale int4, rounding text DEFAULT 'nearest-away-from-zero')
    RETURNS packed AS 'MODULE_PATHNAME', 'packed_round'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_round IS 'the value at a scale, by a COBOL rounding mode';

