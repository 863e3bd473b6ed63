
-- Fields

CREATE FUNCTION decode_field(bytes bytea, picture text, dialect text DEFAULT 'ebcdic',
        language text DEFAULT 'auto', blank text DEFAULT 'error',
        float_format text DEFAULT 'auto', decimal_comma boolean DEFAULT false) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decode_field(bytea, text, text, text, text, text, boolean) IS
    'the number in the bytes of a COBOL, PL/I or Burroughs field';

CREATE FUNCTION encode_field(value packed, picture text, dialect text DEFAULT 'ebcdic',
        language text DEFAULT 'auto', rounding text DEFAULT 'prohibited',
        float_format text DEFAULT 'auto', decimal_comma boolean DEFAULT false) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION encode_field(packed, text, text, text, text, text, boolean) IS
    'the bytes of a COBOL, PL/I or Burroughs field that holds a number';

CREATE FUNCTION numin(bytes bytea) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION numin(bytea) IS 'the integer in a right-justified EBCDIC card field';

CREATE FUNCTION numout(value int4) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION numout(int4) IS 'an integer as 12 right-justified EBCDIC characters';

CREATE FUNCTION mainframe_date(value packed, format text, century_start int4 DEFAULT 1950)
    RETURNS date
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mainframe_date(packed, text, int4) IS
    'the date in a number such as YYYYMMDD or CYYDDD; NULL for zero';

CREATE FUNCTION mainframe_date_number(value date, format text, century_start int4 DEFAULT 1950)
    RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mainframe_date_number(date, text, int4) IS
    'a date as a number such as YYYYMMDD or CYYDDD';
