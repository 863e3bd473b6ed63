# Every published sample file is written back as it was.
use strict;
use warnings;

use JSON::PP;
use Mainframe::Corpus qw(corpus_cases corpus_copybook corpus_data corpus_load corpus_options);
use Mainframe::Test;
use PostgreSQL::Test::Utils qw(run_log);
use Test::More;

corpus_or_skip();
my $node = start_node();
my $path = scratch_path('out.dat');

sub sql
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', "SET client_min_messages = warning;\n$sql");
}

sub written_back
{
	my ($case, $how, $sql) = @_;
	unlink $path;
	my (undef, undef, $messages) = $node->psql('postgres', $sql);
	is($messages, '', "$case, $how: no message");
	return ok(run_log([ 'cmp', corpus_data($case), $path ]), "$case, $how: identical");
}

# The record with a value in a column gets another. Only bytes of that field may differ.
sub check_update
{
	my ($case, $original, $field) = @_;
	my ($column, $type, $length) = split /[|]/, $field;
	my $value = $type eq 'text' ? q{'~'} : "CASE $column WHEN 0 THEN 1 ELSE 0 END";
	my $updated = sql(<<~"SQL");
		BEGIN;
		UPDATE $case SET $column = $value
		WHERE _record_no = (SELECT min(_record_no) FROM $case WHERE ${column}::text <> '')
		RETURNING 1;
		COPY $case TO '$path' (FORMAT mainframe);
		SQL
	return 0 if !$updated;
	my $changed = read_file($path);
	my ($difference) = ($original ^ $changed) =~ /\A\0*(.*[^\0])/s;
	ok(
		length $changed == length $original && defined $difference && length $difference <= $length,
		"$case: an update of $column changes only its bytes"
	);
	return 1;
}

# The other fields choose branches or count occurrences.
my $structural = q{name ~ '(TYPE|SEGMENT-ID|NBR|COUNT|CNT|NUMBER-OF-ACCTS)$'};

for my $case (corpus_cases())
{
	my $layout = join ', ', map { sql_literal($_) } corpus_copybook($case), corpus_options($case);
	corpus_load($node, $case, keep_record => JSON::PP::true);
	written_back($case, 'by the client', "\\copy $case TO '$path' (FORMAT mainframe)");
	written_back($case, 'by the server', "COPY $case TO '$path' (FORMAT mainframe)");
	written_back(
		$case,
		'from a query',
		"COPY (SELECT * FROM $case ORDER BY _record_no) TO PROGRAM 'cat > $path' (FORMAT mainframe)"
	);

	my $original = read_file(corpus_data($case));
	my @fields = split /\n/, sql(<<~"SQL");
		SELECT quote_ident(column_name), sql_type, byte_length FROM copybook_fields($layout)
		JOIN pg_attribute ON attname = column_name AND attrelid = '$case'::regclass
		WHERE attndims = 0 AND occurs IS NULL AND NOT $structural
		ORDER BY md5(column_name) LIMIT 6
		SQL
	ok(scalar(grep { check_update($case, $original, $_) } @fields), "$case: fields were updated");

	my $fields = q{to_jsonb(r) - '_record' - '_frame'};
	my $no_labels = 'skip_header_bytes 0, skip_trailer_bytes 0';
	is(sql(<<~"SQL"), '0', "$case: the same rows without _record");
		COPY $case TO '$path' (FORMAT mainframe, keep_record false, $no_labels);
		CREATE TEMP TABLE again (LIKE $case INCLUDING ALL);
		COPY again FROM '$path' (FORMAT mainframe, $no_labels);
		SELECT count(*) FROM (SELECT _record_no, $fields AS old FROM $case r) a
		FULL JOIN (SELECT _record_no, $fields AS new FROM again r) b USING (_record_no)
		WHERE old IS DISTINCT FROM new;
		SQL
}

done_testing();
