# COPY TO, record by record: tables, branches, lengths, framing and order.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic);
use Mainframe::Test;
use Mainframe::Write qw(check_write);
use Test::More;

my $node = start_node();

# Text in EBCDIC, each behind its RDW.
sub variable
{
	my (@records) = @_;
	return join '', map { pack('nn', 4 + length, 0) . ebcdic($_) } @records;
}

my $odo = 'N PIC 9; T PIC XX OCCURS 0 TO 3 DEPENDING ON N; Z PIC X';
my %short = (layout => $odo, options => { recfm => 'V' });
my %full = (layout => $odo);
my $rows = q{INSERT INTO t VALUES (1, '{a}', 'z'), (0, '{}', 'y'), (0, NULL, 'x')};
check_write($node, 'shortened tables', %short, sql => $rows, file => variable('1a z', '0y', '0x'));
check_write($node, 'full tables', %full, sql => $rows, file => ebcdic('1a     z0      y0      x'));
check_write(
	$node, 'a table grows, and the rest moves', %short,
	data => variable('3aabbccz', "1a\0z"),
	sql => q{UPDATE t SET n = 2, t = t || '{b}' WHERE n = 1},
	file => variable('3aabbccz', "2a\0b z")
);
check_write(
	$node, 'a table shrinks', %short,
	data => variable('3aabbccz'),
	sql => 'UPDATE t SET n = 1, t = t[:1]',
	file => variable('1aaz')
);
check_write(
	$node, 'dropped occurrences are blanked, unused ones kept', %full,
	data => ebcdic('2aabb??z'),
	sql => 'UPDATE t SET n = 1, t = t[:1]',
	file => ebcdic('1aa  ??z')
);
check_write(
	$node, 'fixed records with shortened tables',
	layout => $odo,
	options => { odo => 'shortened' },
	data => ebcdic('2aabbz??1aaz????'),
	sql => q{UPDATE t SET n = 3 - n, t = (t || '{c}')[:3 - n]},
	file => ebcdic('1aaz  ??2aac z??')
);
check_write(
	$node, 'a count without a column', %short,
	sql => $rows,
	from => 't (t, z)',
	file => variable('1a z', '0y', '0x')
);
check_write(
	$node, 'new occurrences without a column hold nothing of earlier records', %short,
	data => variable('3aabbccz', '1ddz'),
	sql => 'UPDATE t SET n = 2 WHERE n = 1',
	from => 't (n, z, _record)',
	file => variable('3aabbccz', '2dd  z'),
	notice => ['T: 1 without a column']
);

for my $change (
	[ 'n = 2', 'the array has 1 element, but N says 2' ],
	[ q{t = '{a,b}'}, 'the array has 2 elements, but N says 1' ],
	[ 't = NULL', 'the array has 0 elements, but N says 1' ],
	[ 'n = NULL', 'but N says 0' ],
	[ q{n = 4, t = '{a,b,c,d}'}, 'the table has at most 3' ],
	[ q{t = '{{a}}'}, '2 dimensions' ]
  )
{
	check_write(
		$node, $change->[0], %short,
		data => variable('1aaz'),
		sql => "UPDATE t SET $change->[0]",
		error => [ '2202E', 'row 1, field T', $change->[1], 'The row has _record_no 1.' ]
	);
}
check_write(
	$node, 'a fixed table needs all its elements',
	layout => 'T PIC 9 OCCURS 3',
	sql => q{INSERT INTO t VALUES ('{1,2}')},
	error => ['the array has 2 elements, but the table has 3']
);
check_write(
	$node, 'a bad count that on_error let pass', %full,
	options => { on_error => 'null' },
	data => ebcdic('?aabbccz7aabbccz'),
	sql => q{UPDATE t SET z = 'y'},
	file => ebcdic('?aabbccy7aabbccy')
);

my %nested = (
	layout => 'G OCCURS 2; 10 A PIC 9; 10 FILLER PIC X; 10 B PIC S9 COMP-3 OCCURS 2',
	data => bytes('F1 AA 1F2F  F2 BB 3F4F')
);
check_write(
	$node, 'one element of a nested table', %nested,
	sql => 'UPDATE t SET g[2].b[1] = 5',
	file => bytes('F1 AA 1F2F  F2 BB 5C4F')
);
check_write(
	$node, 'a NULL group', %nested,
	sql => 'UPDATE t SET g[1] = NULL',
	file => bytes('40 AA 4040  F2 BB 3F4F')
);
check_write(
	$node, 'an error has the subscripts', %nested,
	columns => 'g part[], _record bytea',
	setup => 'CREATE TYPE part AS (a int, b int[]);',
	sql => 'UPDATE t SET g[2].b[1] = 50',
	error => ['row 1, field B(2,1): ']
);

my $areas = 'K PIC X; A; 10 A1 PIC X(3); 10 FILLER PIC X; '
  . 'B REDEFINES A; 10 B1 PIC 9; 10 FILLER PIC X; 10 B2 PIC 9(4) COMP; Z PIC X';
my %segments =
  (layout => $areas, options => { segments => { A => { K => 'A' }, B => { K => 'B' } } });
check_write(
	$node, 'only the active branch is written', %segments,
	sql => q{INSERT INTO t VALUES ('A', 'abc', NULL, NULL, 'z'), ('B', NULL, 1, 0, 'z')},
	file => ebcdic("Aabc zB1 \0\0z")
);
check_write(
	$node, 'a new record type starts from blanks', %segments,
	data => ebcdic('Aabc*z'),
	sql => q{UPDATE t SET k = 'B', a1 = NULL, b2 = 0},
	file => ebcdic("B  \0\0z")
);
check_write(
	$node, "a value outside the branch: $_", %segments,
	data => ebcdic('Aabc*z'),
	sql => "UPDATE t SET $_",
	error => ['does not apply to this record']
) for q{k = 'B'}, 'b1 = 1';
check_write(
	$node, 'an unknown record type', %segments,
	sql => q{INSERT INTO t (k) VALUES ('C')},
	error => ['row 1: ']
);
check_write(
	$node, 'one that was kept', %segments,
	options => { %{ $segments{options} }, unmatched => 'keep' },
	data => ebcdic('C????z'),
	sql => q{UPDATE t SET z = 'y'},
	file => ebcdic('C????y')
);
check_write(
	$node, 'a later definition that nothing chooses',
	layout => $areas,
	sql => 'INSERT INTO t (b1) VALUES (1)',
	error => [ 'field B1', q{redefines is 'all'} ]
);
check_write(
	$node, 'several records, each of its own length',
	layout => '01 H; HK PIC X; H1 PIC X; 01 D; DK PIC X; D1 PIC 9(3)',
	options => { recfm => 'V', segments => { H => { HK => 'H' }, D => { DK => 'D' } } },
	data => variable('Ha', 'D123'),
	sql => q{UPDATE t SET hk = translate(dk, 'D', 'H'), dk = translate(hk, 'H', 'D'), h1 = NULL,
	  d1 = length(h1); INSERT INTO t (dk, d1) VALUES ('D', 5)},
	file => variable('D001', 'H ', 'D005')
);

my %views = (
	layout => 'X PIC X(3); P REDEFINES X PIC S9(5) COMP-3',
	options => { redefines => 'all' },
	data => bytes('12001C')
);
check_write($node, 'two views', %views, with => 'keep_record false');
check_write(
	$node, 'the view that changed wins', %views,
	sql => 'UPDATE t SET p = 2',
	file => bytes('00002C')
);
check_write(
	$node, 'views that disagree', %views,
	sql => q{UPDATE t SET p = 2, x = 'abc'},
	error => ['would not give this value back']
);
check_write(
	$node, 'a group as one value',
	layout => 'G; 10 A PIC X; 10 B PIC 9(4) COMP',
	columns => 'g text',
	sql => q{INSERT INTO t VALUES ('abc')},
	file => ebcdic('abc')
);

my %tail = (layout => 'A PIC X; B PIC X(3); C PIC 9(4) COMP; D PIC 9', options => { recfm => 'V' });
check_write(
	$node, 'short and long records keep their lengths', %tail,
	data => variable('a', 'ab', "abcd\0\0001excess"),
	sql => q{UPDATE t SET a = 'x', b = translate(b, 'b', 'y')},
	file => variable('x', 'xy', "xycd\0\0001excess"),
	notice => ['data past the end of the layout']
);
check_write(
	$node, 'a value past the end makes the record whole', %tail,
	data => variable('a', 'ab'),
	sql => q{UPDATE t SET d = 1 WHERE b IS NULL; UPDATE t SET b = 'bc' WHERE b = 'b'},
	file => variable("a   \0\0001", "abc \0\0 "),
	notice => ['C: 2 NULL, written as zero']
);
check_write(
	$node, 'short records in a fixed file', %tail,
	data => variable('a'),
	with => q{recfm 'F'},
	file => ebcdic("a   \0\0 "),
	notice => ['C: 1 NULL, written as zero']
);
check_write(
	$node, 'long records in a fixed file', %tail,
	data => variable("abcd\0\0001excess"),
	with => q{recfm 'F'},
	error => ['_record has 13 bytes']
);

my %lines =
  (layout => 'A PIC X(3); B PIC 9(3)', options => { recfm => 'LINE', codepage => 'ascii' });
check_write(
	$node, 'lines keep their lengths and ends', %lines,
	data => "\xEF\xBB\xBFa\r\nb  \nc\nd  51",
	sql => q{UPDATE t SET a = upper(a), b = CASE a WHEN 'c' THEN 7 ELSE b END},
	file => "\xEF\xBB\xBFA\r\nB  \nC  007\nD  51"
);
check_write(
	$node, 'a line end in a value', %lines,
	sql => q{INSERT INTO t VALUES ('a', 1), (E'a\nb', 1)},
	error => [ 'row 2, field A', 'line end' ]
);

# [options, the file of the records "ab" and "cd"]
my %two = (layout => 'A PIC XX', sql => q{INSERT INTO t VALUES ('ab'), ('cd')});
for my $format (
	[ q{recfm 'FB', lrecl 3}, '818240 838440' ],
	[ q{recfm 'V'}, '00060000 8182 00060000 8384' ],
	[ q{recfm 'V', rdw 'little_endian_exclusive'}, '00000200 8182 00000200 8384' ],
	[ q{recfm 'VB'}, '00100000 00060000 8182 00060000 8384' ],
	[ q{recfm 'VB', block_size 15}, '000A0000 00060000 8182 000A0000 00060000 8384' ],
	[ q{recfm 'VBS', block_size 15}, '000F0000 00060000 8182 00050100 83 00090000 00050200 84' ],
	[ q{recfm 'LINE'}, '8182 15 8384 15' ],
	[ q{recfm 'LINE', codepage 'ascii', line_end 'crlf'}, '6162 0D0A 6364 0D0A' ],
	[ q{header 'C8', trailer 'E3'}, 'C8 8182 8384 E3' ]
  )
{
	check_write($node, $format->[0], %two, with => $format->[0], file => bytes($format->[1]));
}
check_write($node, 'no rows', layout => 'A PIC X', file => '');
check_write(
	$node, 'blocks, segments, header and trailer are carried',
	layout => 'A PIC XX',
	options => { recfm => 'VBS', skip_header_bytes => 1, skip_trailer_bytes => 2 },
	data => bytes('AA 00090000 00050100 81 000F0000 00050200 82 00060000 8384 BBCC'),
	sql => q{UPDATE t SET a = 'ae' WHERE a = 'ab'},
	file => bytes('AA 00090000 00050100 81 000F0000 00050200 85 00060000 8384 BBCC')
);
check_write(
	$node, 'a header that is not at hand',
	%two,
	with => 'skip_header_bytes 2',
	error => ['no header of that length']
);

my %order = (layout => 'A PIC X', data => ebcdic('abc'));
my $update = q{UPDATE t SET a = 'x' WHERE a = 'a'};
check_write(
	$node, 'rows keep their places, and new ones follow', %order,
	sql => "INSERT INTO t SELECT generate_series(9, 0, -1); $update",
	file => ebcdic('xbc9876543210')
);
check_write(
	$node, 'a query has its own order', %order,
	sql => $update,
	from => '(SELECT * FROM t)',
	file => ebcdic('bcx'),
	notice => ['not in the order of _record_no']
);
check_write(
	$node, 'which may be chosen', %order,
	from => '(SELECT * FROM t ORDER BY a DESC)',
	file => ebcdic('cba')
);
check_write(
	$node, 'rows of two files', %order,
	sql => 'INSERT INTO t SELECT * FROM t',
	file => ebcdic('aabbcc'),
	notice => ['Rows share a _record_no']
);

done_testing();
