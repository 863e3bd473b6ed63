
-- Copybooks as bytes, in any usual encoding

CREATE FUNCTION copybook_fields(copybook bytea, options jsonb DEFAULT '{}')
    RETURNS TABLE (name text, path text, level integer, byte_offset integer, byte_length integer,
                   picture text, usage text, occurs integer, column_name text, sql_type text,
                   occurs_minimum integer, depending_on text, redefines text,
                   nibble_offset integer, nibble_length integer, line integer)
    AS 'MODULE_PATHNAME', 'copybook_fields_bytea' LANGUAGE C STABLE STRICT PARALLEL SAFE ROWS 50;
COMMENT ON FUNCTION copybook_fields(bytea, jsonb) IS
    'list the items of a copybook in any usual encoding, with their places and their columns';

CREATE FUNCTION copybook_ddl(table_name text, copybook bytea, options jsonb DEFAULT '{}')
    RETURNS text
    AS 'MODULE_PATHNAME', 'copybook_ddl_bytea' LANGUAGE C STABLE STRICT PARALLEL RESTRICTED;
COMMENT ON FUNCTION copybook_ddl(text, bytea, jsonb) IS
    'the statements that mainframe_create_table would run';

CREATE FUNCTION mainframe_create_table(table_name text, copybook bytea, options jsonb DEFAULT '{}')
    RETURNS regclass
    AS 'MODULE_PATHNAME', 'mainframe_create_table_bytea'
    LANGUAGE C VOLATILE CALLED ON NULL INPUT PARALLEL UNSAFE;
COMMENT ON FUNCTION mainframe_create_table(text, bytea, jsonb) IS
    'create a table, or a foreign table over a file, from a copybook in any usual encoding';

CREATE FUNCTION mainframe_inspect(copybook bytea, sample bytea, options jsonb DEFAULT '{}')
    RETURNS TABLE (subject text, finding text, valid bigint, blank bigint, bad bigint,
                   samples text[], options jsonb)
    AS 'MODULE_PATHNAME', 'mainframe_inspect_bytea' LANGUAGE C STABLE STRICT PARALLEL SAFE ROWS 50;
COMMENT ON FUNCTION mainframe_inspect(bytea, bytea, jsonb) IS
    'find the options that read a file from its first part, and count good and bad values by field';
