-- The decimal instructions of System/360 and its successors

CREATE FUNCTION s360_ap(a bytea, b bytea, ascii boolean DEFAULT false,
    OUT result bytea, OUT cc int4)
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_ap(bytea, bytea, boolean) IS
    'ADD DECIMAL: a + b in the length of a, and the condition code';

CREATE FUNCTION s360_sp(a bytea, b bytea, ascii boolean DEFAULT false,
    OUT result bytea, OUT cc int4)
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_sp(bytea, bytea, boolean) IS
    'SUBTRACT DECIMAL: a - b in the length of a, and the condition code';

CREATE FUNCTION s360_zap(a bytea, b bytea, ascii boolean DEFAULT false,
    OUT result bytea, OUT cc int4)
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_zap(bytea, bytea, boolean) IS
    'ZERO AND ADD: b in the length of a, and the condition code';

CREATE FUNCTION s360_srp(a bytea, shift int4, round int4 DEFAULT 0,
    OUT result bytea, OUT cc int4)
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_srp(bytea, int4, int4) IS
    'SHIFT AND ROUND DECIMAL: a positive shift is to the left';

CREATE FUNCTION s360_mp(a bytea, b bytea, ascii boolean DEFAULT false) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_mp(bytea, bytea, boolean) IS
    'MULTIPLY DECIMAL: a * b in the length of a';

CREATE FUNCTION s360_dp(a bytea, b bytea, ascii boolean DEFAULT false) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_dp(bytea, bytea, boolean) IS
    'DIVIDE DECIMAL: the quotient of a / b, then a remainder as long as b';

CREATE FUNCTION s360_cp(a bytea, b bytea) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_cp(bytea, bytea) IS
    'COMPARE DECIMAL: 0 if equal, 1 if a is low, 2 if a is high';

CREATE FUNCTION s360_tp(a bytea) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_tp(bytea) IS
    'TEST DECIMAL: 0 if valid, 1 for a bad sign, 2 for a bad digit, 3 for both';

CREATE FUNCTION s360_pack(source bytea, length int4) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_pack(bytea, int4) IS
    'PACK: zoned to packed, unchecked';

CREATE FUNCTION s360_unpk(source bytea, length int4, ascii boolean DEFAULT false) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_unpk(bytea, int4, boolean) IS
    'UNPACK: packed to zoned, unchecked';

CREATE FUNCTION s360_cvb(a bytea) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_cvb(bytea) IS
    'CONVERT TO BINARY: the value of eight packed bytes';

CREATE FUNCTION s360_cvd(value int4, ascii boolean DEFAULT false) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_cvd(int4, boolean) IS
    'CONVERT TO DECIMAL: an integer as eight packed bytes';

CREATE FUNCTION s360_ed(pattern bytea, source bytea, ascii boolean DEFAULT false,
    OUT result bytea, OUT cc int4)
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_ed(bytea, bytea, boolean) IS
    'EDIT: the edited pattern, and the condition code';

CREATE FUNCTION s360_edmk(pattern bytea, source bytea, ascii boolean DEFAULT false,
    OUT result bytea, OUT cc int4, OUT mark int4)
    AS 'MODULE_PATHNAME', 's360_ed' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION s360_edmk(bytea, bytea, boolean) IS
    'EDIT AND MARK: as s360_ed, with the offset of the digit that started significance';
