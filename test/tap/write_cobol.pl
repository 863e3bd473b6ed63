# A GnuCOBOL program and the extension each read the other's file.
use strict;
use warnings;

use IPC::Cmd qw(can_run);
use Mainframe::Test;
use PostgreSQL::Test::Utils qw(run_command system_or_bail);
use Test::More;

plan skip_all => 'cobc is not installed' if !can_run('cobc');

my $node = start_node();
my $program = scratch_path('ledger');
my $path = scratch_path('ledger.dat');
my $copybook = sql_literal(read_file('test/cobol/ledger.cpy'));
local $ENV{DD_LEDGER} = $path;
system_or_bail('cobc', '-x', '-I', 'test/cobol', '-o', $program, 'test/cobol/ledger.cob');

sub cobol
{
	my (@arguments) = @_;
	my ($output, $errors) = run_command([ $program, @arguments ]);

	# Some builds of the runtime remark on the version of a library that is not used here.
	$errors =~ s/\AWarning: program compiled against libxml.*\n?//;
	is($errors, '', 'the program runs');
	return $output;
}

# As the program prints them.
sub rows
{
	return $node->safe_psql('postgres', <<~'SQL');
		SELECT account || ' ' || array_to_string(
		    ARRAY[amount::numeric, units::numeric, balance::numeric, rate::numeric, branch, serial,
		          fee::numeric]::numeric(13, 3)[] || part::numeric(13, 3)[], ' ') || '.'
		FROM ledger ORDER BY serial
		SQL
}

my $printed = cobol('write');
my $original = read_file($path);
is(scalar(split /\n/, $printed), 101, 'the program writes its records');
$node->safe_psql('postgres', <<~"SQL");
	SELECT mainframe_create_table('ledger', $copybook,
	    '{"dialect": "gnucobol", "recfm": "V", "rdw": "exclusive"}');
	\\copy ledger FROM '$path' (FORMAT mainframe)
	\\copy ledger TO '$path' (FORMAT mainframe)
	SQL
is(rows(), $printed, 'we read what it wrote');
is(unpack('H*', read_file($path)), unpack('H*', $original), 'and write the same bytes from values');

$node->safe_psql('postgres', <<~"SQL");
	TRUNCATE ledger;
	INSERT INTO ledger
	SELECT 'k' || n, n * 49999.99, abs(n) * 49, n * 499.99, n * -0.049, n * -49, n * 4999999,
	    n * -49.99, abs(n) % 4, (ARRAY[n * 4.9, -n, 0])[:abs(n) % 4]
	FROM generate_series(-200, 200) n;
	\\copy ledger TO '$path' (FORMAT mainframe)
	SQL
is(cobol(), rows(), 'it reads what we wrote');

done_testing();
