
-- Floats
--
-- An implicit cast to float8 would turn round(amount) into a float, and an operator between packed
-- and float8 would compete for a plain 1 < 2.5::float8. So the operators and aggregates of floats
-- are declared on decimal_float, a float8 to which only packed and zoned are cast implicitly. There
-- is no ^, because it would take amount ^ 2 away from numeric.

CREATE TYPE decimal_float;

CREATE FUNCTION decimal_float_in(cstring) RETURNS decimal_float
    AS 'float8in' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_in(cstring) IS 'I/O';

CREATE FUNCTION decimal_float_out(decimal_float) RETURNS cstring
    AS 'float8out' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_out(decimal_float) IS 'I/O';

CREATE FUNCTION decimal_float_recv(internal) RETURNS decimal_float
    AS 'float8recv' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_recv(internal) IS 'I/O';

CREATE FUNCTION decimal_float_send(decimal_float) RETURNS bytea
    AS 'float8send' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_send(decimal_float) IS 'I/O';

CREATE TYPE decimal_float (
    INPUT = decimal_float_in, OUTPUT = decimal_float_out, RECEIVE = decimal_float_recv,
    SEND = decimal_float_send, LIKE = float8, CATEGORY = 'N', PREFERRED = false);
COMMENT ON TYPE decimal_float IS 'a packed or zoned value where a float8 is needed; not for columns';

CREATE CAST (decimal_float AS float8) WITHOUT FUNCTION AS IMPLICIT;

CREATE FUNCTION packed_to_decimal_float(packed) RETURNS decimal_float
    AS 'MODULE_PATHNAME', 'packed_to_float8' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_decimal_float(packed) IS 'convert packed to decimal_float';
CREATE CAST (packed AS decimal_float) WITH FUNCTION packed_to_decimal_float(packed) AS IMPLICIT;

CREATE FUNCTION zoned_to_decimal_float(zoned) RETURNS decimal_float
    AS 'MODULE_PATHNAME', 'packed_to_float8' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_decimal_float(zoned) IS 'convert zoned to decimal_float';
CREATE CAST (zoned AS decimal_float) WITH FUNCTION zoned_to_decimal_float(zoned) AS IMPLICIT;

-- The planner replaces each operator by its body, so the indexes and statistics of a float8 apply.

CREATE FUNCTION decimal_float_add(decimal_float, float8) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 + $2;
COMMENT ON FUNCTION decimal_float_add(decimal_float, float8) IS 'implementation of + operator';
CREATE OPERATOR + (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_add);
COMMENT ON OPERATOR + (decimal_float, float8) IS 'add';

CREATE FUNCTION decimal_float_add(float8, decimal_float) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 + $2::float8;
COMMENT ON FUNCTION decimal_float_add(float8, decimal_float) IS 'implementation of + operator';
CREATE OPERATOR + (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_add);
COMMENT ON OPERATOR + (float8, decimal_float) IS 'add';

CREATE FUNCTION decimal_float_subtract(decimal_float, float8) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 - $2;
COMMENT ON FUNCTION decimal_float_subtract(decimal_float, float8) IS 'implementation of - operator';
CREATE OPERATOR - (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_subtract);
COMMENT ON OPERATOR - (decimal_float, float8) IS 'subtract';

CREATE FUNCTION decimal_float_subtract(float8, decimal_float) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 - $2::float8;
COMMENT ON FUNCTION decimal_float_subtract(float8, decimal_float) IS 'implementation of - operator';
CREATE OPERATOR - (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_subtract);
COMMENT ON OPERATOR - (float8, decimal_float) IS 'subtract';

CREATE FUNCTION decimal_float_multiply(decimal_float, float8) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 * $2;
COMMENT ON FUNCTION decimal_float_multiply(decimal_float, float8) IS 'implementation of * operator';
CREATE OPERATOR * (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_multiply);
COMMENT ON OPERATOR * (decimal_float, float8) IS 'multiply';

CREATE FUNCTION decimal_float_multiply(float8, decimal_float) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 * $2::float8;
COMMENT ON FUNCTION decimal_float_multiply(float8, decimal_float) IS 'implementation of * operator';
CREATE OPERATOR * (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_multiply);
COMMENT ON OPERATOR * (float8, decimal_float) IS 'multiply';

CREATE FUNCTION decimal_float_divide(decimal_float, float8) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 / $2;
COMMENT ON FUNCTION decimal_float_divide(decimal_float, float8) IS 'implementation of / operator';
CREATE OPERATOR / (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_divide);
COMMENT ON OPERATOR / (decimal_float, float8) IS 'divide';

CREATE FUNCTION decimal_float_divide(float8, decimal_float) RETURNS float8
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 / $2::float8;
COMMENT ON FUNCTION decimal_float_divide(float8, decimal_float) IS 'implementation of / operator';
CREATE OPERATOR / (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_divide);
COMMENT ON OPERATOR / (float8, decimal_float) IS 'divide';

CREATE FUNCTION decimal_float_eq(decimal_float, float8) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 = $2;
COMMENT ON FUNCTION decimal_float_eq(decimal_float, float8) IS 'implementation of = operator';
CREATE OPERATOR = (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_eq,
    RESTRICT = eqsel, JOIN = eqjoinsel);
COMMENT ON OPERATOR = (decimal_float, float8) IS 'equal';

CREATE FUNCTION decimal_float_eq(float8, decimal_float) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 = $2::float8;
COMMENT ON FUNCTION decimal_float_eq(float8, decimal_float) IS 'implementation of = operator';
CREATE OPERATOR = (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_eq,
    RESTRICT = eqsel, JOIN = eqjoinsel);
COMMENT ON OPERATOR = (float8, decimal_float) IS 'equal';

CREATE FUNCTION decimal_float_ne(decimal_float, float8) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 <> $2;
COMMENT ON FUNCTION decimal_float_ne(decimal_float, float8) IS 'implementation of <> operator';
CREATE OPERATOR <> (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_ne,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (decimal_float, float8) IS 'not equal';

CREATE FUNCTION decimal_float_ne(float8, decimal_float) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 <> $2::float8;
COMMENT ON FUNCTION decimal_float_ne(float8, decimal_float) IS 'implementation of <> operator';
CREATE OPERATOR <> (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_ne,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (float8, decimal_float) IS 'not equal';

CREATE FUNCTION decimal_float_lt(decimal_float, float8) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 < $2;
COMMENT ON FUNCTION decimal_float_lt(decimal_float, float8) IS 'implementation of < operator';
CREATE OPERATOR < (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_lt,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (decimal_float, float8) IS 'less than';

CREATE FUNCTION decimal_float_lt(float8, decimal_float) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 < $2::float8;
COMMENT ON FUNCTION decimal_float_lt(float8, decimal_float) IS 'implementation of < operator';
CREATE OPERATOR < (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_lt,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (float8, decimal_float) IS 'less than';

CREATE FUNCTION decimal_float_le(decimal_float, float8) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 <= $2;
COMMENT ON FUNCTION decimal_float_le(decimal_float, float8) IS 'implementation of <= operator';
CREATE OPERATOR <= (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_le,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (decimal_float, float8) IS 'less than or equal';

CREATE FUNCTION decimal_float_le(float8, decimal_float) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 <= $2::float8;
COMMENT ON FUNCTION decimal_float_le(float8, decimal_float) IS 'implementation of <= operator';
CREATE OPERATOR <= (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_le,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (float8, decimal_float) IS 'less than or equal';

CREATE FUNCTION decimal_float_gt(decimal_float, float8) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 > $2;
COMMENT ON FUNCTION decimal_float_gt(decimal_float, float8) IS 'implementation of > operator';
CREATE OPERATOR > (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_gt,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (decimal_float, float8) IS 'greater than';

CREATE FUNCTION decimal_float_gt(float8, decimal_float) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 > $2::float8;
COMMENT ON FUNCTION decimal_float_gt(float8, decimal_float) IS 'implementation of > operator';
CREATE OPERATOR > (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_gt,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (float8, decimal_float) IS 'greater than';

CREATE FUNCTION decimal_float_ge(decimal_float, float8) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 >= $2;
COMMENT ON FUNCTION decimal_float_ge(decimal_float, float8) IS 'implementation of >= operator';
CREATE OPERATOR >= (
    LEFTARG = decimal_float, RIGHTARG = float8, FUNCTION = decimal_float_ge,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (decimal_float, float8) IS 'greater than or equal';

CREATE FUNCTION decimal_float_ge(float8, decimal_float) RETURNS bool
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 >= $2::float8;
COMMENT ON FUNCTION decimal_float_ge(float8, decimal_float) IS 'implementation of >= operator';
CREATE OPERATOR >= (
    LEFTARG = float8, RIGHTARG = decimal_float, FUNCTION = decimal_float_ge,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (float8, decimal_float) IS 'greater than or equal';

CREATE FUNCTION decimal_float_multiply(decimal_float, interval) RETURNS interval
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 * $2;
COMMENT ON FUNCTION decimal_float_multiply(decimal_float, interval) IS
    'implementation of * operator';
CREATE OPERATOR * (
    LEFTARG = decimal_float, RIGHTARG = interval, FUNCTION = decimal_float_multiply);
COMMENT ON OPERATOR * (decimal_float, interval) IS 'multiply';

CREATE FUNCTION decimal_float_multiply(interval, decimal_float) RETURNS interval
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 * $2::float8;
COMMENT ON FUNCTION decimal_float_multiply(interval, decimal_float) IS
    'implementation of * operator';
CREATE OPERATOR * (
    LEFTARG = interval, RIGHTARG = decimal_float, FUNCTION = decimal_float_multiply);
COMMENT ON OPERATOR * (interval, decimal_float) IS 'multiply';

CREATE FUNCTION decimal_float_divide(interval, decimal_float) RETURNS interval
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 / $2::float8;
COMMENT ON FUNCTION decimal_float_divide(interval, decimal_float) IS 'implementation of / operator';
CREATE OPERATOR / (
    LEFTARG = interval, RIGHTARG = decimal_float, FUNCTION = decimal_float_divide);
COMMENT ON OPERATOR / (interval, decimal_float) IS 'divide';

CREATE FUNCTION decimal_float_multiply(decimal_float, money) RETURNS money
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1::float8 * $2;
COMMENT ON FUNCTION decimal_float_multiply(decimal_float, money) IS 'implementation of * operator';
CREATE OPERATOR * (
    LEFTARG = decimal_float, RIGHTARG = money, FUNCTION = decimal_float_multiply);
COMMENT ON OPERATOR * (decimal_float, money) IS 'multiply';

CREATE FUNCTION decimal_float_multiply(money, decimal_float) RETURNS money
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 * $2::float8;
COMMENT ON FUNCTION decimal_float_multiply(money, decimal_float) IS 'implementation of * operator';
CREATE OPERATOR * (
    LEFTARG = money, RIGHTARG = decimal_float, FUNCTION = decimal_float_multiply);
COMMENT ON OPERATOR * (money, decimal_float) IS 'multiply';

CREATE FUNCTION decimal_float_divide(money, decimal_float) RETURNS money
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN $1 / $2::float8;
COMMENT ON FUNCTION decimal_float_divide(money, decimal_float) IS 'implementation of / operator';
CREATE OPERATOR / (
    LEFTARG = money, RIGHTARG = decimal_float, FUNCTION = decimal_float_divide);
COMMENT ON OPERATOR / (money, decimal_float) IS 'divide';
