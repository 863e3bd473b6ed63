# The extension works in any schema under any search_path, and changes nothing where it is absent.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node = start_node(
	'main',
	bare => 1,
	conf => "parallel_setup_cost = 0\nparallel_tuple_cost = 0\nmin_parallel_table_scan_size = 0"
);
my $records = join '', ledger_records(1 .. 500);
my $file = write_file('ledger.dat', $records);
my $copybook = sql_literal(ledger_copybook());
my $total = ledger_total(1 .. 500);
my $ODD = q{"Odd ""name""; -- %s é"};

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', "LOAD 'mainframe_decimal'; $sql");
}

# Every route from a file to a total, with nothing left to the search_path.
sub check_tables
{
	my ($schema, $path, $name) = @_;
	my $out = scratch_path('out.dat');
	my $bytes = sql_bytea($records) =~ s/::bytea//r;
	is(query(<<~"SQL"), join("\n", ($total) x 3, '820.81CR'), "$name, search_path $path");
		SET search_path = $path;
		TRUNCATE data.ledger;
		COPY data.ledger FROM '$file' (FORMAT mainframe);
		COPY data.ledger TO '$out' (FORMAT mainframe);
		SELECT $schema.sum(amount) FROM data.ledger;
		SELECT $schema.sum(amount) FROM data.archive;
		SELECT $schema.sum(amount) FROM $schema.mainframe_read(NULL::data.ledger, $bytes);
		SELECT $schema.ed(amount, '999.99CR') FROM data.ledger WHERE entry_no OPERATOR($schema.=) 1;
		SQL
	ok(read_file($out) eq $records, 'and the file is written back');
	return;
}

sub create_tables
{
	my ($schema, $path) = @_;
	query(<<~"SQL");
		DROP SCHEMA IF EXISTS data CASCADE;
		CREATE SCHEMA data;
		SET search_path = $path;
		SELECT $schema.mainframe_create_table('data.ledger', $copybook);
		SELECT $schema.mainframe_create_table('data.archive', $copybook, '{"filename": "$file"}');
		SELECT $schema.mainframe_create_table('data.nested', '01 R. 05 G OCCURS 2. 10 A PIC S9 COMP-3. 10 B PIC X.');
		CREATE INDEX ON data.ledger (entry_no);
		SELECT * FROM $schema.copybook_fields($copybook), $schema.ebcdic_controls,
		    $schema.mainframe_inspect($copybook, pg_catalog.pg_read_binary_file('$file')) LIMIT 1;
		SQL
	return;
}

subtest 'without the extension, COPY is unchanged' => sub {
	my $csv = write_file('plain.csv', "1,one\n2,two\n");
	my $script = <<~"SQL";
		\\set VERBOSITY terse
		CREATE TEMP TABLE t (id int, name text);
		COPY t FROM '$csv' (FORMAT csv);
		\\copy t FROM '$csv' csv
		COPY t TO STDOUT;
		COPY (SELECT name FROM t) TO STDOUT (FORMAT binary);
		COPY t FROM '$csv' (FORMAT csv, recfm 'F');
		COPY t FROM '$file' (FORMAT mainframe);
		COPY t TO STDOUT (FORMAT mainframe);
		SQL
	my @plain = $node->psql('postgres', "\n$script", on_error_stop => 0);
	my @loaded = $node->psql('postgres', "LOAD 'mainframe_decimal';\n$script", on_error_stop => 0);
	like($plain[1], qr/\A(?:1\tone\n2\ttwo\n){2}PGCOPY/, 'the script copies');
	s/ at character \d+//g for $plain[2], $loaded[2];
	is_deeply(\@loaded, \@plain, 'rows and errors are the same with the library loaded');
};

# Decoys for whatever might be looked up by a bare name.
query(<<~"SQL");
	CREATE SCHEMA tools;
	CREATE SCHEMA $ODD;
	CREATE SCHEMA decoys;
	CREATE DOMAIN decoys.packed AS boolean;
	CREATE DOMAIN decoys.zoned AS boolean;
	CREATE DOMAIN decoys.text AS boolean;
	CREATE DOMAIN decoys.jsonb AS boolean;
	CREATE DOMAIN decoys.bytea AS boolean;
	CREATE FUNCTION decoys.mainframe_layout(text, jsonb) RETURNS boolean LANGUAGE sql RETURN false;
	SQL
my @PATHS = (q{''}, 'decoys, pg_catalog');

for my $schema ('tools', $ODD)
{
	query("CREATE EXTENSION mainframe_decimal SCHEMA $schema");
	for my $path (@PATHS)
	{
		create_tables($schema, $path);
		check_tables($schema, $path, "in $schema");
	}
	query('DROP EXTENSION mainframe_decimal CASCADE');
}

query('CREATE EXTENSION mainframe_decimal');
create_tables('public', 'public');
query("ALTER EXTENSION mainframe_decimal SET SCHEMA $ODD");
check_tables($ODD, $_, 'tables made before a move') for @PATHS;

is(query(<<~"SQL") =~ s/.*\n//sr, $total, 'moved, dropped and made again within one session');
	COPY data.ledger FROM '$file' (FORMAT mainframe);
	ALTER EXTENSION mainframe_decimal SET SCHEMA tools;
	SELECT tools.mainframe_create_table('data.second', $copybook);
	COPY data.second FROM '$file' (FORMAT mainframe);
	DROP EXTENSION mainframe_decimal CASCADE;
	CREATE EXTENSION mainframe_decimal;
	SELECT mainframe_create_table('data.third', $copybook);
	COPY data.third FROM '$file' (FORMAT mainframe);
	SELECT sum(amount) FROM data.third;
	SQL

done_testing();
