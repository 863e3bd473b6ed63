# One COPY loads a table that is hash-partitioned over two other servers, and they do the work.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $front = start_node('front', conf => 'enable_partitionwise_aggregate = on');
my @shards = map { start_node("shard_$_") } 0, 1;
my $COLUMNS = 'entry_no zoned(6), branch packed(3), memo text, amount packed(9,2)';

sub query
{
	my ($sql) = @_;
	return $front->safe_psql('postgres', $sql);
}

sub on_shards
{
	my ($sql) = @_;
	return map { split /\n/, $_->safe_psql('postgres', $sql) } @shards;
}

sub remote_sql
{
	my ($sql) = @_;
	return query("EXPLAIN (VERBOSE, COSTS OFF) $sql") =~ /Remote SQL: (.*)/g;
}

sub branch_total
{
	my ($branch) = @_;
	return ledger_total(grep { $_ % 10 == $branch } 1 .. 2000);
}

my $copybook = sql_literal(ledger_copybook());
query(<<~"SQL");
	CREATE EXTENSION postgres_fdw;
	CREATE TABLE ledger ($COLUMNS, CHECK (mainframe_layout($copybook, '{"signs": "keep"}')))
	PARTITION BY HASH (branch);
	SQL
for my $i (0, 1)
{
	my ($host, $port) = ($shards[$i]->host, $shards[$i]->port);
	$shards[$i]->safe_psql('postgres', "CREATE TABLE ledger ($COLUMNS)");
	query(<<~"SQL");
		CREATE SERVER shard_$i FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '$host', port '$port',
		    dbname 'postgres', extensions 'mainframe_decimal', batch_size '100', async_capable 'true');
		CREATE USER MAPPING FOR CURRENT_USER SERVER shard_$i;
		CREATE FOREIGN TABLE ledger_$i PARTITION OF ledger FOR VALUES WITH (MODULUS 2, REMAINDER $i)
		SERVER shard_$i OPTIONS (table_name 'ledger');
		SQL
}

# Odd sign codes on amounts that add up to nothing in each branch.
my %odd = (
	2001 => [ '000012345F', '123.45[F]' ],
	2011 => [ '000012345B', '-123.45[B]' ],
	2002 => [ '000000100A', '1.00[A]' ],
	2012 => [ '000000100D', '-1.00' ],
	2003 => [ '000000000D', '-0.00' ],
	2004 => [ '000000000E', '0.00[E]' ]
);
my @odd = sort keys %odd;
my @records = (ledger_records(1 .. 2000), map { with_amount($_, $odd{$_}[0]) } @odd);
my $file = write_file('ledger.dat', @records);
query("\\copy ledger FROM '$file' (FORMAT mainframe)");

my @counts = on_shards('SELECT count(*) FROM ledger');
ok($counts[0] && $counts[1], 'both shards hold rows');
is($counts[0] + $counts[1], 2006, 'all of them');
is(
	join(',', sort(on_shards('SELECT DISTINCT branch FROM ledger'))),
	join(',', 0 .. 9),
	'each branch lies on one shard'
);
is_deeply(
	[ sort(on_shards('SELECT entry_no, amount FROM ledger WHERE entry_no > 2000')) ],
	[ map { "$_|$odd{$_}[1]" } @odd ],
	'sign codes and minus zero arrive intact'
);
is(query('SELECT sum(amount) FROM ledger'), ledger_total(1 .. 2000), 'the total');

my $by_branch =
  'SELECT branch, sum(amount), min(amount), max(entry_no), avg(amount), sum(amount * 1.05)
	FROM ledger WHERE amount <> 0 GROUP BY branch';
my @remote = remote_sql($by_branch);
is(scalar @remote, 2, 'each shard gets a query');
like(
	$_, qr/sum\(amount\).*min\(amount\).*max\(entry_no\).*avg\(amount\).*OPERATOR\(public[.][*]\).*
	WHERE.*OPERATOR\(public[.]<>\).*GROUP[ ]BY/x, 'with the aggregates and operators'
) for @remote;
query("CREATE TABLE local (LIKE ledger INCLUDING ALL); COPY local FROM '$file' (FORMAT mainframe)");
is(
	query("$by_branch ORDER BY 1"),
	query("$by_branch ORDER BY 1" =~ s/FROM ledger/FROM local/r),
	'which give what one server gives'
);
is(
	query('SELECT sum(amount) FROM ledger GROUP BY branch ORDER BY branch'),
	join("\n", map { branch_total($_) } 0 .. 9),
	'and what the file holds'
);

# Before 17 an array type is no member of its extension, so postgres_fdw keeps lists to itself.
my $ships_lists = query('SHOW server_version_num') >= 170_000;
for my $condition (
	'amount > 99.5',
	'amount IN (1, -123.45)',
	"amount *= '123.45[F]'",
	"amount *= '-0.00'",
	"entry_no = '00001B'::zoned(6)",
	'amount + entry_no < 0',
	"sign_compare(amount, 0) < 0"
  )
{
	my ($sharded, $local) =
	  map { "SELECT entry_no FROM $_ WHERE $condition ORDER BY 1" } qw(ledger local);
	my $rows = query($sharded);
	ok($rows ne '' && $rows eq query($local), "$condition finds the same rows");
	is(scalar(grep { /WHERE/ } remote_sql($sharded)), 2, 'on the shards')
	  if $ships_lists || $condition !~ / IN /;
}
is(scalar(() = remote_sql('SELECT * FROM ledger WHERE branch = 3')), 1, 'a key needs one shard');

my $copy = scratch_path('copy.dat');
query("COPY (TABLE ledger ORDER BY entry_no) TO '$copy' (FORMAT mainframe, layout 'ledger')");
ok(read_file($copy) eq join('', sort @records), 'the shards give the bytes back');

my $bad = write_file('bad.dat', ledger_records(3001 .. 4000), with_amount(4001, '00000A123C'));
like(sql_error($front, "COPY ledger FROM '$bad' (FORMAT mainframe)"), qr/22P03/, 'a load fails');
is_deeply([ on_shards('SELECT count(*) FROM ledger') ], \@counts,
	'and leaves nothing on any shard');

done_testing();
