# The options numbers and types, and what mainframe_create_table says of a table that is too wide.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic copybook check_load);
use Mainframe::Test;
use Test::More;

my $node = start_node();
my $LAYOUT =
  'ZIP PIC 9(5); QTY PIC S9(3) COMP-3; AMT PIC S9(3)V99; RATES PIC 9V9 OCCURS 2; ID PIC X(3)';
my $copybook = sql_literal(copybook($LAYOUT));

sub types_under
{
	my ($options) = @_;
	return $node->safe_psql('postgres', <<~"SQL");
		BEGIN;
		CREATE DOMAIN code AS text;
		SELECT mainframe_create_table('t', $copybook, '$options') \\gset
		SELECT string_agg(format_type(atttypid, atttypmod), ' ' ORDER BY attnum)
		FROM pg_attribute WHERE attrelid = 't'::regclass AND attnum > 0;
		SQL
}

is(types_under('{"numbers": "numeric"}'),
	'numeric(5,0) numeric(3,0) numeric(5,2) numeric(2,1)[] text', 'numbers');
is(
	types_under(
		'{"types": {"ZIP": "VarChar (5)", "QTY": "int", "amt": "decimal(9, 2)", "RATES": "float8", "ID": "public.code"}}'
	),
	'character varying(5) integer numeric(9,2) double precision[] code',
	'types'
);

check_load(
	$node, 'both',
	layout => $LAYOUT,
	options => { numbers => 'numeric', types => { ZIP => 'text', QTY => 'integer' } },
	data => ebcdic('00501') . bytes('012D') . ebcdic('1234N1525A01'),
	rows => '00501|-12|-123.45|{1.5,2.5}|A01'
);
check_load(
	$node, 'a type that would round',
	layout => 'AMT PIC 9V99',
	options => { types => { AMT => 'integer' } },
	data => ebcdic('125'),
	error => ['1.25 would be rounded by type integer']
);

like(
	sql_error($node, qq{SELECT copybook_ddl('t', $copybook, '{"types": {"ZIP": $_}}')}),
	qr/22023: option "types"/,
	"refused: $_"
  )
  for '"text); DROP TABLE x; --"', '"int(4)"', '"numeric(2,3)"', '"packed(39)"', '"int[]"', '""',
  '5', '"a.b.c"';
like(sql_error($node, qq{SELECT copybook_ddl('t', $copybook, '{"types": {"ZIP": "nope"}}')}),
	qr/42704: /, 'a type that does not exist');
like(
	sql_error($node, qq{SELECT copybook_ddl('t', $copybook, '{"types": "declared"}')}),
	qr/declares no types/,
	'declared needs a declaration'
);

sub messages_for_fields
{
	my ($count, $picture) = @_;
	my $wide = sql_literal(copybook(join ';', map { "F$_ PIC $picture" } 1 .. $count));
	my (undef, undef, $messages) =
	  $node->psql('postgres', "BEGIN; SELECT mainframe_create_table('wide', $wide)");
	return $messages;
}

like(
	messages_for_fields(800, 'X(10)'),
	qr/WARNING: .* at most 8160.*several tables/s,
	'a row that cannot fit a page'
);
is(messages_for_fields(700, 'X(10)'), '', 'one that fits');
is(messages_for_fields(400, 'X(100)'), '', 'long values can be moved out of the row');

done_testing();
