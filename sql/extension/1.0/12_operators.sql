-- Operators, for the four pairs of the two types and no others: one between packed and numeric
-- would compete for a plain 1 < 2.5, and a prefix + for + '5'.

CALL mainframe_declare('packed_operator_support(internal)', 'internal', 'packed_operator_support',
                       'planner support: refuses constant images that need placing');

DO $$
DECLARE
    o record;
    signature text;
BEGIN
    FOR o IN
        WITH comparisons(symbol, name, commutator, negator, estimate, description) AS (VALUES
            ('=',  'eq', '=',  '<>', 'eq',       'equal'),
            ('<>', 'ne', '<>', '=',  'neq',      'not equal'),
            ('<',  'lt', '>',  '>=', 'scalarlt', 'less than'),
            ('<=', 'le', '>=', '>',  'scalarle', 'less than or equal'),
            ('>',  'gt', '<',  '<=', 'scalargt', 'greater than'),
            ('>=', 'ge', '<=', '<',  'scalarge', 'greater than or equal')),
        families(mark, prefix, remark, joins) AS (VALUES
            ('',  '',      '',                        ', MERGES, HASHES'),
            ('*', 'sign_', ', in the sign collation', ', MERGES')),
        operators(symbol, name, result, description, traits) AS (
            SELECT mark || symbol, prefix || name, 'bool', description || remark,
                   pg_catalog.format(', COMMUTATOR = %s, NEGATOR = %s, RESTRICT = %ssel, JOIN = %3$sjoinsel%s',
                          mark || commutator, mark || negator, estimate,
                          CASE name WHEN 'eq' THEN joins END)
            FROM comparisons, families
            UNION ALL VALUES
                ('+', 'add',       'packed', 'add',       ', COMMUTATOR = +'),
                ('-', 'subtract',  'packed', 'subtract',  ''),
                ('*', 'multiply',  'packed', 'multiply',  ', COMMUTATOR = *'),
                ('/', 'divide',    'packed', 'divide',    ''),
                ('%', 'remainder', 'packed', 'remainder', ''))
        SELECT * FROM operators, pg_catalog.unnest('{packed,zoned}'::text[]) l, pg_catalog.unnest('{packed,zoned}'::text[]) r
    LOOP
        signature := pg_catalog.format('packed_%s(%s, %s)', o.name, o.l, o.r);
        CALL mainframe_declare(signature, o.result, 'packed_' || o.name,
                               pg_catalog.format('implementation of %s operator', o.symbol),
                               'STRICT SUPPORT packed_operator_support');
        EXECUTE pg_catalog.format('CREATE OPERATOR %s (LEFTARG = %s, RIGHTARG = %s, FUNCTION = packed_%s%s)',
                       o.symbol, o.l, o.r, o.name, o.traits);
        EXECUTE pg_catalog.format('COMMENT ON OPERATOR %s (%s, %s) IS %L', o.symbol, o.l, o.r, o.description);
    END LOOP;
END $$;

CALL mainframe_declare('packed_negate(packed)', 'packed', 'packed_negate', 'implementation of - operator');
CALL mainframe_declare('packed_negate(zoned)', 'packed', 'packed_negate', 'implementation of - operator');
CREATE OPERATOR - (RIGHTARG = packed, FUNCTION = packed_negate);
CREATE OPERATOR - (RIGHTARG = zoned, FUNCTION = packed_negate);
COMMENT ON OPERATOR - (NONE, packed) IS 'negate';
COMMENT ON OPERATOR - (NONE, zoned) IS 'negate';

