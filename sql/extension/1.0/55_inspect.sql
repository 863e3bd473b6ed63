
-- Inspecting a file

CREATE FUNCTION mainframe_inspect(copybook text, sample bytea, options jsonb DEFAULT '{}')
    RETURNS TABLE (subject text, finding text, valid bigint, blank bigint, bad bigint,
                   samples text[], options jsonb)
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE ROWS 50;
COMMENT ON FUNCTION mainframe_inspect(text, bytea, jsonb) IS
    'find the options that read a file from its first part, and count good and bad values by field';
