
-- Rounding and printing a numeric that has more decimals than packed holds

CREATE FUNCTION decimal_round(v numeric, scale int4, rounding text) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_round_numeric' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_round(numeric, int4, text) IS
    'the value at a scale, by a COBOL rounding mode';

-- A default for the rounding would make a call of a user's own decimal_round(numeric, int4)
-- ambiguous. A variadic function gives way to it.
CREATE FUNCTION decimal_round(v numeric, VARIADIC scale int4[]) RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_round_numeric_nearest' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_round(numeric, int4[]) IS
    'the value at one scale, rounded to the nearest and away from zero';

-- With a pattern of type text, these would make a call of a user's own ed(numeric, text) ambiguous.
-- With varchar, they would take ed(zoned, varchar) away from the forms for packed. No argument
-- matches a domain exactly, so it does neither.

CREATE DOMAIN ed_pattern AS text;
COMMENT ON DOMAIN ed_pattern IS 'the pattern with which ed or edmk prints a numeric';

CREATE FUNCTION ed(value numeric, pattern ed_pattern,
    blank_when_zero boolean DEFAULT false, decimal_comma boolean DEFAULT false,
    overflow text DEFAULT 'error', currency text DEFAULT '$',
    scale int4 DEFAULT NULL, digits int4 DEFAULT NULL,
    language text DEFAULT 'auto', codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_ed_numeric'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION ed(numeric, ed_pattern, boolean, boolean, text, text, int4, int4, text, text) IS
    'prints a value through a COBOL or PL/I picture, a DFSORT mask or an ED pattern in hex';

CREATE FUNCTION ed(value numeric, pattern bytea,
    blank_when_zero boolean DEFAULT false, decimal_comma boolean DEFAULT false,
    overflow text DEFAULT 'error', currency text DEFAULT '$',
    scale int4 DEFAULT NULL, digits int4 DEFAULT NULL,
    language text DEFAULT 'auto', codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_ed_numeric_bytea'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION ed(numeric, bytea, boolean, boolean, text, text, int4, int4, text, text) IS
    'prints a value through an ED pattern';

CREATE FUNCTION edmk(value numeric, pattern ed_pattern,
    symbol text DEFAULT '$', blank_when_zero boolean DEFAULT false,
    decimal_comma boolean DEFAULT false, overflow text DEFAULT 'error',
    scale int4 DEFAULT NULL, codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_edmk_numeric'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION edmk(numeric, ed_pattern, text, boolean, boolean, text, int4, text) IS
    'prints a value through an ED pattern in hex, with a floating symbol';

CREATE FUNCTION edmk(value numeric, pattern bytea,
    symbol text DEFAULT '$', blank_when_zero boolean DEFAULT false,
    decimal_comma boolean DEFAULT false, overflow text DEFAULT 'error',
    scale int4 DEFAULT NULL, codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_edmk_numeric_bytea'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION edmk(numeric, bytea, text, boolean, boolean, text, int4, text) IS
    'prints a value through an ED pattern, with a floating symbol';

CREATE FUNCTION packed_ed_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_ed_support(internal) IS
    'planner support: passes a numeric to ed and edmk without a cast';
ALTER FUNCTION ed(packed, text, boolean, boolean, text, text, int4, int4, text, text)
    SUPPORT packed_ed_support;
ALTER FUNCTION edmk(packed, text, text, boolean, boolean, text, int4, text)
    SUPPORT packed_ed_support;
