# A foreign table gives no wrong row in silence, and shows a reader no more than is granted.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Load qw(ebcdic);
use Mainframe::Test;
use Test::More;

my $node = start_node('main',
	conf => "parallel_setup_cost = 0\nparallel_tuple_cost = 0\nmin_parallel_table_scan_size = 0");
my $COPYBOOK = q{'01 R. 05 A PIC 9. 05 SECRET PIC X(3).'};
my $small = write_file('small.dat', ebcdic('1abc?xyz3def'));
my $clean = write_file('clean.dat', ebcdic('1abc3def'));

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

# The rows and the messages, in one text.
sub outcome
{
	my ($sql) = @_;
	my (undef, $rows, $messages) = $node->psql('postgres', $sql);
	return "$rows\n$messages";
}

query(<<'SQL');
CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
CREATE ROLE keeper IN ROLE pg_read_server_files;
CREATE ROLE reader;
CREATE ROLE other;
GRANT USAGE ON FOREIGN SERVER files TO keeper;
GRANT CREATE ON SCHEMA public TO PUBLIC;
CREATE SCHEMA mine AUTHORIZATION reader;
SQL

subtest 'reject tables' => sub {
	query(<<~"SQL");
		SET ROLE keeper;
		CREATE FOREIGN TABLE f (a int, secret text) SERVER files
		    OPTIONS (filename '$small', copybook $COPYBOOK, on_error 'skip', reject_table 'rej');
		CREATE TABLE parent (a int, secret text,
		    CHECK (mainframe_layout($COPYBOOK, '{"on_error": "skip", "reject_table": "inherited"}')));
		CREATE FOREIGN TABLE child () INHERITS (parent) SERVER files OPTIONS (filename '$small');
		GRANT SELECT (a) ON f, child TO reader, other;
		SQL
	like(
		outcome('BEGIN READ ONLY; SELECT sum(a) FROM f'),
		qr/\A4\n.*1 rejected.*first bad data is in record 2/s,
		'a read-only transaction counts them'
	);
	is(query("SET ROLE $_; SELECT sum(a) FROM f"), 4, "$_ reads") for qw(reader other keeper);
	is(
		query(
			q{SELECT tableowner, (SELECT count(*) FROM rej) FROM pg_tables WHERE tablename = 'rej'}
		),
		'keeper|3',
		'the owner wrote the rejects'
	);
	like(sql_error($node, 'SET ROLE reader; TABLE rej'), qr/42501/, 'which a reader cannot see');

	query('SET ROLE reader; SET search_path = mine, public; SELECT a FROM child');
	is(query(q{SELECT schemaname, tableowner FROM pg_tables WHERE tablename = 'inherited'}),
		'public|keeper', 'an inherited name does not follow search_path');

	like(
		outcome(<<~'SQL'), qr/\A4\n0\n.*WARNING: .*does not belong/s, "a reader's table gets none");
		DROP TABLE rej;
		SET ROLE reader;
		CREATE TABLE rej (reason text, record bytea);
		GRANT ALL ON rej TO PUBLIC;
		SELECT sum(a) FROM f;
		SELECT count(*) FROM rej;
		SQL
};

subtest 'files that change after they are listed' => sub {
	my @records = map { ledger_record($_) } 1 .. 30_000;
	my $first = write_file('part1.dat', @records[ 0 .. 9 ]);
	my $second = scratch_path('part2.dat');
	my $longer = write_file('longer', reverse(@records), @records);
	my $as_long = write_file('as_long', reverse @records);
	query(foreign_ledger('parts', filename => scratch_path('part?.dat')));

	for my $fetched (1, 20)
	{
		my $script =
		  "BEGIN; DECLARE c CURSOR FOR TABLE parts; MOVE $fetched c;\n\\! %s\nMOVE ALL c;\n\\echo :ROW_COUNT";
		for my $change (
			"cp '$longer' '$second'",
			"cp '$as_long' '$second'",
			$fetched == 1 ? "rm '$second'; cp '$longer' '$second'" : ()
		  )
		{
			write_file('part2.dat', @records);
			like(
				sql_error($node, sprintf $script, "sleep 0.05; $change"),
				qr/55000: .*overwritten/,
				"after $fetched rows: " . $change =~ s/'\S*\///gr
			);
		}
		write_file('part2.dat', @records);
		is(
			query(sprintf $script, "sleep 0.05; cat '$first' >> '$second'"),
			30_010 - $fetched,
			"after $fetched rows: an append is left for later"
		);
	}
};

is(query(<<"SQL"), "|1\n|3\nabc|1\ndef|3", 'a prepared statement follows the layout table');
CREATE TABLE lender (CONSTRAINT l CHECK (mainframe_layout('01 R. 05 A PIC 9. 05 FILLER PIC X(3).')));
CREATE FOREIGN TABLE borrower (secret text, a int) SERVER files OPTIONS (filename '$clean', layout 'lender');
PREPARE p AS SELECT * FROM borrower ORDER BY a;
EXECUTE p;
ALTER TABLE lender DROP CONSTRAINT l, ADD CHECK (mainframe_layout($COPYBOOK));
EXECUTE p;
SQL

subtest 'columns that no field fills' => sub {
	query(<<~"SQL");
		CREATE DOMAIN required AS int NOT NULL;
		CREATE FOREIGN TABLE extra (a int, secret text, source text DEFAULT 'tape',
		    twice text GENERATED ALWAYS AS ((a * 2)::text || source) STORED, seen timestamptz DEFAULT now(),
		    misnamed text, must required) SERVER files OPTIONS (filename '$clean', copybook $COPYBOOK);
		ANALYZE extra;
		SQL
	is(outcome('SELECT twice FROM extra'), "2tape\n6tape\n", 'a generated one is computed');
	is(outcome('SELECT DISTINCT source FROM extra'), "tape\n", 'a constant default is given');
	is(query(q{SELECT null_frac FROM pg_stats WHERE tablename = 'extra' AND attname = 'twice'}),
		0, 'also to ANALYZE');
	like(
		outcome("SELECT count($_) FROM extra"),
		qr/\A0\n.*NOTICE:  column "$_" matches no field of the layout, and is NULL\z/,
		"$_: a notice"
	) for qw(seen misnamed);
	like(sql_error($node, 'SELECT must FROM extra'), qr/23502: /, 'a domain refuses the NULL');
};

subtest 'a file name that is not UTF-8' => sub {
	write_file("caf\xE9.odd", ebcdic('7abc'));
	my $pattern = scratch_path('*.odd');
	is(query(<<~"SQL"), 7, 'is found by the name that is shown');
		CREATE FOREIGN TABLE odd (a int, _file_name text) SERVER files
		    OPTIONS (filename '$pattern', copybook $COPYBOOK);
		SELECT _file_name AS shown FROM odd \\gset
		SELECT a FROM odd WHERE _file_name = :'shown';
		SQL
};

subtest 'a program runs once, also as a partition in a parallel join' => sub {
	my $runs = scratch_path('runs');
	is(query(<<~"SQL"), 40_000, 'the rows');
		CREATE TABLE whole (a int) PARTITION BY LIST (a);
		CREATE TABLE rest PARTITION OF whole DEFAULT;
		CREATE FOREIGN TABLE piped PARTITION OF whole FOR VALUES IN (1, 3) SERVER files
		    OPTIONS (program 'echo run >> $runs; cat $clean', copybook $COPYBOOK);
		CREATE TABLE big AS SELECT g % 5 AS a FROM generate_series(1, 100000) g;
		ANALYZE big;
		SET enable_parallel_hash = off;
		SET parallel_leader_participation = off;
		SELECT count(*) FROM big JOIN whole USING (a);
		SQL
	is(read_file($runs), "run\n", 'the runs');
};

done_testing();
