-- Operators, for the four pairs of the two types and no others: one between packed and numeric
-- would compete for a plain 1 < 2.5, and a prefix + for + '5'.

CREATE FUNCTION packed_operator_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_operator_support(internal) IS
    'planner support: refuses constant images that need placing';

CREATE FUNCTION packed_eq(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_eq(packed, packed) IS 'implementation of = operator';
CREATE OPERATOR = (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES, HASHES);
COMMENT ON OPERATOR = (packed, packed) IS 'equal';

CREATE FUNCTION packed_eq(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_eq(packed, zoned) IS 'implementation of = operator';
CREATE OPERATOR = (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES, HASHES);
COMMENT ON OPERATOR = (packed, zoned) IS 'equal';

CREATE FUNCTION packed_eq(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_eq(zoned, packed) IS 'implementation of = operator';
CREATE OPERATOR = (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES, HASHES);
COMMENT ON OPERATOR = (zoned, packed) IS 'equal';

CREATE FUNCTION packed_eq(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_eq(zoned, zoned) IS 'implementation of = operator';
CREATE OPERATOR = (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES, HASHES);
COMMENT ON OPERATOR = (zoned, zoned) IS 'equal';

CREATE FUNCTION packed_sign_eq(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_eq(packed, packed) IS 'implementation of *= operator';
CREATE OPERATOR *= (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_sign_eq, COMMUTATOR = *=, NEGATOR = *<>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES);
COMMENT ON OPERATOR *= (packed, packed) IS 'equal, in the sign collation';

CREATE FUNCTION packed_sign_eq(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_eq(packed, zoned) IS 'implementation of *= operator';
CREATE OPERATOR *= (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_sign_eq, COMMUTATOR = *=, NEGATOR = *<>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES);
COMMENT ON OPERATOR *= (packed, zoned) IS 'equal, in the sign collation';

CREATE FUNCTION packed_sign_eq(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_eq(zoned, packed) IS 'implementation of *= operator';
CREATE OPERATOR *= (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_sign_eq, COMMUTATOR = *=, NEGATOR = *<>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES);
COMMENT ON OPERATOR *= (zoned, packed) IS 'equal, in the sign collation';

CREATE FUNCTION packed_sign_eq(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_eq(zoned, zoned) IS 'implementation of *= operator';
CREATE OPERATOR *= (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_sign_eq, COMMUTATOR = *=, NEGATOR = *<>,
    RESTRICT = eqsel, JOIN = eqjoinsel, MERGES);
COMMENT ON OPERATOR *= (zoned, zoned) IS 'equal, in the sign collation';

CREATE FUNCTION packed_ne(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ne(packed, packed) IS 'implementation of <> operator';
CREATE OPERATOR <> (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (packed, packed) IS 'not equal';

CREATE FUNCTION packed_ne(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ne(packed, zoned) IS 'implementation of <> operator';
CREATE OPERATOR <> (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (packed, zoned) IS 'not equal';

CREATE FUNCTION packed_ne(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ne(zoned, packed) IS 'implementation of <> operator';
CREATE OPERATOR <> (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (zoned, packed) IS 'not equal';

CREATE FUNCTION packed_ne(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ne(zoned, zoned) IS 'implementation of <> operator';
CREATE OPERATOR <> (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (zoned, zoned) IS 'not equal';

CREATE FUNCTION packed_sign_ne(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ne(packed, packed) IS 'implementation of *<> operator';
CREATE OPERATOR *<> (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_sign_ne, COMMUTATOR = *<>, NEGATOR = *=,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR *<> (packed, packed) IS 'not equal, in the sign collation';

CREATE FUNCTION packed_sign_ne(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ne(packed, zoned) IS 'implementation of *<> operator';
CREATE OPERATOR *<> (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_sign_ne, COMMUTATOR = *<>, NEGATOR = *=,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR *<> (packed, zoned) IS 'not equal, in the sign collation';

CREATE FUNCTION packed_sign_ne(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ne(zoned, packed) IS 'implementation of *<> operator';
CREATE OPERATOR *<> (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_sign_ne, COMMUTATOR = *<>, NEGATOR = *=,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR *<> (zoned, packed) IS 'not equal, in the sign collation';

CREATE FUNCTION packed_sign_ne(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ne(zoned, zoned) IS 'implementation of *<> operator';
CREATE OPERATOR *<> (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_sign_ne, COMMUTATOR = *<>, NEGATOR = *=,
    RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR *<> (zoned, zoned) IS 'not equal, in the sign collation';

CREATE FUNCTION packed_lt(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_lt(packed, packed) IS 'implementation of < operator';
CREATE OPERATOR < (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (packed, packed) IS 'less than';

CREATE FUNCTION packed_lt(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_lt(packed, zoned) IS 'implementation of < operator';
CREATE OPERATOR < (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (packed, zoned) IS 'less than';

CREATE FUNCTION packed_lt(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_lt(zoned, packed) IS 'implementation of < operator';
CREATE OPERATOR < (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (zoned, packed) IS 'less than';

CREATE FUNCTION packed_lt(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_lt(zoned, zoned) IS 'implementation of < operator';
CREATE OPERATOR < (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (zoned, zoned) IS 'less than';

CREATE FUNCTION packed_sign_lt(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_lt(packed, packed) IS 'implementation of *< operator';
CREATE OPERATOR *< (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_sign_lt, COMMUTATOR = *>, NEGATOR = *>=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR *< (packed, packed) IS 'less than, in the sign collation';

CREATE FUNCTION packed_sign_lt(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_lt(packed, zoned) IS 'implementation of *< operator';
CREATE OPERATOR *< (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_sign_lt, COMMUTATOR = *>, NEGATOR = *>=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR *< (packed, zoned) IS 'less than, in the sign collation';

CREATE FUNCTION packed_sign_lt(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_lt(zoned, packed) IS 'implementation of *< operator';
CREATE OPERATOR *< (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_sign_lt, COMMUTATOR = *>, NEGATOR = *>=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR *< (zoned, packed) IS 'less than, in the sign collation';

CREATE FUNCTION packed_sign_lt(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_lt(zoned, zoned) IS 'implementation of *< operator';
CREATE OPERATOR *< (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_sign_lt, COMMUTATOR = *>, NEGATOR = *>=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR *< (zoned, zoned) IS 'less than, in the sign collation';

CREATE FUNCTION packed_le(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_le(packed, packed) IS 'implementation of <= operator';
CREATE OPERATOR <= (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (packed, packed) IS 'less than or equal';

CREATE FUNCTION packed_le(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_le(packed, zoned) IS 'implementation of <= operator';
CREATE OPERATOR <= (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (packed, zoned) IS 'less than or equal';

CREATE FUNCTION packed_le(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_le(zoned, packed) IS 'implementation of <= operator';
CREATE OPERATOR <= (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (zoned, packed) IS 'less than or equal';

CREATE FUNCTION packed_le(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_le(zoned, zoned) IS 'implementation of <= operator';
CREATE OPERATOR <= (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (zoned, zoned) IS 'less than or equal';

CREATE FUNCTION packed_sign_le(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_le(packed, packed) IS 'implementation of *<= operator';
CREATE OPERATOR *<= (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_sign_le, COMMUTATOR = *>=, NEGATOR = *>,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR *<= (packed, packed) IS 'less than or equal, in the sign collation';

CREATE FUNCTION packed_sign_le(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_le(packed, zoned) IS 'implementation of *<= operator';
CREATE OPERATOR *<= (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_sign_le, COMMUTATOR = *>=, NEGATOR = *>,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR *<= (packed, zoned) IS 'less than or equal, in the sign collation';

CREATE FUNCTION packed_sign_le(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_le(zoned, packed) IS 'implementation of *<= operator';
CREATE OPERATOR *<= (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_sign_le, COMMUTATOR = *>=, NEGATOR = *>,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR *<= (zoned, packed) IS 'less than or equal, in the sign collation';

CREATE FUNCTION packed_sign_le(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_le(zoned, zoned) IS 'implementation of *<= operator';
CREATE OPERATOR *<= (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_sign_le, COMMUTATOR = *>=, NEGATOR = *>,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR *<= (zoned, zoned) IS 'less than or equal, in the sign collation';

CREATE FUNCTION packed_gt(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_gt(packed, packed) IS 'implementation of > operator';
CREATE OPERATOR > (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (packed, packed) IS 'greater than';

CREATE FUNCTION packed_gt(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_gt(packed, zoned) IS 'implementation of > operator';
CREATE OPERATOR > (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (packed, zoned) IS 'greater than';

CREATE FUNCTION packed_gt(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_gt(zoned, packed) IS 'implementation of > operator';
CREATE OPERATOR > (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (zoned, packed) IS 'greater than';

CREATE FUNCTION packed_gt(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_gt(zoned, zoned) IS 'implementation of > operator';
CREATE OPERATOR > (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (zoned, zoned) IS 'greater than';

CREATE FUNCTION packed_sign_gt(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_gt(packed, packed) IS 'implementation of *> operator';
CREATE OPERATOR *> (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_sign_gt, COMMUTATOR = *<, NEGATOR = *<=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR *> (packed, packed) IS 'greater than, in the sign collation';

CREATE FUNCTION packed_sign_gt(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_gt(packed, zoned) IS 'implementation of *> operator';
CREATE OPERATOR *> (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_sign_gt, COMMUTATOR = *<, NEGATOR = *<=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR *> (packed, zoned) IS 'greater than, in the sign collation';

CREATE FUNCTION packed_sign_gt(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_gt(zoned, packed) IS 'implementation of *> operator';
CREATE OPERATOR *> (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_sign_gt, COMMUTATOR = *<, NEGATOR = *<=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR *> (zoned, packed) IS 'greater than, in the sign collation';

CREATE FUNCTION packed_sign_gt(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_gt(zoned, zoned) IS 'implementation of *> operator';
CREATE OPERATOR *> (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_sign_gt, COMMUTATOR = *<, NEGATOR = *<=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR *> (zoned, zoned) IS 'greater than, in the sign collation';

CREATE FUNCTION packed_ge(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ge(packed, packed) IS 'implementation of >= operator';
CREATE OPERATOR >= (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (packed, packed) IS 'greater than or equal';

CREATE FUNCTION packed_ge(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ge(packed, zoned) IS 'implementation of >= operator';
CREATE OPERATOR >= (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (packed, zoned) IS 'greater than or equal';

CREATE FUNCTION packed_ge(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ge(zoned, packed) IS 'implementation of >= operator';
CREATE OPERATOR >= (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (zoned, packed) IS 'greater than or equal';

CREATE FUNCTION packed_ge(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_ge(zoned, zoned) IS 'implementation of >= operator';
CREATE OPERATOR >= (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (zoned, zoned) IS 'greater than or equal';

CREATE FUNCTION packed_sign_ge(packed, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ge(packed, packed) IS 'implementation of *>= operator';
CREATE OPERATOR *>= (
    LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_sign_ge, COMMUTATOR = *<=, NEGATOR = *<,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR *>= (packed, packed) IS 'greater than or equal, in the sign collation';

CREATE FUNCTION packed_sign_ge(packed, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ge(packed, zoned) IS 'implementation of *>= operator';
CREATE OPERATOR *>= (
    LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_sign_ge, COMMUTATOR = *<=, NEGATOR = *<,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR *>= (packed, zoned) IS 'greater than or equal, in the sign collation';

CREATE FUNCTION packed_sign_ge(zoned, packed) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ge(zoned, packed) IS 'implementation of *>= operator';
CREATE OPERATOR *>= (
    LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_sign_ge, COMMUTATOR = *<=, NEGATOR = *<,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR *>= (zoned, packed) IS 'greater than or equal, in the sign collation';

CREATE FUNCTION packed_sign_ge(zoned, zoned) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_sign_ge(zoned, zoned) IS 'implementation of *>= operator';
CREATE OPERATOR *>= (
    LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_sign_ge, COMMUTATOR = *<=, NEGATOR = *<,
    RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR *>= (zoned, zoned) IS 'greater than or equal, in the sign collation';

CREATE FUNCTION packed_add(packed, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_add(packed, packed) IS 'implementation of + operator';
CREATE OPERATOR + (LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_add, COMMUTATOR = +);
COMMENT ON OPERATOR + (packed, packed) IS 'add';

CREATE FUNCTION packed_add(packed, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_add(packed, zoned) IS 'implementation of + operator';
CREATE OPERATOR + (LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_add, COMMUTATOR = +);
COMMENT ON OPERATOR + (packed, zoned) IS 'add';

CREATE FUNCTION packed_add(zoned, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_add(zoned, packed) IS 'implementation of + operator';
CREATE OPERATOR + (LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_add, COMMUTATOR = +);
COMMENT ON OPERATOR + (zoned, packed) IS 'add';

CREATE FUNCTION packed_add(zoned, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_add(zoned, zoned) IS 'implementation of + operator';
CREATE OPERATOR + (LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_add, COMMUTATOR = +);
COMMENT ON OPERATOR + (zoned, zoned) IS 'add';

CREATE FUNCTION packed_subtract(packed, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_subtract(packed, packed) IS 'implementation of - operator';
CREATE OPERATOR - (LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_subtract);
COMMENT ON OPERATOR - (packed, packed) IS 'subtract';

CREATE FUNCTION packed_subtract(packed, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_subtract(packed, zoned) IS 'implementation of - operator';
CREATE OPERATOR - (LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_subtract);
COMMENT ON OPERATOR - (packed, zoned) IS 'subtract';

CREATE FUNCTION packed_subtract(zoned, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_subtract(zoned, packed) IS 'implementation of - operator';
CREATE OPERATOR - (LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_subtract);
COMMENT ON OPERATOR - (zoned, packed) IS 'subtract';

CREATE FUNCTION packed_subtract(zoned, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_subtract(zoned, zoned) IS 'implementation of - operator';
CREATE OPERATOR - (LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_subtract);
COMMENT ON OPERATOR - (zoned, zoned) IS 'subtract';

CREATE FUNCTION packed_multiply(packed, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_multiply(packed, packed) IS 'implementation of * operator';
CREATE OPERATOR * (LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_multiply, COMMUTATOR = *);
COMMENT ON OPERATOR * (packed, packed) IS 'multiply';

CREATE FUNCTION packed_multiply(packed, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_multiply(packed, zoned) IS 'implementation of * operator';
CREATE OPERATOR * (LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_multiply, COMMUTATOR = *);
COMMENT ON OPERATOR * (packed, zoned) IS 'multiply';

CREATE FUNCTION packed_multiply(zoned, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_multiply(zoned, packed) IS 'implementation of * operator';
CREATE OPERATOR * (LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_multiply, COMMUTATOR = *);
COMMENT ON OPERATOR * (zoned, packed) IS 'multiply';

CREATE FUNCTION packed_multiply(zoned, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_multiply(zoned, zoned) IS 'implementation of * operator';
CREATE OPERATOR * (LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_multiply, COMMUTATOR = *);
COMMENT ON OPERATOR * (zoned, zoned) IS 'multiply';

CREATE FUNCTION packed_divide(packed, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_divide(packed, packed) IS 'implementation of / operator';
CREATE OPERATOR / (LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_divide);
COMMENT ON OPERATOR / (packed, packed) IS 'divide';

CREATE FUNCTION packed_divide(packed, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_divide(packed, zoned) IS 'implementation of / operator';
CREATE OPERATOR / (LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_divide);
COMMENT ON OPERATOR / (packed, zoned) IS 'divide';

CREATE FUNCTION packed_divide(zoned, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_divide(zoned, packed) IS 'implementation of / operator';
CREATE OPERATOR / (LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_divide);
COMMENT ON OPERATOR / (zoned, packed) IS 'divide';

CREATE FUNCTION packed_divide(zoned, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_divide(zoned, zoned) IS 'implementation of / operator';
CREATE OPERATOR / (LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_divide);
COMMENT ON OPERATOR / (zoned, zoned) IS 'divide';

CREATE FUNCTION packed_remainder(packed, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_remainder(packed, packed) IS 'implementation of % operator';
CREATE OPERATOR % (LEFTARG = packed, RIGHTARG = packed, FUNCTION = packed_remainder);
COMMENT ON OPERATOR % (packed, packed) IS 'remainder';

CREATE FUNCTION packed_remainder(packed, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_remainder(packed, zoned) IS 'implementation of % operator';
CREATE OPERATOR % (LEFTARG = packed, RIGHTARG = zoned, FUNCTION = packed_remainder);
COMMENT ON OPERATOR % (packed, zoned) IS 'remainder';

CREATE FUNCTION packed_remainder(zoned, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_remainder(zoned, packed) IS 'implementation of % operator';
CREATE OPERATOR % (LEFTARG = zoned, RIGHTARG = packed, FUNCTION = packed_remainder);
COMMENT ON OPERATOR % (zoned, packed) IS 'remainder';

CREATE FUNCTION packed_remainder(zoned, zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_operator_support;
COMMENT ON FUNCTION packed_remainder(zoned, zoned) IS 'implementation of % operator';
CREATE OPERATOR % (LEFTARG = zoned, RIGHTARG = zoned, FUNCTION = packed_remainder);
COMMENT ON OPERATOR % (zoned, zoned) IS 'remainder';

CREATE FUNCTION packed_negate(packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_negate(packed) IS 'implementation of - operator';

CREATE FUNCTION packed_negate(zoned) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_negate(zoned) IS 'implementation of - operator';
CREATE OPERATOR - (RIGHTARG = packed, FUNCTION = packed_negate);
CREATE OPERATOR - (RIGHTARG = zoned, FUNCTION = packed_negate);
COMMENT ON OPERATOR - (NONE, packed) IS 'negate';
COMMENT ON OPERATOR - (NONE, zoned) IS 'negate';

