# GnuCOBOL with COB_LS_NULLS, and the extension with line_nulls, each read the other's file.
use strict;
use warnings;

use IPC::Cmd qw(can_run);
use Mainframe::Load qw(copybook);
use Mainframe::Test;
use PostgreSQL::Test::Utils qw(run_command system_or_bail);
use Test::More;

plan skip_all => 'cobc is not installed' if !can_run('cobc');

my $node = start_node();
my $program = scratch_path('escapes');
my $path = scratch_path('lines.dat');
local $ENV{DD_LINES} = $path;
local $ENV{COB_LS_NULLS} = 'true';
local $ENV{COB_LS_VALIDATE} = 'false';    # GnuCOBOL 3.2 otherwise refuses to write control bytes
system_or_bail('cobc', '-x', '-o', $program, 'test/cobol/escapes.cob');
system_or_bail($program, 'write');

my $original = read_file($path);
my $wanted = join "\n", map { sprintf '%d|%04d', 7 * $_ - 9000, $_ } 0 .. 3400;
my $layout = sql_literal(copybook('NAME PIC X(4); AMOUNT PIC S9(5) COMP-3; N PIC 9(4) COMP'));
like($original, qr/\0\n.*\0\r/s, 'the program escapes line ends');

my (undef, $rows, $messages) = $node->psql('postgres', <<~"SQL");
	SELECT mainframe_create_table('t', $layout,
	    '{"recfm": "LINE", "dialect": "gnucobol", "line_nulls": true, "keep_record": true}') AS t \\gset
	COPY t FROM '$path' (FORMAT mainframe);
	SELECT amount, to_char(n, 'FM0000') FROM t ORDER BY _record_no;
	SQL
is($messages, '', 'its file loads with no message');
ok($rows eq $wanted, 'with the values that it wrote');

$node->safe_psql('postgres', "COPY t TO '$path' (FORMAT mainframe)");
ok(read_file($path) eq $original, 'the file is written back identically');

$node->safe_psql('postgres', "COPY t TO '$path' (FORMAT mainframe, keep_record false)");
my ($output) = run_command([ $program, 'read' ]);
ok($output eq $wanted, 'the program reads a file that was written from the values');

done_testing();
