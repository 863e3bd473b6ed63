-- Operator classes. Each family holds both types. None claims equal images, so btrees do not
-- deduplicate: values that compare equal may differ in scale and sign code.

CREATE OPERATOR FAMILY packed_ops USING btree;
CREATE OPERATOR FAMILY packed_sign_ops USING btree;
CREATE OPERATOR FAMILY packed_ops USING hash;
CREATE OPERATOR FAMILY packed_minmax_ops USING brin;

CALL mainframe_declare('packed_sortsupport(internal)', 'void', 'packed_sortsupport', 'sort support');
CALL mainframe_declare('packed_sign_sortsupport(internal)', 'void', 'packed_sign_sortsupport',
                       'sort support');

DO $$
DECLARE
    l text;
    r text;
    ordering constant text := 'OPERATOR 1 %3$s< (%1$s, %2$s), OPERATOR 2 %3$s<= (%1$s, %2$s),
        OPERATOR 3 %3$s= (%1$s, %2$s), OPERATOR 4 %3$s>= (%1$s, %2$s), OPERATOR 5 %3$s> (%1$s, %2$s)';
BEGIN
    FOREACH l IN ARRAY '{packed,zoned}'::text[] LOOP
        FOREACH r IN ARRAY '{packed,zoned}'::text[] LOOP
            CALL mainframe_declare(pg_catalog.format('packed_cmp(%s, %s)', l, r), 'int4', 'packed_cmp',
                                   'less-equal-greater');
            CALL mainframe_declare(pg_catalog.format('packed_sign_cmp(%s, %s)', l, r), 'int4', 'packed_sign_cmp',
                                   'less-equal-greater, in the sign collation');
        END LOOP;
        CALL mainframe_declare(pg_catalog.format('packed_in_range(%s, %1$s, packed, bool, bool)', l), 'bool',
                               'packed_in_range', 'window RANGE support');
        CALL mainframe_declare(pg_catalog.format('packed_hash(%s)', l), 'int4', 'packed_hash', 'hash');
        CALL mainframe_declare(pg_catalog.format('packed_hash_extended(%s, int8)', l), 'int8',
                               'packed_hash_extended', 'hash');

        EXECUTE pg_catalog.format('CREATE OPERATOR CLASS %1$s_ops DEFAULT FOR TYPE %1$s
            USING btree FAMILY packed_ops AS ' || ordering || ',
            FUNCTION 1 packed_cmp(%1$s, %1$s), FUNCTION 2 packed_sortsupport(internal),
            FUNCTION 3 (%1$s, packed) packed_in_range(%1$s, %1$s, packed, bool, bool)', l, l, '');
        EXECUTE pg_catalog.format('CREATE OPERATOR CLASS %1$s_sign_ops FOR TYPE %1$s
            USING btree FAMILY packed_sign_ops AS ' || ordering || ',
            FUNCTION 1 packed_sign_cmp(%1$s, %1$s), FUNCTION 2 packed_sign_sortsupport(internal)',
            l, l, '*');
        EXECUTE pg_catalog.format('CREATE OPERATOR CLASS %1$s_ops DEFAULT FOR TYPE %1$s
            USING hash FAMILY packed_ops AS OPERATOR 1 =,
            FUNCTION 1 packed_hash(%1$s), FUNCTION 2 packed_hash_extended(%1$s, int8)', l);
        EXECUTE pg_catalog.format('CREATE OPERATOR CLASS %1$s_minmax_ops DEFAULT FOR TYPE %1$s
            USING brin FAMILY packed_minmax_ops AS ' || ordering || ',
            FUNCTION 1 brin_minmax_opcinfo, FUNCTION 2 brin_minmax_add_value,
            FUNCTION 3 brin_minmax_consistent, FUNCTION 4 brin_minmax_union', l, l, '');

        r := CASE l WHEN 'packed' THEN 'zoned' ELSE 'packed' END;
        EXECUTE pg_catalog.format('ALTER OPERATOR FAMILY packed_ops USING btree ADD ' || ordering ||
                       ', FUNCTION 1 packed_cmp(%1$s, %2$s)', l, r, '');
        EXECUTE pg_catalog.format('ALTER OPERATOR FAMILY packed_sign_ops USING btree ADD ' || ordering ||
                       ', FUNCTION 1 packed_sign_cmp(%1$s, %2$s)', l, r, '*');
        EXECUTE pg_catalog.format('ALTER OPERATOR FAMILY packed_ops USING hash ADD OPERATOR 1 = (%s, %s)', l, r);
        EXECUTE pg_catalog.format('ALTER OPERATOR FAMILY packed_minmax_ops USING brin ADD ' || ordering, l, r, '');
    END LOOP;
END $$;

