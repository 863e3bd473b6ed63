
-- Unplaced images
--
-- The cast from zoned to packed makes an integer of an image, so a function that is to refuse one
-- must take zoned as it is.

CREATE FUNCTION sign_compare(a packed, b zoned) RETURNS int4
    AS 'MODULE_PATHNAME', 'packed_sign_compare' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sign_compare(a packed, b zoned) IS
    '-1, 0 or 1 by value, with plus above minus at zero too';

CREATE FUNCTION decimal_add(a packed, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_add_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_add(packed, zoned, int4, text) IS 'a + b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_subtract(a packed, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_subtract_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_subtract(packed, zoned, int4, text) IS
    'a - b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_multiply(a packed, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_multiply_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_multiply(packed, zoned, int4, text) IS
    'a * b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_divide(a packed, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_divide_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_divide(packed, zoned, int4, text) IS
    'a / b, rounded once as by COMPUTE';

CREATE FUNCTION sign_compare(a zoned, b packed) RETURNS int4
    AS 'MODULE_PATHNAME', 'packed_sign_compare' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sign_compare(a zoned, b packed) IS
    '-1, 0 or 1 by value, with plus above minus at zero too';

CREATE FUNCTION decimal_add(a zoned, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_add_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_add(zoned, packed, int4, text) IS 'a + b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_subtract(a zoned, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_subtract_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_subtract(zoned, packed, int4, text) IS
    'a - b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_multiply(a zoned, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_multiply_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_multiply(zoned, packed, int4, text) IS
    'a * b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_divide(a zoned, b packed, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_divide_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_divide(zoned, packed, int4, text) IS
    'a / b, rounded once as by COMPUTE';

CREATE FUNCTION sign_compare(a zoned, b zoned) RETURNS int4
    AS 'MODULE_PATHNAME', 'packed_sign_compare' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sign_compare(a zoned, b zoned) IS
    '-1, 0 or 1 by value, with plus above minus at zero too';

CREATE FUNCTION decimal_add(a zoned, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_add_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_add(zoned, zoned, int4, text) IS 'a + b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_subtract(a zoned, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_subtract_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_subtract(zoned, zoned, int4, text) IS
    'a - b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_multiply(a zoned, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_multiply_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_multiply(zoned, zoned, int4, text) IS
    'a * b, rounded once as by COMPUTE';

CREATE FUNCTION decimal_divide(a zoned, b zoned, scale int4, rounding text DEFAULT 'truncation')
    RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_divide_rounded' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_divide(zoned, zoned, int4, text) IS 'a / b, rounded once as by COMPUTE';

-- Merge joins between the two types get the comparators that refuse an image.

ALTER OPERATOR FAMILY packed_ops USING btree ADD
    FUNCTION 2 (packed, zoned) packed_sortsupport(internal),
    FUNCTION 2 (zoned, packed) packed_sortsupport(internal);

ALTER OPERATOR FAMILY packed_sign_ops USING btree ADD
    FUNCTION 2 (packed, zoned) packed_sign_sortsupport(internal),
    FUNCTION 2 (zoned, packed) packed_sign_sortsupport(internal);
