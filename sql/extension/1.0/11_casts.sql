-- Casts. No function takes the name of a built-in one, such as int4, which it could capture.
-- No cast to a float is implicit: round(amount) would become a float.

CALL mainframe_declare('packed_typmod_support(internal)', 'internal', 'packed_typmod_support',
                       'planner support for the typmod casts');

DO $$
DECLARE
    t text;
    c record;
    signature text;
BEGIN
    FOREACH t IN ARRAY '{packed,zoned}'::text[] LOOP
        FOR c IN SELECT * FROM (VALUES
            ('packed',  'decimal', true,  CASE t WHEN 'packed' THEN 'IMPLICIT' ELSE 'ASSIGNMENT' END),
            ('zoned',   'decimal', true,  'IMPLICIT'),
            ('int2',    'int2',    false, 'IMPLICIT'),
            ('int4',    'int4',    false, 'IMPLICIT'),
            ('int8',    'int8',    false, 'IMPLICIT'),
            ('numeric', 'numeric', true,  'IMPLICIT'),
            ('float4',  'float4',  true,  'ASSIGNMENT'),
            ('float8',  'float8',  true,  'ASSIGNMENT'),
            ('text',    'text',    true,  'ASSIGNMENT'),
            ('varchar', 'text',    true,  'ASSIGNMENT'),
            ('bpchar',  'text',    true,  'ASSIGNMENT'),
            ('bytea',   'bytea',   true,  'ASSIGNMENT'),
            ('bit',     'bit',     true,  'ASSIGNMENT'),
            ('varbit',  'bit',     true,  'ASSIGNMENT')) AS v(source, reader, takes_typmod, context)
        LOOP
            signature := pg_catalog.format('%s_from_%s(%2$s%s)', t, c.source,
                                CASE WHEN c.takes_typmod THEN ', int4' END);
            CALL mainframe_declare(
                signature, t, CASE WHEN c.takes_typmod THEN t ELSE 'packed' END || '_from_' || c.reader,
                pg_catalog.format('convert %s to %s', c.source, t),
                CASE c.source WHEN t THEN 'STRICT SUPPORT packed_typmod_support' ELSE 'STRICT' END);
            EXECUTE pg_catalog.format('CREATE CAST (%s AS %s) WITH FUNCTION %s AS %s',
                           c.source, t, signature, c.context);
        END LOOP;

        FOR c IN SELECT * FROM (VALUES
            ('numeric', 'packed', 'AS IMPLICIT'),
            ('int2',    'packed', 'AS ASSIGNMENT'),
            ('int4',    'packed', 'AS ASSIGNMENT'),
            ('int8',    'packed', 'AS ASSIGNMENT'),
            ('float4',  'packed', 'AS ASSIGNMENT'),
            ('float8',  'packed', 'AS ASSIGNMENT'),
            ('json',    'packed', ''),
            ('jsonb',   'packed', ''),
            ('bytea',   t,        '')) AS v(target, writer, context)
        LOOP
            signature := pg_catalog.format('%s_to_%s(%1$s)', t, c.target);
            CALL mainframe_declare(signature, c.target, c.writer || '_to_' || c.target,
                                   pg_catalog.format('convert %s to %s', t, c.target));
            EXECUTE pg_catalog.format('CREATE CAST (%s AS %s) WITH FUNCTION %s %s',
                           t, c.target, signature, c.context);
        END LOOP;
    END LOOP;
END $$;

