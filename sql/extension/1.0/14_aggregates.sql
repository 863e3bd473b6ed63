-- Aggregates: the only built-in names that the extension overloads.

CALL mainframe_declare('packed_sum_combine(internal, internal)', 'internal', 'packed_sum_combine',
                       'aggregate combine function', 'CALLED ON NULL INPUT');
CALL mainframe_declare('packed_sum_serialize(internal)', 'bytea', 'packed_sum_serialize',
                       'aggregate serial function');
CALL mainframe_declare('packed_sum_deserialize(bytea, internal)', 'internal', 'packed_sum_deserialize',
                       'aggregate deserial function');
CALL mainframe_declare('packed_sum_final(internal)', 'packed', 'packed_sum_final',
                       'aggregate final function');
CALL mainframe_declare('packed_avg_final(internal)', 'numeric', 'packed_avg_final',
                       'aggregate final function');

DO $$
DECLARE
    t text;
    a record;
BEGIN
    FOREACH t IN ARRAY '{packed,zoned}'::text[] LOOP
        CALL mainframe_declare(pg_catalog.format('packed_sum_step(internal, %s)', t), 'internal',
                               'packed_sum_step', 'aggregate transition function',
                               'CALLED ON NULL INPUT');
        CALL mainframe_declare(pg_catalog.format('packed_sum_step_back(internal, %s)', t), 'internal',
                               'packed_sum_step_back', 'aggregate inverse transition function',
                               'CALLED ON NULL INPUT');
        FOR a IN SELECT * FROM (VALUES ('sum', 'exact sum'), ('avg', 'average, as numeric'))
                 AS v(name, description)
        LOOP
            EXECUTE pg_catalog.format('CREATE AGGREGATE %s(%s) (
                SFUNC = packed_sum_step, STYPE = internal, SSPACE = 128, FINALFUNC = packed_%1$s_final,
                COMBINEFUNC = packed_sum_combine, SERIALFUNC = packed_sum_serialize,
                DESERIALFUNC = packed_sum_deserialize, PARALLEL = SAFE,
                MSFUNC = packed_sum_step, MINVFUNC = packed_sum_step_back, MSTYPE = internal,
                MSSPACE = 128, MFINALFUNC = packed_%1$s_final)', a.name, t);
            EXECUTE pg_catalog.format('COMMENT ON AGGREGATE %s(%s) IS %L', a.name, t, a.description);
        END LOOP;

        FOR a IN SELECT * FROM (VALUES ('min', 'smaller', '<', 'least value'),
                                       ('max', 'larger', '>', 'greatest value'))
                 AS v(name, step, ordering, description)
        LOOP
            CALL mainframe_declare(pg_catalog.format('packed_%s(%s, %2$s)', a.step, t), t, 'packed_' || a.step,
                                   a.step || ' of two');
            EXECUTE pg_catalog.format('CREATE AGGREGATE %s(%s) (SFUNC = packed_%s, STYPE = %2$s,
                COMBINEFUNC = packed_%3$s, SORTOP = %s, PARALLEL = SAFE)', a.name, t, a.step, a.ordering);
            EXECUTE pg_catalog.format('COMMENT ON AGGREGATE %s(%s) IS %L', a.name, t, a.description);
        END LOOP;
    END LOOP;
END $$;

