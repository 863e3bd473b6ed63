-- Casts. No function takes the name of a built-in one, such as int4, which it could capture.
-- No cast to a float is implicit: round(amount) would become a float.

CREATE FUNCTION packed_typmod_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_typmod_support(internal) IS 'planner support for the typmod casts';

CREATE FUNCTION packed_from_packed(packed, int4) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_from_decimal'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_typmod_support;
COMMENT ON FUNCTION packed_from_packed(packed, int4) IS 'convert packed to packed';
CREATE CAST (packed AS packed) WITH FUNCTION packed_from_packed(packed, int4) AS IMPLICIT;

CREATE FUNCTION packed_from_zoned(zoned, int4) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_from_decimal' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_zoned(zoned, int4) IS 'convert zoned to packed';
CREATE CAST (zoned AS packed) WITH FUNCTION packed_from_zoned(zoned, int4) AS IMPLICIT;

CREATE FUNCTION packed_from_int2(int2) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_int2(int2) IS 'convert int2 to packed';
CREATE CAST (int2 AS packed) WITH FUNCTION packed_from_int2(int2) AS IMPLICIT;

CREATE FUNCTION packed_from_int4(int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_int4(int4) IS 'convert int4 to packed';
CREATE CAST (int4 AS packed) WITH FUNCTION packed_from_int4(int4) AS IMPLICIT;

CREATE FUNCTION packed_from_int8(int8) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_int8(int8) IS 'convert int8 to packed';
CREATE CAST (int8 AS packed) WITH FUNCTION packed_from_int8(int8) AS IMPLICIT;

CREATE FUNCTION packed_from_numeric(numeric, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_numeric(numeric, int4) IS 'convert numeric to packed';
CREATE CAST (numeric AS packed) WITH FUNCTION packed_from_numeric(numeric, int4) AS IMPLICIT;

CREATE FUNCTION packed_from_float4(float4, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_float4(float4, int4) IS 'convert float4 to packed';
CREATE CAST (float4 AS packed) WITH FUNCTION packed_from_float4(float4, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_float8(float8, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_float8(float8, int4) IS 'convert float8 to packed';
CREATE CAST (float8 AS packed) WITH FUNCTION packed_from_float8(float8, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_text(text, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_text(text, int4) IS 'convert text to packed';
CREATE CAST (text AS packed) WITH FUNCTION packed_from_text(text, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_varchar(varchar, int4) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_from_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_varchar(varchar, int4) IS 'convert varchar to packed';
CREATE CAST (varchar AS packed) WITH FUNCTION packed_from_varchar(varchar, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_bpchar(bpchar, int4) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_from_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_bpchar(bpchar, int4) IS 'convert bpchar to packed';
CREATE CAST (bpchar AS packed) WITH FUNCTION packed_from_bpchar(bpchar, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_bytea(bytea, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_bytea(bytea, int4) IS 'convert bytea to packed';
CREATE CAST (bytea AS packed) WITH FUNCTION packed_from_bytea(bytea, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_bit(bit, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_bit(bit, int4) IS 'convert bit to packed';
CREATE CAST (bit AS packed) WITH FUNCTION packed_from_bit(bit, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_varbit(varbit, int4) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_from_bit' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_varbit(varbit, int4) IS 'convert varbit to packed';
CREATE CAST (varbit AS packed) WITH FUNCTION packed_from_varbit(varbit, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_to_numeric(packed) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_numeric(packed) IS 'convert packed to numeric';
CREATE CAST (packed AS numeric) WITH FUNCTION packed_to_numeric(packed) AS IMPLICIT;

CREATE FUNCTION packed_to_int2(packed) RETURNS int2
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_int2(packed) IS 'convert packed to int2';
CREATE CAST (packed AS int2) WITH FUNCTION packed_to_int2(packed) AS ASSIGNMENT;

CREATE FUNCTION packed_to_int4(packed) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_int4(packed) IS 'convert packed to int4';
CREATE CAST (packed AS int4) WITH FUNCTION packed_to_int4(packed) AS ASSIGNMENT;

CREATE FUNCTION packed_to_int8(packed) RETURNS int8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_int8(packed) IS 'convert packed to int8';
CREATE CAST (packed AS int8) WITH FUNCTION packed_to_int8(packed) AS ASSIGNMENT;

CREATE FUNCTION packed_to_float4(packed) RETURNS float4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_float4(packed) IS 'convert packed to float4';
CREATE CAST (packed AS float4) WITH FUNCTION packed_to_float4(packed) AS ASSIGNMENT;

CREATE FUNCTION packed_to_float8(packed) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_float8(packed) IS 'convert packed to float8';
CREATE CAST (packed AS float8) WITH FUNCTION packed_to_float8(packed) AS ASSIGNMENT;

CREATE FUNCTION packed_to_json(packed) RETURNS json
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_json(packed) IS 'convert packed to json';
CREATE CAST (packed AS json) WITH FUNCTION packed_to_json(packed) ;

CREATE FUNCTION packed_to_jsonb(packed) RETURNS jsonb
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_jsonb(packed) IS 'convert packed to jsonb';
CREATE CAST (packed AS jsonb) WITH FUNCTION packed_to_jsonb(packed) ;

CREATE FUNCTION packed_to_bytea(packed) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_bytea(packed) IS 'convert packed to bytea';
CREATE CAST (packed AS bytea) WITH FUNCTION packed_to_bytea(packed) ;

CREATE FUNCTION zoned_from_packed(packed, int4) RETURNS zoned
    AS 'MODULE_PATHNAME', 'zoned_from_decimal' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_packed(packed, int4) IS 'convert packed to zoned';
CREATE CAST (packed AS zoned) WITH FUNCTION zoned_from_packed(packed, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_zoned(zoned, int4) RETURNS zoned
    AS 'MODULE_PATHNAME', 'zoned_from_decimal'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE SUPPORT packed_typmod_support;
COMMENT ON FUNCTION zoned_from_zoned(zoned, int4) IS 'convert zoned to zoned';
CREATE CAST (zoned AS zoned) WITH FUNCTION zoned_from_zoned(zoned, int4) AS IMPLICIT;

CREATE FUNCTION zoned_from_int2(int2) RETURNS zoned
    AS 'MODULE_PATHNAME', 'packed_from_int2' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_int2(int2) IS 'convert int2 to zoned';
CREATE CAST (int2 AS zoned) WITH FUNCTION zoned_from_int2(int2) AS IMPLICIT;

CREATE FUNCTION zoned_from_int4(int4) RETURNS zoned
    AS 'MODULE_PATHNAME', 'packed_from_int4' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_int4(int4) IS 'convert int4 to zoned';
CREATE CAST (int4 AS zoned) WITH FUNCTION zoned_from_int4(int4) AS IMPLICIT;

CREATE FUNCTION zoned_from_int8(int8) RETURNS zoned
    AS 'MODULE_PATHNAME', 'packed_from_int8' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_int8(int8) IS 'convert int8 to zoned';
CREATE CAST (int8 AS zoned) WITH FUNCTION zoned_from_int8(int8) AS IMPLICIT;

CREATE FUNCTION zoned_from_numeric(numeric, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_numeric(numeric, int4) IS 'convert numeric to zoned';
CREATE CAST (numeric AS zoned) WITH FUNCTION zoned_from_numeric(numeric, int4) AS IMPLICIT;

CREATE FUNCTION zoned_from_float4(float4, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_float4(float4, int4) IS 'convert float4 to zoned';
CREATE CAST (float4 AS zoned) WITH FUNCTION zoned_from_float4(float4, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_float8(float8, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_float8(float8, int4) IS 'convert float8 to zoned';
CREATE CAST (float8 AS zoned) WITH FUNCTION zoned_from_float8(float8, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_text(text, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_text(text, int4) IS 'convert text to zoned';
CREATE CAST (text AS zoned) WITH FUNCTION zoned_from_text(text, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_varchar(varchar, int4) RETURNS zoned
    AS 'MODULE_PATHNAME', 'zoned_from_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_varchar(varchar, int4) IS 'convert varchar to zoned';
CREATE CAST (varchar AS zoned) WITH FUNCTION zoned_from_varchar(varchar, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_bpchar(bpchar, int4) RETURNS zoned
    AS 'MODULE_PATHNAME', 'zoned_from_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_bpchar(bpchar, int4) IS 'convert bpchar to zoned';
CREATE CAST (bpchar AS zoned) WITH FUNCTION zoned_from_bpchar(bpchar, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_bytea(bytea, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_bytea(bytea, int4) IS 'convert bytea to zoned';
CREATE CAST (bytea AS zoned) WITH FUNCTION zoned_from_bytea(bytea, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_bit(bit, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_bit(bit, int4) IS 'convert bit to zoned';
CREATE CAST (bit AS zoned) WITH FUNCTION zoned_from_bit(bit, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_varbit(varbit, int4) RETURNS zoned
    AS 'MODULE_PATHNAME', 'zoned_from_bit' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_varbit(varbit, int4) IS 'convert varbit to zoned';
CREATE CAST (varbit AS zoned) WITH FUNCTION zoned_from_varbit(varbit, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_to_numeric(zoned) RETURNS numeric
    AS 'MODULE_PATHNAME', 'packed_to_numeric' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_numeric(zoned) IS 'convert zoned to numeric';
CREATE CAST (zoned AS numeric) WITH FUNCTION zoned_to_numeric(zoned) AS IMPLICIT;

CREATE FUNCTION zoned_to_int2(zoned) RETURNS int2
    AS 'MODULE_PATHNAME', 'packed_to_int2' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_int2(zoned) IS 'convert zoned to int2';
CREATE CAST (zoned AS int2) WITH FUNCTION zoned_to_int2(zoned) AS ASSIGNMENT;

CREATE FUNCTION zoned_to_int4(zoned) RETURNS int4
    AS 'MODULE_PATHNAME', 'packed_to_int4' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_int4(zoned) IS 'convert zoned to int4';
CREATE CAST (zoned AS int4) WITH FUNCTION zoned_to_int4(zoned) AS ASSIGNMENT;

CREATE FUNCTION zoned_to_int8(zoned) RETURNS int8
    AS 'MODULE_PATHNAME', 'packed_to_int8' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_int8(zoned) IS 'convert zoned to int8';
CREATE CAST (zoned AS int8) WITH FUNCTION zoned_to_int8(zoned) AS ASSIGNMENT;

CREATE FUNCTION zoned_to_float4(zoned) RETURNS float4
    AS 'MODULE_PATHNAME', 'packed_to_float4' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_float4(zoned) IS 'convert zoned to float4';
CREATE CAST (zoned AS float4) WITH FUNCTION zoned_to_float4(zoned) AS ASSIGNMENT;

CREATE FUNCTION zoned_to_float8(zoned) RETURNS float8
    AS 'MODULE_PATHNAME', 'packed_to_float8' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_float8(zoned) IS 'convert zoned to float8';
CREATE CAST (zoned AS float8) WITH FUNCTION zoned_to_float8(zoned) AS ASSIGNMENT;

CREATE FUNCTION zoned_to_json(zoned) RETURNS json
    AS 'MODULE_PATHNAME', 'packed_to_json' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_json(zoned) IS 'convert zoned to json';
CREATE CAST (zoned AS json) WITH FUNCTION zoned_to_json(zoned) ;

CREATE FUNCTION zoned_to_jsonb(zoned) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'packed_to_jsonb' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_jsonb(zoned) IS 'convert zoned to jsonb';
CREATE CAST (zoned AS jsonb) WITH FUNCTION zoned_to_jsonb(zoned) ;

CREATE FUNCTION zoned_to_bytea(zoned) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_bytea(zoned) IS 'convert zoned to bytea';
CREATE CAST (zoned AS bytea) WITH FUNCTION zoned_to_bytea(zoned) ;

