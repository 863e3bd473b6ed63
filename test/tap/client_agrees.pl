# pg_mainframe gives the rows, verdicts, WARNINGs and errors of the extension: on random files with
# odd and bad values, and on files that are read with the wrong options. TEST_SEED makes others.
use strict;
use warnings;

use List::Util qw(shuffle);
use Mainframe::Client qw(start_client_node client plain_messages);
use Mainframe::Matrix qw(matrix_files);
use Mainframe::Outcome qw(inspections json_text);
use Mainframe::RandomFile;
use Mainframe::Test;
use Test::More;

my $SEED = $ENV{TEST_SEED} // 1;
my $RANDOM_FILES = 25;
my $MISREAD_FILES = 25;
my $node = start_client_node();
my %seen;

sub flags_of
{
	my (%option) = @_;
	return map { ('-o', "$_=" . (ref $option{$_} ? json_text($option{$_}) : $option{$_})) }
	  sort keys %option;
}

# Loads the bytes with COPY and with the program, into two tables of these columns.
sub loads_alike
{
	my ($name, $columns, $bytes, %option) = @_;
	my $options = join ', ',
	  map { "$_ " . sql_literal(ref $option{$_} ? json_text($option{$_}) : $option{$_}) }
	  sort keys %option;
	my (undef, undef, $expected) = $node->psql(
		'postgres', "SET client_min_messages = error; DROP TABLE IF EXISTS by_copy, by_program;
		CREATE TABLE by_copy ($columns); CREATE TABLE by_program ($columns);
		RESET client_min_messages;
		\\copy by_copy FROM '@{[ write_file('data', $bytes) ]}' (FORMAT mainframe, @{[ $options =~ tr/\n/ /r ]})"
	);
	my $layout = write_file('layout', delete $option{copybook});
	my ($status, undef, $messages) =
	  client(\$bytes, 'load', $layout, qw(- -d postgres -t by_program), flags_of(%option));
	my ($rows, $expected_rows) = split /\n/,
	  $node->safe_psql(
		'postgres',
		join ';',
		map { "SELECT count(*), md5(string_agg(r::text, '' ORDER BY ctid)) FROM $_ r" }
		  qw(by_program by_copy)
	  );

	$seen{ lc $_ }++ for $expected =~ /\b(ERROR|WARNING|NOTICE):/g;
	$seen{rows}++ if $rows !~ /\A0/;
	return is(
		join("\n", $status == 0 ? 'done' : 'failed', $rows, plain_messages($messages)),
		join("\n",
			$expected =~ /ERROR:/ ? 'failed' : 'done', $expected_rows,
			plain_messages($expected)),
		$name
	) || diag "$columns\n$options";
}

for my $round (1 .. $RANDOM_FILES)
{
	srand $SEED * 100_000 + $round;
	my @fields = random_fields();
	my %shares = (ascii => chance(0.3), map { $_ => pick(0, 0.002, 0.1) } qw(odd blank damaged));
	loads_alike(
		"seed $SEED, random file $round",
		join(', ', map { "$_->{name} $_->{type}" } @fields),
		random_file(\@fields, pick(700, 700, 3000), %shares),
		on_error => pick(qw(stop skip skip null null)),
		blank => pick(qw(null zero error)),
		signs => pick(qw(preferred preferred keep))
	);
}

my @files = (shuffle matrix_files($SEED))[ 1 .. $MISREAD_FILES ];
my @reports =
  inspections($node, map { [ $_->{copybook}, sql_bytea($_->{data}), $_->{known} ] } @files);
for my $file (@files)
{
	my $report = shift @reports;
	my %known = (%{ $file->{known} }, copybook => $file->{copybook});
	my %lacking = %{ $file->{options} };
	delete $lacking{ pick(sort keys %lacking) // q{} };
	loads_alike(
		"$file->{name}, with an option left out",
		@{$file}{qw(columns data)},
		%known, %lacking
	);

	my (undef, $printed) =
	  client(\$file->{data}, 'inspect', write_file('layout', $file->{copybook}),
		'-', flags_of(%{ $file->{known} }));
	my %found = ($printed =~ /^options +(.*)/m)[0] =~ /-o (\w+)=(\S+)/g;
	my %expected = map { $_ => json_text($report->{options}{$_}) =~ tr/"//dr }
	  grep { !$known{$_} } keys %{ $report->{options} };
	is_deeply(
		[
			$printed =~ /^verdict +(.*)/,
			\%found, join "\n", $printed =~ /^(?:problem|note) +(.*)/mg
		],
		[ $report->{verdict}, \%expected, $report->{remarks} ],
		"$file->{name}: the same verdict, options and remarks"
	);
}

cmp_ok($seen{$_} // 0, '>=', 3, "the loads gave ${_}s") for qw(error warning notice);
cmp_ok($seen{rows}, '>=', $RANDOM_FILES / 2, 'and many gave rows');

done_testing();
