# Installing the extension changes the type or the result of no expression that worked before.
use strict;
use warnings;

use Mainframe::Expressions qw(record_outcomes built_in_operands);
use Mainframe::Test;
use Test::More;

my $node = start_node('main', bare => 1);

cmp_ok(record_outcomes($node, operands => [ built_in_operands() ]),
	'>', 2500, 'thousands of expressions work without the extension');

$node->safe_psql('postgres', 'CREATE EXTENSION mainframe_decimal');

# Two untyped NULLs matched record's *= only because no other type had that operator.
is(
	$node->safe_psql('postgres', 'SELECT expression FROM changed'),
	'ROW(NULL) *= ROW(NULL)',
	'none changes with it, but for the one that docs/types.md names'
);

is($node->safe_psql('postgres', <<'END_SQL'), 'a', 'only aggregates are overloaded');
SELECT DISTINCT ours.prokind FROM pg_proc ours JOIN pg_proc builtin USING (proname)
WHERE ours.pronamespace = 'public'::regnamespace AND builtin.pronamespace = 'pg_catalog'::regnamespace
END_SQL

is($node->safe_psql('postgres', <<'END_SQL'), '', 'each of them was tried');
SELECT DISTINCT proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace AND prokind = 'a'
AND NOT EXISTS (SELECT FROM before WHERE starts_with(expression, proname || '('))
END_SQL

$node->safe_psql('postgres', 'CREATE OPERATOR + (RIGHTARG = packed, FUNCTION = preferred_sign)');
like($node->safe_psql('postgres', 'TABLE changed'), qr/^\Q+('7')/m, 'a prefix + would be noticed');

done_testing();
