# A table's layout goes wherever the table goes.
use strict;
use warnings;

use Mainframe::Load qw(bytes);
use Mainframe::Test;
use Test::More;

my $node = start_node();
my $copybook = sql_literal(<<~'COBOL');
	01 R. *> it's "quoted" \ $$ %s
	   05 CODE PIC X VALUE ';'.
	   05 PART OCCURS 2.
	      10 PRICE PIC S9V99 COMP-3.
	COBOL
my $file = write_file('parts.dat', bytes('00090000 AD 123F 050D'));
my $ROW = '[|{(1.23[F]),(-0.50)}';

sub loads
{
	my ($database, $table, $name, $options) = @_;
	my $with = join ', ', 'FORMAT mainframe', $options // ();
	return is(
		$node->safe_psql(
			$database, "BEGIN; TRUNCATE $table; COPY $table FROM '$file' ($with); TABLE $table"
		),
		$ROW, $name
	);
}

my $arguments = qq{$copybook, '{"recfm": "V", "codepage": "1047", "signs": "keep"}'};
$node->safe_psql('postgres', <<~"SQL");
	SELECT mainframe_create_table('first', $arguments);
	CREATE SCHEMA other;
	ALTER TABLE first RENAME TO parts;
	ALTER TABLE parts SET SCHEMA other;
	CREATE TABLE alike (LIKE other.parts INCLUDING CONSTRAINTS);
	CREATE TABLE bare (LIKE other.parts);
	CREATE TABLE heir () INHERITS (alike);
	SELECT copybook_ddl('edited', $arguments) \\gexec
	SQL
loads('postgres', 'other.parts', 'renamed and moved');
loads('postgres', 'alike', 'LIKE');
loads('postgres', 'heir', 'inherited');
loads('postgres', 'edited', 'made from copybook_ddl');
loads('postgres', 'bare', 'borrowed', q{layout 'other.parts'});
like(
	sql_error($node, "COPY bare FROM '$file' (FORMAT mainframe)"),
	qr/42704: "bare" has no layout/,
	'a table without one'
);

my %dump = (
	whole => [],
	schema => ['--schema-only'],
	one_table => ['--table=other.parts'],
	custom => ['--format=custom']
);
for my $style (sort keys %dump)
{
	my $path = scratch_path("$style.dump");
	$node->command_ok([ 'pg_dump', '--file', $path, @{ $dump{$style} }, 'postgres' ],
		"$style: dumped");
	$node->safe_psql('postgres', "CREATE DATABASE $style");
	$node->safe_psql(
		$style, 'CREATE EXTENSION mainframe_decimal; CREATE SCHEMA other;
		CREATE TYPE first_part AS (price packed(3,2))'
	) if $style eq 'one_table';
	if ($style eq 'custom')
	{
		$node->command_ok([ 'pg_restore', '--dbname', $style, $path ], 'restored');
	}
	else
	{
		$node->safe_psql($style, read_file($path));
	}
	loads($style, 'other.parts', "$style: the layout is back");
}

done_testing();
