# Header and trailer records, blocks of fixed records, records that state their length, Micro Focus
# files and escaped lines. Every file is built here, byte by byte.
use strict;
use warnings;

use JSON::PP;
use Mainframe::Load qw(bytes check_load copybook ebcdic);
use Mainframe::Test;
use Test::More;

my $node = start_node();
my $yes = JSON::PP::true;
my $no = JSON::PP::false;

# Loads `data` with keep_record, runs `change`, and writes the table with the options in `with`.
# Gives the file and the messages.
sub write_back
{
	my (%case) = @_;
	my $layout = join ', ', map { sql_literal($_) } copybook($case{layout}),
	  JSON::PP->new->encode({ %{ $case{options} }, keep_record => $yes });
	my ($in, $out) = (write_file('in.dat', $case{data} // ''), write_file('out.dat', ''));
	my (undef, undef, $messages) = $node->psql(
		'postgres',
		join "\n",
		'\set VERBOSITY verbose',
		'BEGIN; SET client_min_messages = error;',
		"SELECT mainframe_create_table('t', $layout);",
		defined $case{data} ? "COPY t FROM '$in' (FORMAT mainframe);" : (),
		$case{change} // '',
		';',
		"COPY (SELECT * FROM t ORDER BY _record_no) TO '$out' (FORMAT mainframe, layout 't'"
		  . ($case{with} ? ", $case{with});" : ');')
	);
	return (read_file($out), $messages);
}

# The file that write_back gives is `written`, or its error has the words in `error`.
sub check_write
{
	my ($name, %case) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	my ($file, $messages) = write_back(%case);
	return like($messages, qr/ERROR: .*\Q$case{error}\E/s, $name) if $case{error};
	return is($messages . unpack('H*', $file), unpack('H*', $case{written}), $name);
}

# The file loads as `rows`, and is written back the same: with `afresh`, also from the values alone.
sub check_both
{
	my ($name, %case) = @_;
	local $Test::Builder::Level = $Test::Builder::Level + 1;
	check_load($node, $name, %case);
	check_write("$name, written back", %case, written => $case{data});
	check_write(
		"$name, written afresh", %case,
		written => $case{data},
		with => join ', ',
		'keep_record false', grep { length } $case{afresh}
	) if defined $case{afresh};
	return;
}

# Data after an RDW or a BDW.
sub described
{
	my (@parts) = @_;
	my $data = join '', @parts;
	return pack('nn', 4 + length $data, 0) . $data;
}

sub microfocus_header
{
	my ($longest, $organization, $compression) = @_;
	return pack 'H8 x32 n x C x C x6 C x5 N N x66', $longest < 4095 ? '307e0000' : '3000007c', 62,
	  $organization // 1, $compression // 0, 1, $longest, 1;
}

# A record of a type, after a header of 2 or 4 bytes, padded to a multiple of 4.
sub microfocus_record
{
	my ($size, $type, $data, $padding) = @_;
	my $slot =
	  ($size == 2 ? pack 'n', $type << 12 | length $data : pack 'N', $type << 28 | length $data)
	  . $data;
	return $slot . ($padding // ' ') x (-length($slot) % 4);
}

sub hex_option
{
	my ($name, $bytes) = @_;
	return "$name '" . unpack('H*', $bytes) . q{'};
}

my $sales = 'NAME PIC X(10); AMT PIC S9(7)V99 COMP-3';
my @names = ('ALDER', 'BIRCH TREE', 'OAK', 'MAPLE', 'WILLOW', 'FIR');
my @amounts = qw(000001250c 000000399d 000070000c 000000005c 000120034d 000000088c);
my @sales = map { ebcdic(sprintf '%-10s', $names[$_]) . bytes($amounts[$_]) } 0 .. 5;
my $sold = 'ALDER|12.50;BIRCH TREE|-3.99;OAK|700.00;MAPLE|0.05;WILLOW|-1200.34;FIR|0.88';
my %sales = (layout => $sales, select => 'name, amt', rows => $sold);

# The count, the sum and a filtered count of a file of sales, with parallel workers allowed.
sub foreign_totals
{
	my ($data, %options) = @_;
	my $layout = join ', ', map { sql_literal($_) } copybook($sales),
	  JSON::PP->new->encode(
		{ %options, server => 'files', filename => write_file('foreign.dat', $data) });
	return $node->safe_psql('postgres', <<~"SQL");
		BEGIN;
		SET client_min_messages = warning;
		SET parallel_setup_cost = 0;
		SET min_parallel_table_scan_size = 0;
		CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
		SELECT mainframe_create_table('f', $layout) AS created \\gset
		SELECT count(*) FROM f;
		SELECT sum(amt) FROM f;
		SELECT count(*) FROM f WHERE amt > 100;
		SQL
}

subtest 'header and trailer records' => sub {
	my @labels = map { ebcdic(sprintf '%-15s', $_) } 'HDR 20240301', 'SECOND', 'TRL 6', 'END';
	my @all = (@labels[ 0, 1 ], @sales, @labels[ 2, 3 ]);
	my %files = (
		fixed => [ {}, join '', @all ],
		'fixed blocks' =>
		  [ { recfm => 'FB', bdw => $yes }, described(@all[ 0 .. 2 ]) . described(@all[ 3 .. 9 ]) ],
		variable => [ { recfm => 'V' }, join '', map { described($_) } @all ],
		blocked => [
			{ recfm => 'VB' },
			described(map { described($_) } @all[ 0 .. 8 ]) . described(described($all[9]))
		],
		lines => [ { recfm => 'LINE' }, join("\x0D\x25", @all) . "\x1A" ],
		'Micro Focus' => [
			{ recfm => 'MICROFOCUS', codepage => 'cp037' },
			join '',
			microfocus_header(15),
			map { microfocus_record(2, 4, $_) } @all
		],
		'bytes too' =>
		  [ { skip_header_bytes => 2, skip_trailer_bytes => 3 }, join '', 'ab', @all, 'xyz' ]
	);
	for my $kind (sort keys %files)
	{
		my ($options, $data) = @{ $files{$kind} };
		check_both(
			$kind, %sales,
			options => { %{$options}, skip_header_records => 2, skip_trailer_records => 2 },
			data => $data,
			notice => [
				'10 records read: 6',
				'4 skipped as header or trailer',
				$kind eq 'lines' ? "X'1A'" : ()
			]
		);
		is(
			foreign_totals($data, %{$options}, skip_header_records => 2, skip_trailer_records => 2),
			"6\n-490.90\n1",
			"$kind, as a foreign table"
		);
	}

	# The first amount has X'25' just where a header of the layout's length would end.
	check_both(
		'a short line before packed data', %sales,
		rows => 'OAK|2.50',
		notice => ['1 skipped as header or trailer'],
		options => { recfm => 'LINE', skip_header_records => 1 },
		data => ebcdic('H') . "\x25" . ebcdic('OAK       ') . bytes('000000250c 25')
	);

	my ($header, $trailer) = map { ebcdic($_) } 'HDR 20240301 DAILY EXTRACT',
	  'TRL 000000006 END OF FILE.';
	my @records = map { described($_) } $header, @sales, $trailer;
	my %labelled = (
		%sales,
		options => { recfm => 'VB', skip_header_records => 1, skip_trailer_records => 1 },
		notice => ['2 skipped as header or trailer'],
		data => described(@records[ 0 .. 3 ]) . described(@records[ 4 .. 7 ])
	);
	check_both(
		'longer than the layout', %labelled,
		afresh => join ', ',
		'block_size 91', hex_option(header => $header), hex_option(trailer => described($trailer))
	);
	check_load(
		$node, 'record numbers count them', %labelled,
		options => { %{ $labelled{options} }, keep_record => $yes },
		select => 'min(_record_no), max(_record_no)',
		rows => '2|7'
	);
	check_write(
		'none to write', %labelled,
		with => 'keep_record false',
		error => 'skip_header_records is 1, but there is no header'
	);
	check_write(
		'the last row is gone', %labelled,
		change => q{DELETE FROM t WHERE name = 'FIR'},
		error => 'skip_trailer_records is 1, but there is no trailer'
	);
	check_write(
		'left out', %labelled,
		with => q{recfm 'F', skip_header_records 0, skip_trailer_records 0},
		written => join '',
		@sales
	);
	check_write(
		'too long for a fixed file', %labelled,
		with => q{recfm 'F'},
		error => 'has 26 bytes, but the file\'s records have 15'
	);
	check_write(
		'padded in a fixed file', %labelled,
		with => q{recfm 'F', header 'C8', trailer 'E3'},
		written => join '',
		ebcdic('H' . ' ' x 14), @sales, ebcdic('T' . ' ' x 14)
	);
	check_load($node, 'nothing else', %labelled, rows => '', data => join '', @records[ 0, 7 ]);
	check_load(
		$node, 'too few', %labelled,
		rows => '',
		data => $records[0],
		error => [ '22P04', 'file has 1 record, too few for a header of 1 and a trailer of 1' ]
	);
};

subtest 'blocks of fixed records' => sub {
	my %blocked = (
		%sales,
		options => { recfm => 'FB', bdw => $yes },
		data => described(@sales[ 0 .. 2 ]) . described(@sales[ 3 .. 5 ])
	);
	my %bad = (%blocked, rows => '');
	check_both('FB', %blocked, afresh => 'block_size 50');
	check_both(
		'F', %sales,
		options => { bdw => $yes },
		afresh => '',
		data => join '',
		map { described($_) } @sales
	);
	check_both('an extended BDW', %blocked, data => join '', pack('N', 2**31 + 94), @sales);
	check_both(
		'another form', %sales,
		options => { recfm => 'FB', bdw => $yes, rdw => 'swapped' },
		afresh => '',
		data => join '',
		pack('vv', 94, 0), @sales
	);
	check_load($node, 'no BDWs after all', %blocked, data => join('', @sales), notice => ['BDW']);
	check_load(
		$node, 'the wrong form', %bad,
		data => join('', pack('nn', 0, 94), @sales),
		error => ['BDW']
	);
	check_load(
		$node, 'the wrong length', %bad,
		options => { %{ $blocked{options} }, lrecl => 20 },
		error => [ '22P04', 'block of 45 bytes is not a whole number of 20-byte records' ]
	);
	check_load(
		$node, 'cut between records', %bad,
		data => substr($blocked{data}, 0, -15),
		error => ['file ends 15 bytes before the end of its last block']
	);
	check_write('a small block', %blocked, with => 'block_size 18', error => 'longer than the 14');
};

subtest 'an RDW in the layout' => sub {
	my $layout = 'LEN PIC S9(4) COMP; FILLER PIC XX; CODE PIC X(4); NAME PIC X(10)';
	my @data = map { ebcdic("C00$_$names[$_]") } 0 .. 5;
	my $rows =
	  '13|C000|ALDER;18|C001|BIRCH TREE;11|C002|OAK;13|C003|MAPLE;14|C004|WILLOW;11|C005|FIR';
	my %own = (
		layout => $layout,
		options => { recfm => 'V', rdw_in_layout => $yes },
		rows => $rows,
		data => join '',
		map { described($_) } @data
	);
	check_both('V', %own, afresh => '');
	check_both('no recfm', %own, options => { rdw_in_layout => $yes }, afresh => '');
	check_both(
		'VB', %own,
		options => { recfm => 'VB', rdw_in_layout => $yes },
		afresh => '',
		data => described($own{data})
	);
	check_both(
		'a block for each full record', %own,
		options => { recfm => 'VB', rdw_in_layout => $yes },
		data => described(described($data[1])) x 2,
		rows => '18|C001|BIRCH TREE;18|C001|BIRCH TREE'
	);
	check_both(
		'spanned', %own,
		options => { recfm => 'VBS', rdw_in_layout => $yes },
		rows => '11|C002|OAK',
		data => bytes('000c0000 00080100 c3f0f0f2 000b0000 00070200 d6c1d2')
	);
	check_both(
		'a length and two bytes', %own,
		layout => 'LL PIC S9(4) COMP; ZZ PIC XX; NAME PIC X(8)',
		select => 'll, name',
		rows => '10|ALBERT',
		data => bytes('000A0000C1D3C2C5D9E3')
	);

	my %forms = (
		exclusive => '00030000',
		little_endian => '00000700',
		little_endian_exclusive => '00000300',
		swapped => '07000000',
		swapped_exclusive => '03000000',
		fullword => '00000007',
		fullword_exclusive => '00000003',
		halfword => '0005',
		halfword_exclusive => '0003'
	);

	for my $form (sort keys %forms)
	{
		check_both(
			$form,
			layout => 'FILLER PIC X(' . length($forms{$form}) / 2 . '); NAME PIC X(3)',
			options => { recfm => 'V', rdw => $form, rdw_in_layout => $yes },
			afresh => '',
			data => bytes("$forms{$form} d6c1d2" x 2),
			rows => 'OAK;OAK'
		);
	}
	check_write(
		'a longer name', %own,
		data => described($data[2]),
		change => q{UPDATE t SET name = 'WILLOW'},
		written => described(ebcdic('C002WILLOW'))
	);
	check_write(
		'a new row', %own,
		data => undef,
		change => q{INSERT INTO t (code, name) VALUES ('C', 'OAK')},
		written => described(ebcdic('C   OAK       '))
	);
	check_write(
		'the layout has none', %own,
		layout => 'NAME PIC X(8)',
		data => undef,
		change => q{INSERT INTO t VALUES ('WILLOW')},
		error => 'first 4 bytes are no RDW'
	);
};

subtest 'a length field' => sub {
	my $layout = 'LEN PIC S9(5) COMP-3; AMT PIC S9(5)V99 COMP-3; NOTE PIC X(20)';
	my %stated = (
		layout => $layout,
		options => { recfm => 'V', length_field => 'LEN' },
		rows =>
		  '12|12.50|ALDER;17|-3.99|BIRCH TREE;10|700.00|OAK;12|0.05|MAPLE;13|-1200.34|WILLOW;10|0.88|FIR',
		data => join '',
		map {
				bytes(sprintf '%05dc%s', 7 + length $names[$_], substr $amounts[$_], 2)
			  . ebcdic($names[$_])
		} 0 .. 5
	);
	my %bad = (%stated, rows => '');
	my $oak = bytes('00010c 0070000c d6c1d2');
	check_both('packed', %stated, afresh => '');
	check_both("recfm $_", %stated, options => { recfm => $_, length_field => 'LEN' })
	  for qw(F FB VB LINE);
	check_both(
		'binary, of the rest',
		layout => 'KIND PIC X; LEN PIC 9(4) COMP; NOTE PIC X(9)',
		afresh => '',
		options => { length_field => 'LEN', length_adjustment => 3 },
		data => bytes('c1 0003 d6c1d2 c2 0001 e7'),
		rows => 'A|3|OAK;B|1|X'
	);
	check_both(
		'zoned, and too large',
		layout => 'LEN PIC 99; NOTE PIC X(9)',
		afresh => '',
		options => { length_field => 'LEN', length_adjustment => -2 },
		data => ebcdic('07OAK05X'),
		rows => '7|OAK;5|X'
	);
	my %counter = (
		layout => 'N PIC 9; MARK PIC X OCCURS 0 TO 5 DEPENDING ON N',
		options => { length_field => 'N', length_adjustment => 1 },
		data => ebcdic('2AB01C')
	);
	check_both('also a counter', %counter, afresh => '', rows => '2|{A,B};0|{};1|{C}');
	check_write(
		'a counter is not changed', %counter,
		with => 'length_adjustment 0',
		error => 'its length field says otherwise'
	);
	check_both(
		'a number that ends in a blank',
		layout => 'LEN PIC 9; N PIC 9(4) COMP; NOTE PIC XX',
		options => { length_field => 'LEN' },
		data => bytes('f3 0140'),
		select => 'n',
		rows => '320',
		notice => ['NOTE: 1 missing'],
		afresh => ''
	);
	check_write(
		'a number is not cut',
		layout => 'LEN PIC 9; N PIC 9(4) COMP; NOTE PIC XX',
		options => { length_field => 'LEN' },
		change => 'INSERT INTO t VALUES (2, 320)',
		written => bytes('f3 0140')
	);
	check_write(
		'a longer note', %stated,
		data => $oak,
		change => q{UPDATE t SET note = 'WILLOW'},
		written => bytes('00013c 0070000c') . ebcdic('WILLOW')
	);
	check_write(
		'a new row', %stated,
		data => undef,
		change => q{INSERT INTO t (amt, note) VALUES (1, 'OAK')},
		written => bytes('00027c 0000100c') . ebcdic('OAK' . ' ' x 17)
	);
	check_write(
		'too small a field',
		layout => 'LEN PIC 9; NOTE PIC X(12)',
		options => { length_field => 'LEN' },
		change => q{INSERT INTO t (note) VALUES ('OAK')},
		error => 'LEN cannot hold 13'
	);

	my %faults = (
		'00000c' => 'LEN is 0',
		'00002c' => 'LEN is 2',
		'00010d' => 'LEN is -10',
		'404040' => 'LEN is empty',
		'0a010c' => 'length of the record is unknown',
		'00099c' => 'file ends after 10 bytes of a record of 99'
	);
	check_load(
		$node, "length $_", %bad,
		data => $oak . bytes($_) . substr($oak, 3),
		error => [ '22P04', $faults{$_} ]
	) for sort keys %faults;
	check_load(
		$node, 'half a field', %bad,
		data => "$oak\0\0",
		error => ['before the end of its length field']
	);
	check_load(
		$node, "field $_", %bad,
		options => { length_field => $_ },
		error => [ 'length_field', $_ ]
	) for qw(NOTE AMT NOWHERE);
};

subtest 'lengths from the layout' => sub {
	check_both(
		'tables',
		layout => 'N PIC 9; T PIC X OCCURS 0 TO 3 DEPENDING ON N',
		afresh => '',
		options => { recfm => 'V', rdw => 'none', codepage => 'ascii' },
		data => '1A1B3CDE1F1G',
		rows => '1|{A};1|{B};3|{C,D,E};1|{F};1|{G}'
	);
	check_both(
		'first and last',
		layout => '01 HEAD; DAY PIC 99; 01 ITEM; NAME PIC X(5); 01 TAIL; N PIC 9',
		options => {
			recfm => 'V',
			rdw => 'none',
			segments => { HEAD => 'first', ITEM => 'otherwise', TAIL => 'last' }
		},
		data => ebcdic('24ALDERMAPLE2'),
		select => 'day, name, n',
		rows => '24|NULL|NULL;NULL|ALDER|NULL;NULL|MAPLE|NULL;NULL|NULL|2'
	);
};

subtest 'Micro Focus' => sub {
	my @data = ('0001250ALDER', '000039yBIRCH TREE', '0070000OAK');
	my %file = (
		layout => 'AMT PIC S9(7); NAME PIC X(10)',
		options => { recfm => 'MICROFOCUS' },
		rows => '1250|ALDER;-399|BIRCH TREE;70000|OAK'
	);
	my %bad = (%file, rows => '');
	my $plain = join '', microfocus_header(17), map { microfocus_record(2, 4, $_) } @data;
	check_both('short headers', %file, data => $plain);
	check_both(
		'long headers', %file,
		data => join '',
		microfocus_header(5000), map { microfocus_record(4, 4, $_) } @data
	);
	check_both(
		'padded with NULs', %file,
		data => join '',
		microfocus_header(17), map { microfocus_record(2, 4, $_, "\0") } @data
	);
	check_both(
		'no last padding', %file,
		rows => '1250|ALDER',
		data => microfocus_header(17) . "\x40\x0C$data[0]"
	);
	check_both(
		'tiny records', %file,
		layout => 'T PIC X(3)',
		rows => 'A;BC;DEF',
		data => microfocus_header(3) . "\x40\x01A     \x40\x02BC\x40\x03DEF   "
	);

	for my $size (2, 4)
	{
		my $deleted = microfocus_record($size, 2, '9999999GONE');
		my @live = map { microfocus_record($size, 4, $_) } @data;
		check_both(
			"unused records, headers of $size", %file,
			notice => [qr/left out 3 deleted records; left out 1 system record/i],
			data => join '',
			microfocus_header($size == 2 ? 17 : 4095), $deleted, $live[0],
			microfocus_record($size, 3, 'SYSTEM'), $deleted, @live[ 1, 2 ], $deleted
		);
	}
	my %new = (%file, change => q{INSERT INTO t VALUES (-399, 'BIRCH TREE')});
	check_write('a new file', %new,
		written => microfocus_header(17) . microfocus_record(2, 4, $data[1]));
	check_write(
		'a new file of long records', %new,
		with => 'lrecl 4095',
		written => microfocus_header(4095) . microfocus_record(4, 4, $data[1])
	);
	check_write('an empty file', %file, written => microfocus_header(17));
	check_write(
		'a row after an unpadded end', %new,
		data => microfocus_header(17) . "\x40\x0C$data[0]",
		written => join '',
		microfocus_header(17), map { microfocus_record(2, 4, $_) } @data[ 0, 1 ]
	);
	check_load(
		$node, 'no header', %bad,
		data => substr($plain, 128),
		error => [ '22P04', '128-byte header' ]
	);
	check_load(
		$node, 'cut short', %bad,
		data => substr($plain, 0, -3),
		error => ['file ends after 9 of the 12 bytes']
	);
	check_load(
		$node, 'a bad type', %bad,
		data => "$plain\x90\x02AB",
		error => [q{record header X'9002'}]
	);
	check_load(
		$node, 'indexed', %bad,
		data => microfocus_header(17, 2),
		error => [ '0A000', 'indexed' ]
	);
	check_load(
		$node, 'relative', %bad,
		data => microfocus_header(17, 3),
		error => [ '0A000', 'relative' ]
	);
	check_load(
		$node, 'compressed', %bad,
		data => microfocus_header(17, 1, 1),
		error => [ '0A000', 'compressed' ]
	);
};

check_write(
	"a last line without an end cannot gain a final X'1A', which would not be read back",
	layout => 'NAME PIC X(3)',
	options => { recfm => 'LINE', codepage => 'latin1' },
	data => "OAK\nELM",
	change => q{UPDATE t SET name = 'EL' || chr(26) WHERE name = 'ELM'},
	error => "22P04: row 2, field NAME: byte X'1A' at offset 2"
);

subtest 'escaped lines' => sub {
	my @counts = (5, 300, 77, 1000, 2573, 3338);
	my @lines = map { pack 'A10 n', $names[$_], $counts[$_] } 0 .. 5;
	my %escaped = (
		layout => 'NAME PIC X(10); QTY PIC 9(4) COMP',
		options => { recfm => 'LINE', dialect => 'microfocus', line_nulls => $yes },
		rows => join(';', map { "$names[$_]|$counts[$_]" } 0 .. 5),
		data => join '',
		map { s/([\0-\x1F])/\0$1/gr . "\r\n" } @lines
	);
	my %bad = (%escaped, rows => '');
	check_both('CR LF', %escaped, afresh => q{line_end 'crlf'});
	check_both(
		'LF', %escaped,
		afresh => '',
		data => join '',
		map { s/([\0-\x1F])/\0$1/gr . "\n" } @lines
	);
	check_both('a bare tab', %escaped, data => "A\tB       \0\0\0\x1A", rows => "A\tB|26");
	check_both(
		"a bare X'1A' before the end-of-file mark", %escaped,
		data => "A\tB       \0\0\x1A\x1A",
		notice => ["Ignored X'1A'"],
		rows => "A\tB|26"
	);
	check_load(
		$node, 'a NUL that is data', %bad,
		data => "$lines[2]\n",
		error => [ '22P04', 'not followed by a control byte' ]
	);
	check_load(
		$node, 'a bare control', %bad,
		data => "$lines[1]\n",
		error => [q{X'01' at offset 10}]
	);
};

subtest 'Fujitsu signs, and double bytes in PIC X' => sub {
	check_both(
		'signs',
		layout => 'N PIC S999; M PIC S99 LEADING; U PIC 9',
		options => { dialect => 'fujitsu' },
		data => '12@A2312PY9912I@0000QP10',
		rows => '120|12|3;-120|-99|9;129|0|0;-1|-1|0',
		afresh => ''
	);
	check_load(
		$node, 'another dialect',
		layout => 'N PIC S999',
		options => { codepage => 'ascii' },
		data => '12@12P',
		error => ['fujitsu']
	);
	check_load(
		$node, 'an overpunch of IBM',
		layout => 'N PIC S999',
		options => { dialect => 'fujitsu' },
		data => '12J',
		error => [q{invalid sign byte X'4A'}]
	);
	check_both(
		'cp300',
		layout => 'T PIC X(6)',
		options => { codepage => 'cp300' },
		afresh => '',
		data => bytes('4562 4566 4040'),
		rows => "\xE6\x97\xA5\xE6\x9C\xAC"
	);
};

done_testing();
