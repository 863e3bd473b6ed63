
-- Text

CREATE FUNCTION ebcdic_decode(bytes bytea, codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ebcdic_decode(bytea, text) IS 'translate bytes in a code page to text';

CREATE FUNCTION ebcdic_encode(string text, codepage text DEFAULT 'cp037') RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ebcdic_encode(text, text) IS
    'translate text to a code page; ordering by the result is the EBCDIC collating sequence';

CREATE FUNCTION ebcdic_show(bytes bytea, codepage text DEFAULT 'cp037') RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ebcdic_show(bytea, text) IS 'print any bytes, with controls by mnemonic';

CREATE FUNCTION ebcdic_control_list()
    RETURNS TABLE (byte text, code_point text, mnemonic text, name text, other_mnemonic text)
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 65;
COMMENT ON FUNCTION ebcdic_control_list() IS 'rows of the view ebcdic_controls';

CREATE VIEW ebcdic_controls AS SELECT * FROM ebcdic_control_list();
COMMENT ON VIEW ebcdic_controls IS 'EBCDIC control characters and their Unicode code points';
GRANT SELECT ON ebcdic_controls TO PUBLIC;
