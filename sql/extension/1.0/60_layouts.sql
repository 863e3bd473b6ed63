
-- Copybooks and layouts

CREATE FUNCTION mainframe_layout(copybook text, options jsonb DEFAULT '{}') RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION mainframe_layout(text, jsonb) IS
    'always true; as a CHECK constraint, keeps a copybook and its options with a table';

CREATE FUNCTION copybook_fields(copybook text, options jsonb DEFAULT '{}')
    RETURNS TABLE (name text, path text, level integer, byte_offset integer, byte_length integer,
                   picture text, usage text, occurs integer, column_name text, sql_type text,
                   occurs_minimum integer, depending_on text, redefines text,
                   nibble_offset integer, nibble_length integer, line integer)
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE ROWS 50;
COMMENT ON FUNCTION copybook_fields(text, jsonb) IS
    'list the items of a copybook, with their places and their columns';

CREATE FUNCTION copybook_ddl(table_name text, copybook text, options jsonb DEFAULT '{}') RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL RESTRICTED;
COMMENT ON FUNCTION copybook_ddl(text, text, jsonb) IS
    'the statements that mainframe_create_table would run';

CREATE FUNCTION mainframe_create_table(table_name text, copybook text, options jsonb DEFAULT '{}')
    RETURNS regclass
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE CALLED ON NULL INPUT PARALLEL UNSAFE;
COMMENT ON FUNCTION mainframe_create_table(text, text, jsonb) IS
    'create a table, or a foreign table over a file, from a copybook';
