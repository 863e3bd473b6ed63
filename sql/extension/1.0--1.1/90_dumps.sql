
-- Dumps

CREATE FUNCTION mainframe_dump_hazards()
    RETURNS TABLE (object text, construct text, effect text, rewrite text)
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL RESTRICTED ROWS 10
    SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION mainframe_dump_hazards() IS
    'the objects that a dump and restore would change, and how to write each so that it does not';
