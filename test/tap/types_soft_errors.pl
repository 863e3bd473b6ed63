# Bad input is a soft error on servers that have them: pg_input_is_valid from 16, ON_ERROR from 17.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();
my $version = $node->safe_psql('postgres', 'SHOW server_version_num');

my @cases = (
	[ 'packed(5,2)', '123.45', '' ],
	[ 'zoned(5,2)', '0045A', '' ],
	[ 'packed', '1_000', $version < 160_000 ? '22P02' : '' ],
	[ 'packed', 'NaN', '22P02' ],
	[ 'packed', '45A', '22P02' ],
	[ 'packed', '1e2000000000', '22003' ],
	[ 'packed(5,2)', '1234.5', '22003' ],
	[ 'packed(5,2)', q{X'1A345C'}, '22P02' ],
	[ 'zoned(5,2)', '451', '22P02' ],
	[ 'zoned(3)', '1234A', '22003' ],
	[ 'zoned(3)[]', '{1,?}', '22P02' ],
);

for my $case (@cases)
{
	my ($type, $text, $sqlstate) = @{$case};
	my $error = sql_error($node, 'SELECT ' . sql_literal($text) . "::text::$type");
	is($error =~ /ERROR:  (\w{5})/ ? $1 : '', $sqlstate, "$text as $type");
	next if $version < 160_000;

	my $arguments = sql_literal($text) . ", '$type'";
	is(
		$node->safe_psql(
			'postgres',
			"SELECT pg_input_is_valid($arguments), sql_error_code FROM pg_input_error_info($arguments)"
		),
		$sqlstate ? "f|$sqlstate" : 't|',
		'and softly'
	);
}

if ($version >= 170_000)
{
	my $path = write_file('amounts.csv', "1.5,0045A\nx,0045A\n2.5,451\n1000,0045A\n3.5,0010}\n");
	is($node->safe_psql('postgres', <<~"SQL"), "1.50|4.51\n3.50|-1.00", 'ON_ERROR ignore');
		SET client_min_messages = warning;
		CREATE TABLE t (p packed(5,2), z zoned(5,2));
		COPY t FROM '$path' (FORMAT csv, ON_ERROR ignore);
		TABLE t;
		SQL
}

done_testing();
