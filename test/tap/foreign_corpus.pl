# COPY, mainframe_read and a foreign table, serial and parallel, give the same rows for each sample.
use strict;
use warnings;

use Mainframe::Corpus qw(corpus_cases corpus_options corpus_copybook corpus_data corpus_load);
use Mainframe::Test;
use Test::More;

corpus_or_skip();
my $node = start_node('main',
	conf => "parallel_setup_cost = 0\nparallel_tuple_cost = 0\nmin_parallel_table_scan_size = 0");
my $SERIAL = 'SET max_parallel_workers_per_gather = 0;';

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', "SET client_min_messages = warning; $sql");
}

# Planned for the leader and a worker, which pays even for a small file, then left to the worker.
sub in_workers
{
	my ($sql) = @_;
	return "PREPARE scan AS $sql; EXPLAIN EXECUTE scan \\g /dev/null
		SET parallel_leader_participation = off;";
}

for my $case (corpus_cases())
{
	my %keep = (keep_record => 'true', signs => 'keep');
	my $copybook = sql_literal(corpus_copybook($case));
	my $options = sql_literal(corpus_options($case, %keep, filename => corpus_data($case)));
	my $data = sql_bytea(read_file(corpus_data($case)));
	corpus_load($node, $case, %keep);
	query("SELECT mainframe_create_table('${case}_file', $copybook, $options)");

	my $columns = query(
		"SELECT string_agg(quote_ident(attname), ', ' ORDER BY attnum) FROM pg_attribute
		 WHERE attrelid = '$case'::regclass AND attnum > 0"
	);
	my $rows_of = "SELECT ROW($columns) FROM %s ORDER BY _record_no";
	my ($copied, $read, $foreign) = map { $rows_of =~ s/%s/$_/r } $case,
	  "mainframe_read(NULL::$case, $data)", "${case}_file";
	my ($records) = read_file(corpus_or_skip() . "/$case/facts.tsv") =~ /^rows\t+(\d+)/m;
	my $rows = query($copied);

	is(query("SELECT count(*) FROM $case"), $records, "$case: COPY loads $records records");
	ok(query($read) eq $rows, "$case: mainframe_read");
	ok(query("$SERIAL $foreign") eq $rows, "$case: foreign table");

	# A file of variable records is one piece, so it takes two to share.
	write_file("$case.$_", read_file(corpus_data($case))) for 1, 2;
	query(  "ALTER FOREIGN TABLE ${case}_file OPTIONS (SET filename '"
		  . scratch_path("$case.?")
		  . "')");
	like(
		query(in_workers($foreign) . 'EXPLAIN ANALYZE EXECUTE scan'),
		qr/Workers Launched: [1-9].*Parallel Foreign Scan/s,
		"$case: workers run"
	);
	ok(
		query(in_workers($foreign) . 'EXECUTE scan') eq
		  query($copied =~ s/ORDER BY/, generate_series(1, 2) twice ORDER BY/r),
		"$case: in parallel"
	);
}

done_testing();
