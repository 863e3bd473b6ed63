# Every expression that worked in release 1.0 keeps its type and value, before and after the update.
use strict;
use warnings;

use Mainframe::Expressions qw(record_outcomes built_in_operands);
use Mainframe::Release qw(released_or_skip);
use Mainframe::Test;
use Test::More;

my $old = start_node('old', prefix => released_or_skip());
$old->safe_psql('postgres', <<'END_SQL');
CREATE DOMAIN price AS packed(7,2);
END_SQL
my @operands = (
	built_in_operands(),
	qw(2.50::packed 1.25::zoned 7::zoned '-3[B]'::packed 2.5::price '00451' '8.0[F]' '-0'::zoned -0.001
	  1.50000000000000000000000000000000000000000)
);
my $count = record_outcomes(
	$old,
	operands => \@operands,
	of_two => [
		'sign_compare(%s, %s)',
		'decimal_add(%s, %s, 1)',
		'decimal_divide(%s, %s, 3)',
		'decimal_round(%s, %s)',
		'%s *< %s',
		'ed(%s, %s)'
	],
	of_one => [
		q{ed(%s, 'ZZ9.99CR')},
		q{ed(%s, 'ZZ9.99CR'::text)},
		q{ed(%s, 'ZZ9.99-'::varchar, overflow => 'stars')},
		q{ed(%s, 'M4')},
		q{ed(%s, '4021204b202060'::varchar)},
		q{ed(%s, '9.9-'::char(4))},
		q{ed(%s, '\x402021204b2020'::bytea)},
		q{ed(value => %s, pattern => '402021204B2020')},
		q{edmk(%s, '402021204B2020')},
		q{edmk(%s, '402021204B2020'::text)},
		q{edmk(%s, '\x402021204b2020'::bytea)},
		q{decimal_round(%s, -1, 'toward-greater')},
		q{decimal_round(%s, 1, 'prohibited')},
		'(%s)::packed(9,1)',
		'(%s)::zoned',
		'(%s)::numeric'
	]
);
cmp_ok($count, '>', 6000, 'thousands of expressions work in the release');
$old->stop;
$old->backup_fs_cold('files');

my $new = PostgreSQL::Test::Cluster->new('new');
$new->init_from_backup($old, 'files');
$new->start;
is($new->safe_psql('postgres', 'TABLE changed'), '', 'none changes under the new library');

$new->safe_psql('postgres',
	q{CREATE FUNCTION ed(numeric, text) RETURNS text LANGUAGE sql RETURN 'mine'});
$new->safe_psql('postgres', 'ALTER EXTENSION mainframe_decimal UPDATE');
is($new->safe_psql('postgres', q{SELECT ed(1.5, '9.9'), ed(1.5, '9.9'::text)}),
	'mine|mine', q{a user's own ed(numeric, text) is still the one that is called});
$new->safe_psql('postgres', 'DROP FUNCTION ed(numeric, text)');
is($new->safe_psql('postgres', 'TABLE changed'), '', 'none changes with the update');

done_testing();
