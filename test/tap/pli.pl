# PL/I structures. Offsets come from IBM's rules of structure mapping, applied step by step, or
# from GnuCOBOL for an equivalent copybook. The files' bytes are model-labelled.
use strict;
use warnings;

use JSON::PP;
use List::Util qw(max);
use Mainframe::Language qw(places_of check_places check_refusal check_file);
use Mainframe::Load qw(bytes ebcdic);
use Mainframe::Test;
use Test::More;

my $node = start_node();

check_places(
	$node, 'the example of structure mapping in the Language Reference', q{
	declare 1 A aligned, 2 B fixed bin(31),
	  2 C, 3 D float decimal(14),
	    3 E, 4 F entry, 4 G, 5 H character(2), 5 I float decimal(13), 4 J fixed binary(31,0),
	    3 K character(2), 3 L fixed binary(20,0),
	  2 M, 3 N, 4 P fixed binary(15), 4 Q character(5), 4 R float decimal(2),
	    3 S, 4 T float decimal(15), 4 U bit(3), 4 V char(1), 3 W fixed bin(31),
	  2 X picture '$9V99';},
		'A 0:80, B 0:4, C 4:44, D 4:8, E 16:24, F 16:8, G 26:10, H 26:2, I 28:8, J 36:4, K 40:2, '
	  . 'L 44:4, M 48:28, N 48:12, P 48:2, Q 50:5, R 56:4, S 60:10, T 60:8, U 68:1, V 69:1, '
	  . 'W 72:4, X 76:4'
);

my $two = 'DCL 1 A, 2 X CHAR(1); DCL 1 B, 2 Y CHAR(2);';
my $dclgen = <<'END';
 EXEC SQL DECLARE SHOP.PART TABLE
   ( PART_NO INTEGER NOT NULL,
     "NOTE" VARCHAR(3),
     STOCK SMALLINT NOT NULL,
     PRICE DECIMAL(3, 2),
     SOLD DATE NOT NULL ) ;
 DCL 1 DCLPART,
   5 PART_NO BIN FIXED(31), 5 NOTE CHAR(3) VAR, 5 STOCK BIN FIXED(15),
   5 PRICE DEC FIXED(3,2), 5 SOLD CHAR(10);
 DCL IPART(5) BIN FIXED(15);
END
my $padded = 'DCL 1 A, 2 N FIXED BIN, 2 C CHAR, 2 M FIXED BIN;';
my @places = (
	[ 'a comment ends at a lone CR', "DCL 1 A, 2 B CHAR, // b\r 2 C CHAR;", 'A 0:2, B 0:1, C 1:1' ],
	[ 'no-break spaces', "DCL 1 A,\n\xC2\xA02\xC2\xA0B \xC2\xA0CHAR;", 'A 0:1, B 0:1' ],
	[ 'sync ignore', $padded, 'A 0:5, N 0:2, C 2:1, M 3:2', { sync => 'ignore' } ],
	[
		'compiler options',
		"*PROCESS RULES(ANS) LP(32) DFT(UNAL);\n$padded",
		'A 0:5, N 0:2, C 2:1, M 3:2'
	],
	[
		'a view of the first structure',
		'DCL 1 A, 2 X CHAR; DCL 1 B BASED(ADDR(A)), 2 Y CHAR(2);',
		'A 0:1, X 0:1, B 0:2, Y 0:2'
	],
	[
		'views of one buffer',
		'DCL 1 A BASED(IO.P), 2 X CHAR; DCL 1 B BASED(io.p), 2 Y CHAR(2);',
		'A 0:1, X 0:1, B 0:2, Y 0:2'
	],
	[
		'a sequence number beside a line that runs on',
		sprintf("%-72s00000010\n%70s2 B CHAR(2);", ' DCL 1 A,', ''),
		'A 0:2, B 0:2'
	],
	[
		'a DCLGEN',
		" EXEC SQL DECLARE S.T TABLE\n ( N CHAR(6) NOT NULL,\n D DECIMAL(9, 2) );\n"
		  . " DCL 1 DCLT,\n 5 N CHAR(6),\n 5 D DEC FIXED(9,2);\n DCL IT(2) BIN FIXED(15);\n",
		'DCLT 0:11, N 0:6, D 6:5'
	],
	[
		'the manual\'s hang bytes',
		'dcl 1 A, 2 B char(2), 2 C fixed bin(31);',
		'A 0:6, B 0:2, C 2:4'
	],
	[
		'the manual\'s union',
		'dcl 1 A union, 2 B, 3 C char(1), 3 D fixed bin(31), 2 E, 3 F char(2), 3 G fixed bin(31);',
		'A 0:8, B 3:5, C 3:1, D 4:4, E 2:6, F 2:2, G 4:4'
	],
	[
		'UNALIGNED is inherited',
		'DCL 1 A UNAL, 2 B BIN FIXED(31), 2 C CHAR, 2 D BIN FIXED(31), 2 E FIXED BIN(63);',
		'A 0:17, B 0:4, C 4:1, D 5:4, E 9:8'
	],
	[
		'DEFAULT',
		'DFT RANGE(*) UNALIGNED; DCL 1 A, 2 B FIXED BIN, 2 C CHAR, 2 D FIXED BIN;',
		'A 0:5, B 0:2, C 2:1, D 3:2'
	],
	[
		'factoring',
		'DCL 1 A, 2 ((B, C) DEC(7,2), D BIN(7)) FIXED, (2 E, 2 F(2)) CHAR(3);',
		'A 0:18, B 0:4, C 4:4, D 8:1, E 9:3, F 12:3'
	],
	[
		'bounds and constants',
		'%REPLACE M BY 2; DCL N FIXED BIN VALUE(M+1); DCL 1 A, 2 B(-1:1, N) CHAR(2*N-1), 2 C CHAR;',
		'A 0:46, B 0:15, B_DIM2 0:5, C 45:1'
	],
	[
		'padded elements',
		'DCL 1 A, 2 T(3), 3 N FIXED BIN(31), 3 C CHAR(1), 2 Z FIXED BIN(31);',
		'A 0:28, T 0:8, N 0:4, C 4:1, Z 24:4'
	],
	[
		'LIKE copies neither bounds nor alignment',
		'DCL 1 M(9) UNAL, 2 N FIXED BIN, 2 C CHAR, 2 O FIXED BIN; DCL 1 A, 2 H LIKE M;',
		'A 0:6, H 0:6, N 0:2, C 2:1, O 4:2'
	],
	[
		'VARYING is unaligned unless it says otherwise',
		'DCL 1 A, 2 N FIXED BIN, 2 C CHAR, 2 V CHAR(2) VAR, 2 W CHAR(2) VAR ALIGNED;',
		'A 0:12, N 0:2, C 2:1, V-LEN 3:2, V 5:2, W-LEN 8:2, W 10:2'
	],
	[ 'loose members', "2 B CHAR(2),\n2 C PIC '(3)9',\n", 'B 0:2, C 2:3' ],
	[ 'record', $two, 'B 0:2, Y 0:2', { record => 'b' } ],
	[
		'a program',
		"P: PROC OPTIONS(MAIN); DCL F FILE RECORD, E ENTRY(CHAR(*)) RETURNS(BIT);\n"
		  . "DCL 1 A, 2 B CHAR(2); /* it's; */ PUT LIST('DCL 1 X;'); END P;",
		'A 0:2, B 0:2'
	],
	[
		'members',
		'DCL 1 A, %INCLUDE SYSLIB(ONE); 2 D CHAR;',
		'A 0:6, B 0:2, C 2:3, D 5:1',
		{ members => { one => '2 B CHAR(2), %INCLUDE TWO;', two => '2 C CHAR(3),' } }
	],
	[
		'margins',
		join('',
			map { sprintf "%-72sREC00010\n", $_ } '1DCL 1 A,',
			'0  2 B CHAR(2),',
			'   2 C CHAR;'),
		'A 0:3, B 0:2, C 2:1'
	],
);
check_places($node, @{$_}) for @places;

my @refusals = (
	[ $dclgen, 'line 8, column 51: STOCK cannot be placed with certainty' ],
	[
		$dclgen =~ s/\(3,2\)/(3,1)/r,
		'line 5, column 6: the type of column PRICE does not suit',
		{ types => 'declared' }
	],
	[ $padded, 'needs a DECLARE TABLE', { null_bytes => 'before' } ],
	[ $padded, '"binary_sizes" does not apply to a PL/I structure', { binary_sizes => '1-8' } ],
	[ $padded, '"sync" can only be ibm or ignore', { sync => 'natural' } ],
	[ "*PROCESS DFT(ANS);\n$padded", 'the compiler option ANS' ],
	[ "P: PROC; $padded Q: PROC; DFT RANGE(*) UNALIGNED; END; END;", 'one procedure only' ],
	[ 'DCL 1 A BASED(P), 2 X CHAR; DCL 1 B BASED(Q), 2 Y CHAR(9);', 'B is a second structure' ],
	[
		'DCL 1 A, 2 K CHAR, 2 X CHAR(2); DCL 1 B BASED(ADDR(A.X)), 2 Y FIXED DEC(3);',
		'B overlays X, which lies inside the record A',
		{ redefines => 'all' }
	],
	[ 'DCL 1 A, 2 B CHAR; DCL 1 C' . ', 2 * LIKE A' x 2001, 'LIKE is used more than 2000 times' ],
	[ 'DCL 1 A, 2 B(60000) BIT(1);', 'more than 50000 items' ],
	[ "DCL 1 A,\n  2 B CHAR(2)\n  2 C CHAR;", 'PL/I line 3, column 3: expected an attribute' ],
	[ 'DCL 1 A, 2 B AREA(100);', 'column 14: B has the attribute AREA, which is not read' ],
	[ 'DCL 1 A, 2 B;', 'B has neither a type nor members' ],
	[ 'DCL 1 A, 2 B CHAR(2) FIXED;', 'FIXED conflicts with another attribute of B' ],
	[ 'DCL 1 A, 2 B FIXED DEC(5) VAR;', 'B is FIXED DECIMAL(5), and cannot be VARYING' ],
	[ 'DCL 1 A, 2 B FIXED BIN(15,2);', 'with binary places' ],
	[ 'DCL 1 A, 2 B FLOAT DEC(33);', 'extended FLOAT' ],
	[ 'DCL N FIXED INIT(2), 1 A, 2 B CHAR(N);', 'the value of "N" is not known' ],
	[ 'DCL 1 A, 2 B BIT(1), 2 C CHAR;', 'C cannot be placed with certainty' ],
	[ 'DCL 1 A, 2 T(2), 3 N FIXED BIN(31), 3 C CHAR, 2 Z CHAR;', 'Z cannot be placed' ],
	[ 'DCL 1 A, 2 U UNION, 3 S, 4 C CHAR, 4 N FIXED BIN;', 'U cannot be placed' ],
	[ '2 N FIXED BIN(31), 2 C CHAR(1), 2 O FIXED BIN(31);', 'the level 1 is missing' ],
	[ 'DCL 1 A, 2 B LIKE A;', 'nested more than 40 deep' ],
	[ 'DCL 1 A, 2 B LIKE Q;', 'the LIKE of B names no one structure' ],
	[ 'DCL 1 A, 2 B(9999,9999) CHAR(9);', 'makes the record longer' ],
	[ 'DCL 1 A, 2 B CHAR; /* ', 'the comment has no end' ],
	[ '%IF X %THEN; DCL 1 A, 2 B CHAR;', '%IF is not read' ],
	[ 'DFT RANGE(*) VALUE(CHAR(8)); DCL 1 A, 2 B CHAR;', 'DEFAULT statement is not read' ],
	[ 'DCL 1 A, %INCLUDE GONE;', 'GONE' ],
	[ '%INCLUDE A;', 'PL/I member A line 1, column 10', { members => { A => '%INCLUDE A;' } } ],
	[ $two, 'Set option "record" to one of: A, B.' ],
	[ $two, 'looks like a PL/I structure', { language => 'cobol' } ],
	[ "       01 A PIC X.\n", 'PL/I line 1', { language => 'pli' } ],
	[ "     A          R CUSTREC\n     A            CUSTNO         5S 0\n", 'IBM i DDS' ],
	[ "CUST     DSECT\nCUSTNO   DS    CL5\n", 'an assembler DSECT, which is not read' ],
	[ "      * DCL 1 A, 2 B CHAR(1);\n       01 A PIC.\n", 'copybook line 2' ],
);
check_refusal($node, @{$_}) for @refusals;

check_file(
	$node, 'each type',
	text => q{DCL 1 R UNALIGNED, 2 C CHAR(2), 2 V CHAR(3) VARYING, 2 D FIXED DEC(5,2),
		2 B FIXED BIN(15), 2 U FIXED BIN(8) UNSIGNED, 2 F FLOAT BIN(21), 2 E FLOAT BIN(53) IEEE,
		2 T PIC '9V9T', 2 I PIC '9I', 2 M PIC 'R9', 2 S PIC 'S9V.9', 2 W WIDECHAR(1),
		2 L FIXED BIN(15) LITTLEENDIAN, 2 * CHAR(1);},
	data => bytes(
			'C1C2 0002E7E840 12345D FFFE FF 41180000 4004000000000000 F1F2D3 F4C5 D6F7 60F14BF5'
		  . '0041 0100 40'
	),
	rows => 'AB|XY|-123.45|-2|255|1.5|2.5|-1.23|45|-67|-1.5|A|1'
);
my %unloads = (
	before => [ '00000007 00 0002D6D240 0009 00 125D', '00000008 FF 0000404040 0001 FF 000C' ],
	after => [ '00000007 0002D6D240 00 0009 125D 00', '00000008 0000404040 6F 0001 000C 6F' ],
);
for my $side (sort keys %unloads)
{
	my $data = join '', map { bytes($_) . ebcdic('2024-02-29') } @{ $unloads{$side} };
	check_file(
		$node, "a DCLGEN with null bytes $side",
		text => $dclgen,
		options => { null_bytes => $side, types => 'declared', null_as => 'zero' },
		data => $data,
		rows => '7|OK|9|-1.25|2024-02-29;8|NULL|1|NULL|2024-02-29'
	);
}
my $bits = q{DCL 1 R, 2 K CHAR, 2 A BIT(1), 2 N BIT(9), 2 F(2) BIT(1), 2 * BIT(3), 2 Z BIT(1),
	2 G BIT(2) ALIGNED;};
check_file(
	$node, 'bits that share bytes',
	text => $bits,
	data => bytes('C1 C051 80' . 'C2 3FE0 00'),
	rows => 'A|t|257|f|t|t|2;B|f|255|t|f|f|0'
);
check_file(
	$node, 'NULL and unused bits are written as zeros',
	text => 'DCL 1 R, 2 K CHAR, 2 A BIT(1), 2 * BIT(1), 2 B BIT(1), 2 L CHAR, 2 C BIT(1);',
	data => bytes('C1 A0 C2 80'),
	rows => 'A|t|t|B|t',
	sql => 'UPDATE t SET b = NULL',
	written => bytes('C1 80 C2 80')
);
check_file(
	$node, 'a changed bit leaves its neighbours alone',
	text => $bits,
	options => { keep_record => JSON::PP::true },
	columns => 'a boolean, n integer, _record bytea',
	data => bytes('C1 FFFF FF'),
	rows => 't|511|\xc1ffffff',
	sql => 'UPDATE t SET n = 1',
	written => bytes('C1 807F FF')
);
check_file(
	$node, 'a union, and arrays',
	text => q{DCL 1 R, 2 K CHAR, 2 U UNION, 3 A(2,2) PIC '9', 3 B(1) CHAR(2) VAR;},
	options => { segments => { A => { K => 'A' }, B => { K => 'B' } } },
	data => ebcdic('A1234B') . bytes('0001 E740'),
	rows => 'A|{"(\"{1,2}\")","(\"{3,4}\")"}|NULL;B|NULL|{(X)}'
);
check_file(
	$node, 'a structure for each type of record',
	text => q{DCL 1 H, 2 K CHAR, 2 D PIC '99'; DCL 1 L, 2 * CHAR, 2 N FIXED DEC(3);},
	options => { segments => { H => { K => 'H' }, L => 'otherwise' } },
	data => bytes('C8F1F2 40123C'),
	rows => 'H|12|NULL;NULL|NULL|123'
);
check_file(
	$node, 'REFER',
	text => 'DCL 1 R BASED(P), 2 N FIXED BIN(15), 2 T(9 REFER(R.N)) CHAR(1), 2 Z CHAR(1);',
	options => { recfm => 'V' },
	data => bytes('00090000 0002') . ebcdic('ABZ'),
	rows => '2|{A,B}|Z'
);
check_file(
	$node, 'INITIAL',
	text => q{DCL 1 R, 2 K CHAR, 2 * CHAR(2) INIT('OK'), 2 * FIXED DEC(3,1) INIT(-1.5);},
	options => { filler => 'value' },
	data => ebcdic('AOK') . bytes('015D'),
	rows => 'A'
);

# Random unaligned structures have the offsets that GnuCOBOL gives the same fields.
my @types = (
	[ 'CHAR(3)', 'X(3)' ],
	[ 'FIXED DEC(6,2)', 'S9(4)V99 COMP-3' ],
	[ 'FIXED DEC(15)', 'S9(15) COMP-3' ],
	[ 'FIXED BIN(15)', 'S9(4) COMP' ],
	[ 'FIXED BIN(31)', 'S9(9) COMP' ],
	[ 'FIXED BIN(63)', 'S9(18) COMP' ],
	[ q{PIC '(4)9V9T'}, 'S9(4)V99' ],
	[ q{PIC 'ZZ9V.99CR'}, 'ZZ9.99CR' ],
);
srand 1;
SKIP:
{
	skip 'GnuCOBOL is not installed', 2 if !grep { -x "$_/cobc" } split /:/, $ENV{PATH};
	my ($pli, $cobol, $shows) = ('DCL 1 R UNALIGNED', "01 R.\n", '');
	for my $number (1 .. 60)
	{
		my ($in_pli, $in_cobol) = @{ $types[ rand @types ] };
		my $count = 2 + int rand 3;
		$pli .= ", 2 G$number($count), 3 C$number CHAR, 3 F$number $in_pli";
		$cobol .= "02 G$number OCCURS $count. 03 C$number PIC X. 03 F$number PIC $in_cobol.\n";
		$shows .= "SET P TO ADDRESS OF F$number(1) COMPUTE D = N - B\n"
		  . "DISPLAY 'F$number ' FUNCTION TRIM(D) ':' LENGTH OF F$number(1)\n";
	}
	my $source = write_file('places.cob', <<~"END");
		IDENTIFICATION DIVISION. PROGRAM-ID. PLACES. DATA DIVISION. WORKING-STORAGE SECTION.
		01 P POINTER. 01 N REDEFINES P BINARY-DOUBLE. 01 B BINARY-DOUBLE. 01 D PIC Z(8)9.
		$cobol PROCEDURE DIVISION. SET P TO ADDRESS OF R MOVE N TO B
		$shows STOP RUN.
		END
	my ($shown) =
	  PostgreSQL::Test::Utils::run_command(
		[ qw(cobc -x -j -free -o), scratch_path('places'), $source ]);
	is_deeply(
		[ places_of($node, "$pli;") =~ /(F\d+ \d+:\d+)/g ],
		[ split /\n/, $shown ],
		'the offsets of GnuCOBOL'
	);
	is(scalar(split /\n/, $shown), 60, 'GnuCOBOL shows every field');
}

# The manual's procedure, done literally: units are moved a byte at a time. A unit is its start,
# its end, its boundary, and the address of each name.
sub map_pair
{
	my ($unit, $next) = @_;
	my $move = sub {
		my ($moved, $by) = @_;
		$_ += $by for @{$moved}{qw(start end)}, values %{ $moved->{at} };
	};
	$move->($next, -8) while $next->{start} >= $unit->{end};
	$move->($next, $next->{boundary}) while $next->{start} < $unit->{end};
	$move->($unit, $unit->{boundary}) while $unit->{end} + $unit->{boundary} <= $next->{start};
	return {
		start => $unit->{start},
		end => $next->{end},
		boundary => max($unit->{boundary}, $next->{boundary}),
		at => { %{ $unit->{at} }, %{ $next->{at} } }
	};
}

my $serial = 0;

sub random_member
{
	my ($level) = @_;
	my $name = 'M' . ++$serial;
	if ($level > 1 && ($level > 4 || rand() < 0.6))
	{
		my $length = 1 + int rand 7;
		my @choices = (
			[ "CHAR($length)", $length, 1 ],
			map { [ 'FIXED BIN(' . (8 * $_ - 1) . ')', $_, $_ ] } 2,
			4, 8
		);
		my ($type, $size, $boundary) = @{ $choices[ rand() < 0.4 ? 0 : rand @choices ] };
		return ("$level $name $type",
			{ start => 0, end => $size, boundary => $boundary, at => { $name => 0 } });
	}
	my ($text, $unit) = random_member($level + 1);
	for (0 .. rand 3)
	{
		my ($more, $next) = random_member($level + 1);
		$text .= ", $more";
		$unit = map_pair($unit, $next);
	}
	$unit->{at}{$name} = $unit->{start};
	return ("$level $name, $text", $unit);
}

for my $round (1 .. 40)
{
	my ($text, $unit) = random_member(1);
	my %expected = map { $_ => $unit->{at}{$_} - $unit->{start} } keys %{ $unit->{at} };
	is_deeply({ places_of($node, "DCL $text;") =~ /(M\d+) (\d+):/g },
		\%expected, "aligned structure $round");
}

done_testing();
