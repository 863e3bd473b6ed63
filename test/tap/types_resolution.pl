# Installing the extension changes the type or the result of no expression that worked before.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node('main', bare => 1);

$node->safe_psql('postgres', <<'END_SQL');
CREATE DOMAIN amount AS numeric(7,2);
CREATE TABLE operands AS SELECT unnest(ARRAY['7::int2', '7', '7::int8', '2.5', '1e40', '''NaN''::numeric',
    '2.5::float4', '2.5::float8', '''7''', 'NULL', '7::money', '7::oid', '''7''::text', '7::amount',
    '''7 days''::interval', '''2020-01-07''::date', '$1']) AS x;

CREATE TABLE expressions AS
SELECT format(form, a.x, b.x) AS expression
FROM operands a, operands b, unnest(ARRAY['%s = %s', '%s <> %s', '%s < %s', '%s <= %s', '%s > %s',
    '%s >= %s', '%s + %s', '%s - %s', '%s * %s', '%s / %s', '%s %% %s', '%s ^ %s', '%s IN (%s, 1)',
    '%s = ANY (ARRAY[%s])', 'coalesce(%s, %s)', 'greatest(%s, %s)', 'nullif(%s, %s)', 'round(%s, %s)',
    'mod(%s, %s)', 'ROW(%s) *= ROW(%s)', '(SELECT %s UNION SELECT %s ORDER BY 1 LIMIT 1)']) form
UNION ALL
SELECT format('%s(%s)', form, x)
FROM operands, unnest('{-,+,@,sum,avg,min,max,abs,round,trunc,sign,int4,float8,to_json}'::text[]) form;

CREATE FUNCTION outcome(expression text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('PREPARE probe AS SELECT pg_typeof(v)::text || '' '' || coalesce(v::text, '''')
                    FROM (SELECT %s) t(v)', expression);
    EXECUTE 'EXECUTE probe' || CASE WHEN expression ~ '\$' THEN '(''3'')' ELSE '' END INTO result;
    DEALLOCATE ALL;
    RETURN result;
EXCEPTION WHEN OTHERS THEN
    DEALLOCATE ALL;
    RETURN NULL;
END $$;

CREATE TABLE before AS SELECT expression, outcome(expression) FROM expressions;
DELETE FROM before WHERE outcome IS NULL;
CREATE VIEW changed AS
SELECT *, outcome(expression) AS after FROM before WHERE outcome IS DISTINCT FROM outcome(expression);
END_SQL

cmp_ok($node->safe_psql('postgres', 'SELECT count(*) FROM before'),
	'>', 2500, 'thousands of expressions work without the extension');

$node->safe_psql('postgres', 'CREATE EXTENSION mainframe_decimal');

# Two untyped NULLs matched record's *= only because no other type had that operator.
is(
	$node->safe_psql('postgres', 'SELECT expression FROM changed'),
	'ROW(NULL) *= ROW(NULL)',
	'none changes with it, but for the one that docs/types.md names'
);

is($node->safe_psql('postgres', <<'END_SQL'), 'avg,max,min,sum', 'only aggregates are overloaded');
SELECT string_agg(DISTINCT ours.proname, ',' ORDER BY ours.proname) FROM pg_proc ours JOIN pg_proc builtin USING (proname)
WHERE ours.pronamespace = 'public'::regnamespace AND builtin.pronamespace = 'pg_catalog'::regnamespace
END_SQL

$node->safe_psql('postgres', 'CREATE OPERATOR + (RIGHTARG = packed, FUNCTION = preferred_sign)');
like($node->safe_psql('postgres', 'TABLE changed'), qr/^\Q+('7')/m, 'a prefix + would be noticed');

done_testing();
