-- The types

CREATE TYPE packed;
CREATE TYPE zoned;

CREATE FUNCTION packed_typmod_in(cstring[]) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION packed_typmod_out(int4) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_typmod_in IS 'I/O typmod';
COMMENT ON FUNCTION packed_typmod_out IS 'I/O typmod';

-- Declares a function of the library for the parts below, where most come in two or four versions
-- that differ only in their types. It is dropped when they are done.
-- Those parts name pg_catalog wherever a function of another role's in this schema could match better.
CREATE PROCEDURE mainframe_declare(signature text, result text, symbol text, description text,
                                   traits text DEFAULT 'STRICT')
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE pg_catalog.format('CREATE FUNCTION %s RETURNS %s AS %L, %L LANGUAGE c IMMUTABLE PARALLEL SAFE %s',
                   signature, result, 'MODULE_PATHNAME', symbol, traits);
    EXECUTE pg_catalog.format('COMMENT ON FUNCTION %s IS %L', signature, description);
END $$;

DO $$
DECLARE
    t text;
BEGIN
    FOREACH t IN ARRAY '{packed,zoned}'::text[] LOOP
        CALL mainframe_declare(t || '_in(cstring, oid, int4)', t, t || '_in', 'I/O');
        CALL mainframe_declare(t || '_recv(internal, oid, int4)', t, t || '_recv', 'I/O');
        CALL mainframe_declare(pg_catalog.format('%s_out(%1$s)', t), 'cstring', 'packed_out', 'I/O');
        CALL mainframe_declare(pg_catalog.format('%s_send(%1$s)', t), 'bytea', 'packed_send', 'I/O');
        EXECUTE pg_catalog.format('CREATE TYPE %s (
            INPUT = %1$s_in, OUTPUT = %1$s_out, RECEIVE = %1$s_recv, SEND = %1$s_send,
            TYPMOD_IN = packed_typmod_in, TYPMOD_OUT = packed_typmod_out,
            INTERNALLENGTH = VARIABLE, ALIGNMENT = int4, STORAGE = main,
            CATEGORY = ''N'', PREFERRED = %s)', t, (t = 'packed')::text);
    END LOOP;
END $$;

COMMENT ON TYPE packed IS 'packed(precision, scale): exact decimal that reads packed (COMP-3) images';
COMMENT ON TYPE zoned IS 'zoned(precision, scale): exact decimal that reads zoned and overpunched images';

