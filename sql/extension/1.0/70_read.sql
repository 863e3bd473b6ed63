
-- Reading files

-- Volatile and parallel unsafe, because it can write a reject table.
CREATE FUNCTION mainframe_read(row_type anyelement, data bytea, options jsonb DEFAULT '{}')
RETURNS SETOF anyelement
AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE CALLED ON NULL INPUT PARALLEL UNSAFE;

COMMENT ON FUNCTION mainframe_read(anyelement, bytea, jsonb) IS
'the records of a mainframe file, as rows of the first argument''s type';
