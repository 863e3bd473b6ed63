# A layout in any language does all that a copybook does: it loads, is inspected, serves a foreign
# table, writes, and survives a dump. The files' bytes are model-labelled.
use strict;
use warnings;

use Mainframe::Language qw(check_file);
use Mainframe::Load qw(bytes check_load);
use Mainframe::Test;
use JSON::PP;
use Test::More;

my $node = start_node();

my $dclgen = <<'END';
           EXEC SQL DECLARE PAY TABLE
           ( PAY_NAME VARCHAR(4), PAY_AMT DECIMAL(5, 2) NOT NULL )
           END-EXEC.
       01  DCLPAY.
           10 PAY-NAME.
              49 PAY-NAME-LEN PIC S9(4) USAGE COMP.
              49 PAY-NAME-TEXT PIC X(4).
           10 PAY-AMT PIC S9(3)V9(2) USAGE COMP-3.
END
my $unload = bytes('00 0003C1D5D540 12345D' . 'FF 000040404040 00100C');

my %layouts = (
	program => {
		text => <<'END',
       IDENTIFICATION DIVISION.
       PROGRAM-ID. P.
       DATA DIVISION.
       FILE SECTION.
       FD  REPORT-FILE.
       01  PRINTED PIC X(133).
       FD  PAY-FILE RECORDING MODE IS V.
           COPY PAYREC REPLACING ==:P:== BY ==IN==.
       PROCEDURE DIVISION.
END
		options => {
			record => 'PAY-FILE',
			strip_prefix => 'auto',
			members =>
			  { PAYREC => '01 :P:-REC. 05 :P:-NAME PIC XXX. 05 :P:-AMT PIC S999V99 COMP-3.' }
		},
		data => bytes('000A0000 C1D5D5 12345D'),
		rows => 'ANN|-123.45'
	},
	dclgen => {
		text => $dclgen,
		options => { null_bytes => 'before', types => 'declared' },
		data => $unload,
		rows => '3|ANN|-123.45;NULL|NULL|1.00'
	},
	db2_load => {
		text => q{LOAD DATA INTO TABLE PAY
			(NAME POSITION(2:7) VARCHAR NULLIF(1)=X'FF', AMT POSITION(8:10) DECIMAL)},
		options => { types => { AMT => 'numeric(5,2)' } },
		data => $unload,
		rows => 'ANN|-123.45;NULL|1.00'
	},
	pli => {
		text => 'DCL 1 PAY, %INCLUDE PAYREC;',
		options => { members => { PAYREC => '2 NAME CHAR(3), 2 AMT FIXED DEC(5,2);' } },
		data => bytes('C1D5D5 12345D'),
		rows => 'ANN|-123.45'
	},
);

for my $name (sort keys %layouts)
{
	my $layout = $layouts{$name};
	my $arguments = join ', ', map { sql_literal($_) } $name, $layout->{text},
	  encode_json($layout->{options});
	check_file($node, $name, %{$layout});
	$node->safe_psql('postgres', "SELECT mainframe_create_table($arguments)");
}

my $dump = scratch_path('layouts.dump');
$node->command_ok([ 'pg_dump', '--file', $dump, 'postgres' ], 'dumped');
$node->safe_psql('postgres', 'CREATE DATABASE restored');
$node->safe_psql('restored', "\\i $dump");
for my $name (sort keys %layouts)
{
	my $data = sql_bytea($layouts{$name}{data});
	my $rows = $node->safe_psql('restored',
		"\\pset null NULL\nSELECT * FROM mainframe_read(NULL::$name, $data)");
	is($rows =~ tr/\n/;/r, $layouts{$name}{rows}, "$name: restored");
}

my %unloads =
  (before => $unload, after => bytes('0003C1D5D540 00 12345D' . '000040404040 6F 00100C'));
for my $side (sort keys %unloads)
{
	is(
		$node->safe_psql(
			'postgres', "SELECT options ->> 'null_bytes', options ->> 'types'
			FROM mainframe_inspect(@{[ sql_literal($dclgen) ]}, @{[ sql_bytea($unloads{$side} x 3) ]})
			WHERE subject = 'options'"
		),
		"$side|declared",
		"inspect proposes null bytes $side, and the declared types"
	);
}

check_load(
	$node, 'indicator bytes that the copybook lacks',
	layout => 'EMP PIC S9(9) COMP; DEPT PIC X(4)',
	options => { null_indicators => { DEPT => 'before' } },
	data => bytes('0000003C 00 C4F0F0F0' x 8),
	error => ['option "null_bytes"']
);

done_testing();
