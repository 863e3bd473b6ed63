# Clusters that run release 1.0, and a database that uses all that the release can store.
package Mainframe::Release;

use strict;
use warnings;

use Exporter qw(import);
use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

our @EXPORT_OK = qw(released_or_skip fill_database answers describe_extension);

# The prefix of an installation with release 1.0. Skips the whole test without it.
sub released_or_skip
{
	plan skip_all => 'there is no git history to build release 1.0 from' if !$ENV{RELEASED_PREFIX};
	return $ENV{RELEASED_PREFIX};
}

sub fill_database
{
	my ($node) = @_;
	my $file = write_file('ledger.dat', map { ledger_record($_) } 1 .. 500);
	my $tables = create_ledger('ledger') . foreign_ledger('archive', filename => $file);
	$node->safe_psql('postgres', <<~"SQL");
		CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
		$tables
		COPY ledger FROM '$file' (FORMAT mainframe);
		CREATE TABLE signs (n int, p packed(5,2), z zoned, a packed[]);
		INSERT INTO signs VALUES (1, '1.25[F]', '10}', '{1.5,-0.00}'), (2, '-0.00', '-7.5[B]', NULL),
		    (3, 999.99, 12345678901234567890123456789012345678, '{}');
		CREATE INDEX ON ledger (amount);
		CREATE INDEX ON ledger USING hash (entry_no);
		CREATE INDEX ON ledger USING brin (branch);
		CREATE TABLE parts (k packed(9,2)) PARTITION BY HASH (k);
		CREATE TABLE part0 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 0);
		CREATE TABLE part1 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 1);
		INSERT INTO parts SELECT amount FROM ledger;
		CREATE VIEW report AS SELECT branch, ed(sum(amount), '\$\$,\$\$\$,\$\$9.99CR'), avg(amount),
		    decimal_round(max(amount) / 3, 1) FROM ledger GROUP BY branch;
		CREATE MATERIALIZED VIEW doubled AS SELECT entry_no, amount * 2 AS amount FROM ledger;
		SQL
	return;
}

# What queries of every kind say of that database.
sub answers
{
	my ($node, $database) = @_;
	my $file = scratch_path('ledger.dat');
	my $out = scratch_path('unloaded.dat');
	return $node->safe_psql($database // 'postgres', <<~"SQL");
		SELECT *, packed_send(p), packed_hash(p) FROM signs ORDER BY n;
		SELECT * FROM report ORDER BY branch;
		SELECT pg_typeof(amount), sum(amount) FROM doubled GROUP BY 1;
		SELECT count(*), sum(amount), min(memo) FROM archive;
		SELECT tableoid::regclass, count(*) FROM parts WHERE k IN (SELECT amount FROM ledger) GROUP BY 1 ORDER BY 1;
		COPY (SELECT * FROM ledger ORDER BY entry_no) TO '$out' (FORMAT mainframe);
		SELECT md5(pg_read_binary_file('$out'));
		SELECT sum(amount) FROM mainframe_read(NULL::ledger, pg_read_binary_file('$file'));
		SET enable_seqscan = off;
		SELECT entry_no FROM ledger WHERE amount > 0 ORDER BY amount, entry_no LIMIT 20;
		SELECT amount FROM ledger WHERE entry_no = 77;
		SELECT count(*) FROM ledger WHERE branch BETWEEN 2 AND 4;
		BEGIN;
		COPY ledger FROM '$file' (FORMAT mainframe);
		SELECT count(*), sum(amount) FROM ledger;
		ROLLBACK;
		SQL
}

# The definition of every object in the extension, as pg_upgrade would carry it over.
sub describe_extension
{
	my ($node, $database) = @_;
	my ($dump) = PostgreSQL::Test::Utils::run_command(
		[ 'pg_dump', '--binary-upgrade', '--schema-only', '--dbname', $node->connstr($database) ]);
	my @statements = grep { !/binary_upgrade_set|^\s*(UPDATE|SET|SELECT) /m } split /\n\n+/,
	  $dump =~ s/^(?:--|\\).*\n//mgr;
	return [ sort map { s/\A\s+|\s+\z//gr } @statements ];
}

1;
