# Logical replication carries every value unchanged, as text and in binary.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $publisher = start_node('publisher', init => [ allows_streaming => 'logical' ]);
my $subscriber = start_node('subscriber');
my @VALUES = (
	'0', '-0.00', '123.45[F]', '-123.45[B]', '1.5[A]', '7[3]', '1.500', '9' x 38,
	'-0.' . '0' x 37 . '1',
	'-9223372036854775808', '18446744073709551616'
);
my $TABLES = create_ledger('ledger') . <<~'SQL';
	ALTER TABLE ledger ADD PRIMARY KEY (entry_no);
	CREATE TABLE odd (id int PRIMARY KEY, p packed, z zoned, list packed[]);
	SQL
my ($PUBLISH, $SUBSCRIBE) = read_file('docs/operations.md') =~ /^```pgsql\n(.*?)^```/msg;
my $CONTENTS = 'TABLE ledger ORDER BY 1; TABLE odd ORDER BY 1';

sub add_rows
{
	my ($first) = @_;
	my $file = write_file(
		'ledger.dat',
		with_amount($first, '000012345F'),
		ledger_records($first + 1 .. $first + 999)
	);
	my $list = join ',', map { "'$_'" } @VALUES;
	$publisher->safe_psql('postgres', <<~"SQL");
		COPY ledger FROM '$file' (FORMAT mainframe, signs 'keep');
		INSERT INTO odd SELECT $first + n, v::packed, v::zoned, ARRAY[v::packed, NULL]
		FROM unnest(ARRAY[$list]) WITH ORDINALITY AS given(v, n);
		INSERT INTO odd VALUES ($first, NULL, '0045J', NULL);
		SQL
	return;
}

$publisher->safe_psql('postgres', $TABLES . $PUBLISH);
$subscriber->safe_psql('postgres', $TABLES);
my $connection = sql_literal($publisher->connstr('postgres'));

for my $binary (qw(false true))
{
	$_->safe_psql('postgres', 'TRUNCATE ledger, odd') for $publisher, $subscriber;
	add_rows(1000);
	$subscriber->safe_psql('postgres',
		"\\set publisher $connection\n\\set binary $binary\n$SUBSCRIBE");
	$subscriber->wait_for_subscription_sync($publisher, 'mirror');
	add_rows(2000);
	$publisher->safe_psql('postgres', <<~'SQL');
		UPDATE ledger SET amount = '-0.00' WHERE entry_no = 1500;
		DELETE FROM ledger WHERE entry_no = 2999;
		SQL
	$publisher->wait_for_catchup('mirror');

	is(
		$subscriber->safe_psql(
			'postgres', 'SELECT p, z, list[1] FROM odd WHERE p IS NOT NULL ORDER BY id'
		),
		join("\n", (map { "$_|$_|$_" } @VALUES) x 2),
		"binary = $binary: odd values, copied and streamed"
	);
	is($subscriber->safe_psql('postgres', 'SELECT z FROM odd WHERE p IS NULL'),
		"0045J\n0045J", 'an unplaced image stays one');
	is(
		$subscriber->safe_psql(
			'postgres',
			'SELECT amount FROM ledger WHERE entry_no IN (1000, 1500, 2000, 2999) ORDER BY entry_no'
		),
		"123.45[F]\n-0.00\n123.45[F]",
		'loads, updates and deletes follow a zoned key'
	);
	ok(
		$subscriber->safe_psql('postgres', $CONTENTS) eq
		  $publisher->safe_psql('postgres', $CONTENTS),
		'the tables are equal'
	);
	$subscriber->safe_psql('postgres', 'DROP SUBSCRIPTION mirror');
}

done_testing();
