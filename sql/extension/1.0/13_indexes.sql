-- Operator classes. Each family holds both types. None claims equal images, so btrees do not
-- deduplicate: values that compare equal may differ in scale and sign code.

CREATE OPERATOR FAMILY packed_ops USING btree;
CREATE OPERATOR FAMILY packed_sign_ops USING btree;
CREATE OPERATOR FAMILY packed_ops USING hash;
CREATE OPERATOR FAMILY packed_minmax_ops USING brin;

CREATE FUNCTION packed_sortsupport(internal) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sortsupport(internal) IS 'sort support';

CREATE FUNCTION packed_sign_sortsupport(internal) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sign_sortsupport(internal) IS 'sort support';

CREATE FUNCTION packed_cmp(packed, packed) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_cmp(packed, packed) IS 'less-equal-greater';

CREATE FUNCTION packed_sign_cmp(packed, packed) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sign_cmp(packed, packed) IS 'less-equal-greater, in the sign collation';

CREATE FUNCTION packed_cmp(packed, zoned) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_cmp(packed, zoned) IS 'less-equal-greater';

CREATE FUNCTION packed_sign_cmp(packed, zoned) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sign_cmp(packed, zoned) IS 'less-equal-greater, in the sign collation';

CREATE FUNCTION packed_in_range(packed, packed, packed, bool, bool) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_in_range(packed, packed, packed, bool, bool) IS 'window RANGE support';

CREATE FUNCTION packed_hash(packed) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_hash(packed) IS 'hash';

CREATE FUNCTION packed_hash_extended(packed, int8) RETURNS int8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_hash_extended(packed, int8) IS 'hash';

CREATE OPERATOR CLASS packed_ops DEFAULT FOR TYPE packed USING btree FAMILY packed_ops AS
    OPERATOR 1 < (packed, packed), OPERATOR 2 <= (packed, packed), OPERATOR 3 = (packed, packed),
    OPERATOR 4 >= (packed, packed), OPERATOR 5 > (packed, packed),
    FUNCTION 1 packed_cmp(packed, packed), FUNCTION 2 packed_sortsupport(internal),
    FUNCTION 3 (packed, packed) packed_in_range(packed, packed, packed, bool, bool);

CREATE OPERATOR CLASS packed_sign_ops FOR TYPE packed USING btree FAMILY packed_sign_ops AS
    OPERATOR 1 *< (packed, packed), OPERATOR 2 *<= (packed, packed), OPERATOR 3 *= (packed, packed),
    OPERATOR 4 *>= (packed, packed), OPERATOR 5 *> (packed, packed),
    FUNCTION 1 packed_sign_cmp(packed, packed), FUNCTION 2 packed_sign_sortsupport(internal);

CREATE OPERATOR CLASS packed_ops DEFAULT FOR TYPE packed USING hash FAMILY packed_ops AS
    OPERATOR 1 =, FUNCTION 1 packed_hash(packed), FUNCTION 2 packed_hash_extended(packed, int8);

CREATE OPERATOR CLASS packed_minmax_ops DEFAULT FOR TYPE packed USING brin FAMILY packed_minmax_ops AS
    OPERATOR 1 < (packed, packed), OPERATOR 2 <= (packed, packed), OPERATOR 3 = (packed, packed),
    OPERATOR 4 >= (packed, packed), OPERATOR 5 > (packed, packed),
    FUNCTION 1 brin_minmax_opcinfo(internal),
    FUNCTION 2 brin_minmax_add_value(internal, internal, internal, internal),
    FUNCTION 3 brin_minmax_consistent(internal, internal, internal),
    FUNCTION 4 brin_minmax_union(internal, internal, internal);

ALTER OPERATOR FAMILY packed_ops USING btree ADD
    OPERATOR 1 < (packed, zoned), OPERATOR 2 <= (packed, zoned), OPERATOR 3 = (packed, zoned),
    OPERATOR 4 >= (packed, zoned), OPERATOR 5 > (packed, zoned),
    FUNCTION 1 packed_cmp(packed, zoned);

ALTER OPERATOR FAMILY packed_sign_ops USING btree ADD
    OPERATOR 1 *< (packed, zoned), OPERATOR 2 *<= (packed, zoned), OPERATOR 3 *= (packed, zoned),
    OPERATOR 4 *>= (packed, zoned), OPERATOR 5 *> (packed, zoned),
    FUNCTION 1 packed_sign_cmp(packed, zoned);
ALTER OPERATOR FAMILY packed_ops USING hash ADD OPERATOR 1 = (packed, zoned);

ALTER OPERATOR FAMILY packed_minmax_ops USING brin ADD
    OPERATOR 1 < (packed, zoned), OPERATOR 2 <= (packed, zoned), OPERATOR 3 = (packed, zoned),
    OPERATOR 4 >= (packed, zoned), OPERATOR 5 > (packed, zoned);

CREATE FUNCTION packed_cmp(zoned, packed) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_cmp(zoned, packed) IS 'less-equal-greater';

CREATE FUNCTION packed_sign_cmp(zoned, packed) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sign_cmp(zoned, packed) IS 'less-equal-greater, in the sign collation';

CREATE FUNCTION packed_cmp(zoned, zoned) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_cmp(zoned, zoned) IS 'less-equal-greater';

CREATE FUNCTION packed_sign_cmp(zoned, zoned) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sign_cmp(zoned, zoned) IS 'less-equal-greater, in the sign collation';

CREATE FUNCTION packed_in_range(zoned, zoned, packed, bool, bool) RETURNS bool
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_in_range(zoned, zoned, packed, bool, bool) IS 'window RANGE support';

CREATE FUNCTION packed_hash(zoned) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_hash(zoned) IS 'hash';

CREATE FUNCTION packed_hash_extended(zoned, int8) RETURNS int8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_hash_extended(zoned, int8) IS 'hash';

CREATE OPERATOR CLASS zoned_ops DEFAULT FOR TYPE zoned USING btree FAMILY packed_ops AS
    OPERATOR 1 < (zoned, zoned), OPERATOR 2 <= (zoned, zoned), OPERATOR 3 = (zoned, zoned),
    OPERATOR 4 >= (zoned, zoned), OPERATOR 5 > (zoned, zoned), FUNCTION 1 packed_cmp(zoned, zoned),
    FUNCTION 2 packed_sortsupport(internal),
    FUNCTION 3 (zoned, packed) packed_in_range(zoned, zoned, packed, bool, bool);

CREATE OPERATOR CLASS zoned_sign_ops FOR TYPE zoned USING btree FAMILY packed_sign_ops AS
    OPERATOR 1 *< (zoned, zoned), OPERATOR 2 *<= (zoned, zoned), OPERATOR 3 *= (zoned, zoned),
    OPERATOR 4 *>= (zoned, zoned), OPERATOR 5 *> (zoned, zoned),
    FUNCTION 1 packed_sign_cmp(zoned, zoned), FUNCTION 2 packed_sign_sortsupport(internal);

CREATE OPERATOR CLASS zoned_ops DEFAULT FOR TYPE zoned USING hash FAMILY packed_ops AS
    OPERATOR 1 =, FUNCTION 1 packed_hash(zoned), FUNCTION 2 packed_hash_extended(zoned, int8);

CREATE OPERATOR CLASS zoned_minmax_ops DEFAULT FOR TYPE zoned USING brin FAMILY packed_minmax_ops AS
    OPERATOR 1 < (zoned, zoned), OPERATOR 2 <= (zoned, zoned), OPERATOR 3 = (zoned, zoned),
    OPERATOR 4 >= (zoned, zoned), OPERATOR 5 > (zoned, zoned),
    FUNCTION 1 brin_minmax_opcinfo(internal),
    FUNCTION 2 brin_minmax_add_value(internal, internal, internal, internal),
    FUNCTION 3 brin_minmax_consistent(internal, internal, internal),
    FUNCTION 4 brin_minmax_union(internal, internal, internal);

ALTER OPERATOR FAMILY packed_ops USING btree ADD
    OPERATOR 1 < (zoned, packed), OPERATOR 2 <= (zoned, packed), OPERATOR 3 = (zoned, packed),
    OPERATOR 4 >= (zoned, packed), OPERATOR 5 > (zoned, packed),
    FUNCTION 1 packed_cmp(zoned, packed);

ALTER OPERATOR FAMILY packed_sign_ops USING btree ADD
    OPERATOR 1 *< (zoned, packed), OPERATOR 2 *<= (zoned, packed), OPERATOR 3 *= (zoned, packed),
    OPERATOR 4 *>= (zoned, packed), OPERATOR 5 *> (zoned, packed),
    FUNCTION 1 packed_sign_cmp(zoned, packed);
ALTER OPERATOR FAMILY packed_ops USING hash ADD OPERATOR 1 = (zoned, packed);

ALTER OPERATOR FAMILY packed_minmax_ops USING brin ADD
    OPERATOR 1 < (zoned, packed), OPERATOR 2 <= (zoned, packed), OPERATOR 3 = (zoned, packed),
    OPERATOR 4 >= (zoned, packed), OPERATOR 5 > (zoned, packed);

