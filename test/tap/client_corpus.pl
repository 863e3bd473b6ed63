# Each published file through pg_mainframe, against the extension with numbers 'numeric'.
use strict;
use warnings;

use IPC::Run;
use Mainframe::Client qw(start_client_node client_ok plain_messages);
use Mainframe::Corpus qw(corpus_cases corpus_options corpus_copybook corpus_data);
use Mainframe::HardCorpus qw(hard_cases hard_options hard_copybook hard_data);
use Mainframe::Test;
use Test::More;

corpus_or_skip();
my $node = start_client_node();

sub rows
{
	my ($database, $table) = @_;
	return $node->safe_psql($database, "SELECT r FROM $table r ORDER BY _record_no");
}

sub columns
{
	my ($database, $table) = @_;
	return $node->safe_psql(
		$database, "SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute
		WHERE attrelid = '$table'::regclass AND attnum > 0 ORDER BY attnum"
	);
}

# What Python says of our file and the server's: the number of rows, if they are the same.
sub read_back
{
	my ($kind, $ours, $server) = @_;
	IPC::Run::run(
		[
			'python3', 'test/runner/read_back.py',
			$kind, write_file('ours', $ours),
			write_file('server', $server, "\n")
		],
		'>&',
		\my $output
	);
	return $output;
}

# Each case's copybook, the path of its data, and a function that gives its options.
my %cases = (
	(map { $_ => [ corpus_copybook($_), corpus_data($_), \&corpus_options ] } corpus_cases()),
	map { $_ => [ hard_copybook($_), hard_data($_), \&hard_options ] } hard_cases()
);

for my $case (sort keys %cases)
{
	my ($copybook, $path, $options) = @{ $cases{$case} };
	my $data = read_file($path);
	my @described = (
		write_file("$case.cpy", $copybook),
		'--options', write_file("$case.json", $options->($case, keep_record => 'true'))
	);
	my (undef, undef, $notices) = $node->psql(
		'postgres',
		sprintf(
			"SELECT mainframe_create_table('$case', %s, %s);\n\\copy $case FROM '%s' (FORMAT mainframe)",
			sql_literal($copybook),
			sql_literal($options->($case, numbers => 'numeric', keep_record => 'true')), $path
		),
		on_error_die => 1
	);
	my $count = $node->safe_psql('postgres', "SELECT count(*) FROM $case");

	my ($tag, $messages) = client_ok(\$data, 'load', @described, '-', '--table', $case, '--create');
	is($tag, "COPY $count\n", "$case: $count rows are loaded");
	is(columns('plain', $case), columns('postgres', $case), "$case: the same columns");
	ok(rows('plain', $case) eq rows('postgres', $case), "$case: the same rows");
	is(plain_messages($messages), plain_messages($notices), "$case: the same notices");
	ok(client_ok('unload', @described, '-', '--table', $case) eq $data,
		"$case: unload gives the file back");

	my $sorted = "SELECT * FROM $case ORDER BY _record_no";
	is(
		read_back(
			'csv',
			scalar client_ok(\$data, 'convert', @described, '-', '--to', 'csv'),
			$node->safe_psql('postgres', "COPY ($sorted) TO STDOUT (FORMAT csv, HEADER)")
		),
		"$count\n",
		"$case: Python reads the server's values from the CSV"
	);
	is(
		read_back(
			'jsonl',
			scalar client_ok(\$data, 'convert', @described, '-', '--to', 'jsonl'),
			$node->safe_psql('postgres', "SELECT to_json(r) FROM ($sorted) r")
		),
		"$count\n",
		"$case: and from the JSON Lines"
	);

	# With the extension, columns are packed and zoned, and the table keeps its layout.
	my @native = ('--table', "native_$case", '--dbname', 'postgres');
	client_ok(\$data, 'load', @described, '-', '--create', @native);
	ok(
		rows('postgres', "native_$case") eq rows('postgres', $case)
		  && client_ok('unload', '--stored-layout', '-', @native) eq $data,
		"$case: the same with the extension's types"
	);
}

done_testing();
