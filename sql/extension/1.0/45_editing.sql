-- Report formatting
--
-- The arguments are in the order of the signatures in src/pg/edit/ed.c. NULL is the default of
-- scale and digits, so nothing here is STRICT; any other NULL gives NULL.

CREATE FUNCTION ed(value packed, pattern text,
    blank_when_zero boolean DEFAULT false, decimal_comma boolean DEFAULT false,
    overflow text DEFAULT 'error', currency text DEFAULT '$',
    scale int4 DEFAULT NULL, digits int4 DEFAULT NULL,
    language text DEFAULT 'auto', codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_ed'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION ed(packed, text, boolean, boolean, text, text, int4, int4, text, text) IS
    'prints a value through a COBOL or PL/I picture, a DFSORT mask or an ED pattern in hex';

CREATE FUNCTION ed(value packed, pattern bytea,
    blank_when_zero boolean DEFAULT false, decimal_comma boolean DEFAULT false,
    overflow text DEFAULT 'error', currency text DEFAULT '$',
    scale int4 DEFAULT NULL, digits int4 DEFAULT NULL,
    language text DEFAULT 'auto', codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_ed_bytea'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION ed(packed, bytea, boolean, boolean, text, text, int4, int4, text, text) IS
    'prints a value through an ED pattern';

CREATE FUNCTION edmk(value packed, pattern text,
    symbol text DEFAULT '$', blank_when_zero boolean DEFAULT false,
    decimal_comma boolean DEFAULT false, overflow text DEFAULT 'error',
    scale int4 DEFAULT NULL, codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_edmk'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION edmk(packed, text, text, boolean, boolean, text, int4, text) IS
    'prints a value through an ED pattern in hex, with a floating symbol';

CREATE FUNCTION edmk(value packed, pattern bytea,
    symbol text DEFAULT '$', blank_when_zero boolean DEFAULT false,
    decimal_comma boolean DEFAULT false, overflow text DEFAULT 'error',
    scale int4 DEFAULT NULL, codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME', 'packed_edmk_bytea'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION edmk(packed, bytea, text, boolean, boolean, text, int4, text) IS
    'prints a value through an ED pattern, with a floating symbol';

CREATE FUNCTION deedit(printed text, picture text,
    blank_when_zero boolean DEFAULT false, decimal_comma boolean DEFAULT false,
    currency text DEFAULT '$', scale int4 DEFAULT NULL,
    digits int4 DEFAULT NULL, language text DEFAULT 'auto',
    codepage text DEFAULT 'cp037') RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_deedit'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION deedit(text, text, boolean, boolean, text, int4, int4, text, text) IS
    'reads back a figure that a picture, a DFSORT mask or an ED pattern in hex printed';

CREATE FUNCTION deedit(printed text, picture bytea,
    blank_when_zero boolean DEFAULT false, decimal_comma boolean DEFAULT false,
    currency text DEFAULT '$', scale int4 DEFAULT NULL,
    digits int4 DEFAULT NULL, language text DEFAULT 'auto',
    codepage text DEFAULT 'cp037') RETURNS packed
    AS 'MODULE_PATHNAME', 'packed_deedit_bytea'
    LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION deedit(text, bytea, boolean, boolean, text, int4, int4, text, text) IS
    'reads back a figure that an ED pattern printed';
