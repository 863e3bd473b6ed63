# pg_mainframe load and unload: types of columns, bad data, and all or nothing.
use strict;
use warnings;

use Encode qw(encode);
use IPC::Run;
use Mainframe::Client qw(start_client_node client client_ok client_fails layout_file packed_bytes);
use Mainframe::Test;
use Symbol ();
use Test::More;

my $node = start_client_node();
my @sales = ('examples/SALES.cpy', 'examples/SALES.DAT');
my $sales = read_file('examples/SALES.DAT');

sub sql
{
	my ($sql, $database) = @_;
	return $node->safe_psql($database // 'plain', $sql);
}

sub ebcdic
{
	my ($text, $width) = @_;
	return encode('cp37', sprintf '%-*s', $width // 0, $text);
}

# Loads one field into a column of the type. Gives the value, or "ERROR" and the message.
sub load_value
{
	my ($picture, $bytes, $type, @flags) = @_;
	sql("DROP TABLE IF EXISTS one; CREATE TABLE one (v $type, _record bytea)", 'postgres');
	my @arguments = (layout_file("05 V $picture"), '-', qw(-t one -d postgres), @flags);
	my ($status, undef, $errors) = client(\$bytes, 'load', @arguments);
	return "ERROR $status " . ($errors =~ /error: (?:record 1, field V: )?(.*)/)[0] if $status;
	return 'changed by unload' if client_ok('unload', @arguments) ne $bytes;
	return sql('SELECT v FROM one', 'postgres');
}

sql(<<'SQL', 'postgres');
CREATE DOMAIN positive AS numeric(7,2) CHECK (VALUE > 0);
CREATE TYPE suit AS ENUM ('hearts', 'clubs');
SQL

my $amount = 'PIC S9(5)V99 COMP-3';
my $uuid = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
my @day = ('-o', 'dates={"V": "YYYYMMDD"}');
my @stamp = ('PIC X(26)', ebcdic('2024-02-29-13.45.59.120000'));
my @stamp_format = ('-o', 'dates={"V": "YYYY-MM-DD-HH.MI.SS.FFFFFF"}');
for my $case (
	[ '-123.45', $amount, packed_bytes(-12345, 4), 'numeric' ],
	[ '123.450', $amount, packed_bytes(12345, 4), 'numeric(9,3)' ],
	[ '123.4', $amount, packed_bytes(12340, 4), 'numeric(4,1)' ],
	[ '1200', $amount, packed_bytes(120_000, 4), 'numeric(3,-2)' ],
	[ '0.01' . '0' x 48, $amount, packed_bytes(1, 4), 'numeric(60,50)' ],
	[ '9' x 31, 'PIC S9(31) COMP-3', packed_bytes('9' x 31, 16), 'numeric(31)' ],
	[ '-123', $amount, packed_bytes(-12300, 4), 'smallint' ],
	[ '123', $amount, packed_bytes(12300, 4), 'bigint' ],
	[ '123.45', $amount, packed_bytes(12345, 4), 'real' ],
	[ '123.45', $amount, packed_bytes(12345, 4), 'float8' ],
	[ '-$1,234.50', $amount, packed_bytes(-123_450, 4), 'money' ],
	[ '123.45', $amount, packed_bytes(12345, 4), 'text' ],
	[ '123.45', $amount, packed_bytes(12345, 4), 'positive' ],
	[ '123.45', $amount, packed_bytes(12345, 4), 'jsonb' ],
	[ '-123.450', $amount, packed_bytes(-12345, 4), 'packed(9,3)' ],
	[ '123.45[F]', $amount, "\0\x12\x34\x5f", 'packed(7,2)', '-o', 'signs=keep' ],
	[ '\x0012345c', $amount, packed_bytes(12345, 4), 'bytea' ],
	[ '1.5', 'COMP-1', "\x41\x18\0\0", 'real' ],
	[ '1.5', 'COMP-2', "\x41\x18" . "\0" x 6, 'numeric' ],
	[ 't', 'PIC X', ebcdic('Y'), 'boolean' ],
	[ 'f', 'PIC 9', ebcdic('0'), 'boolean' ],
	[ 'ab   ', 'PIC X(3)', ebcdic('ab', 3), 'char(5)' ],
	[ "\xC3\xA9\xC3\xA9", 'PIC X(3)', ebcdic("\xE9\xE9", 3), 'varchar(2)' ],
	[ '7', 'PIC X(3)', ebcdic(' 7 '), '"char"' ],
	[ '-12.5', 'PIC X(6)', ebcdic(' 12.5-'), 'numeric' ],
	[ '4.51', 'PIC X(5)', ebcdic('0045A'), 'zoned(5,2)' ],
	[ '00501', 'PIC 9(5)', ebcdic('00501'), 'text', '-o', 'types={"V": "text"}' ],
	[ 'clubs', 'PIC X(6)', ebcdic('clubs', 6), 'suit' ],
	[ $uuid, 'PIC X(36)', ebcdic(uc $uuid), 'uuid' ],
	[ '2024-02-29', 'PIC 9(8)', ebcdic('20240229'), 'date', @day ],
	[ '1899-12-31 00:00:00', 'PIC 9(8)', ebcdic('18991231'), 'timestamp', @day ],
	[ '2024-02-29', 'PIC X(11)', ebcdic('29 Feb 2024'), 'date' ],
	[ '2024-02-29 13:45:59.12', @stamp, 'timestamp' ],
	[ '2024-02-29 13:45:59.12', @stamp, 'timestamp(2)', @stamp_format ],
	[ '13:45:59', 'PIC X(8)', ebcdic('13.45.59'), 'time', '-o', 'dates={"V": "HH.MI.SS"}' ],
	[
		'infinity', 'PIC 9(8)', ebcdic('99999999'), 'date', @day,
		'-o', 'special_dates={"99999999": "infinity"}'
	],
	[
		'ERROR 3 123.45 would be rounded by type numeric(6,1)', $amount,
		packed_bytes(12345, 4), 'numeric(6,1)'
	],
	[ 'ERROR 3 0.01 would be rounded by type integer', $amount, packed_bytes(1, 4), 'integer' ],
	[
		'ERROR 3 99999.00 is out of range for type smallint', $amount,
		packed_bytes(9_999_900, 4), 'smallint'
	],
	[ 'ERROR 3 16777217 would be rounded by type real', 'PIC 9(8)', ebcdic('16777217'), 'real' ],
	[
		'ERROR 3 the value would be cut by type character varying(2)', 'PIC X(3)',
		ebcdic('abc'), 'varchar(2)'
	],
	[ 'ERROR 3 the value would be cut by type date', @stamp, 'date' ],
	[
		'ERROR 3 the value would be cut by type date',
		'PIC X(14)', ebcdic('1/31/24 10:30', 14), 'date'
	],
	[
		'ERROR 3 the value would be cut by type timestamp(1) without time zone', @stamp,
		'timestamp(1)', @stamp_format
	],
	[ 'ERROR 3 invalid input syntax for type boolean: "o"', 'PIC X', ebcdic('o'), 'boolean' ],
	[ 'ERROR 3 invalid input value for enum suit: "x"', 'PIC X', ebcdic('x'), 'suit' ],
	[
		'ERROR 3 value for domain positive violates check constraint "positive_check"',
		$amount, packed_bytes(-1, 4), 'positive'
	],
	[
		'ERROR 1 column "v" of type date needs the date format of field V', 'PIC 9(8)',
		ebcdic('20240229'), 'date'
	],
	[ 'ERROR 1 column "v" of type integer[] cannot hold field V', 'PIC 9', ebcdic('1'), 'int[]' ]
  )
{
	my ($expected, @load) = @{$case};
	is(load_value(@load), $expected, "$load[0] into $load[2]: $expected");
}

{
	local $ENV{PGTZ} = 'Asia/Kolkata';
	local $ENV{PGDATESTYLE} = 'German';
	is(
		load_value('PIC 9(8)', ebcdic('20240229'), 'timestamptz', @day, '-o', 'keep_record=false'),
		'29.02.2024 00:00:00 IST',
		'a date is midnight in the zone of the session, whatever its DateStyle'
	);
}

# Binary numerics have groups of four digits: try every length and scale, with zero groups too.
my @integers = (0, map { ('9' x $_, '-1' . '0' x ($_ - 1), '7' . '0' x $_ . '3') } 1 .. 19);
for my $scale (0 .. 5, 21)
{
	my $picture = 'S' . '9' x (21 - $scale) . 'V' . '9' x $scale;
	my $bytes = join q{}, map { packed_bytes($_, 11) } @integers;
	client_ok(\$bytes, 'load', layout_file("05 N PIC $picture COMP-3"),
		'-', '-t', "scale_$scale", '--create');
	is(
		sql("SELECT n FROM scale_$scale"),
		sql(join ';', map { "SELECT ${_}e-$scale" } @integers),
		"numerics with $scale decimals"
	);
}

# Arrays and composite values, in binary and, with a uuid among them, as text.
my $nested = layout_file(
	'05 N PIC 9',
	'05 LINE-ITEM OCCURS 0 TO 2 DEPENDING ON N',
	'10 NOTE PIC X(6)',
	'10 PRICE PIC S9V99 COMP-3 OCCURS 2',
	'05 ID PIC X(36)'
);
my $orders =
	ebcdic('2a"b\\,(')
  . packed_bytes(-150, 2)
  . ebcdic('  NULL  ')
  . packed_bytes(0, 2)
  . packed_bytes(999, 2)
  . ebcdic($uuid)
  . ebcdic('0', 21)
  . ebcdic($uuid);
sql(
	'CREATE DOMAIN cents AS numeric(3,2); CREATE TYPE entry AS (price cents[], extra int, note text)'
);
for my $type (qw(text uuid))
{
	sql(
		"CREATE TABLE by_$type (line_item entry[], id $type, n int, serial_no serial,
		twice int GENERATED ALWAYS AS (2 * n) STORED)"
	);
	client_ok(\$orders, 'load', $nested, '-', '-t', "by_$type");
	is(
		sql("SELECT serial_no, twice, to_json(line_item) FROM by_$type ORDER BY 1"),
		'1|4|[{"price":[-1.50,null],"extra":null,"note":"a\"b\\\\,("},'
		  . qq/{"price":[0.00,9.99],"extra":null,"note":"NULL"}]\n2|0|[]/,
		"arrays, composites, domains and defaults beside a $type"
	);
	is(
		substr(scalar client_ok('unload', $nested, '-', '-t', "by_$type"), 0, 57),
		substr($orders, 0, 57),
		'and back without the originals'
	);
}

for my $table ('again', '"Odd; ""name"""')
{
	client_ok(\$orders, 'load', $nested, '-', '-t', $table, '--create');
	sql("DROP TABLE $table");
	client_ok(\$orders, 'load', $nested, '-', '-t', $table, '--create');
	is(sql("SELECT count(*) FROM $table"), 2, "table $table can be made again");
}
is(sql(q{SELECT count(*) FROM pg_type WHERE typname LIKE 'again\_%'}), 1, 'with the type it left');
sql('CREATE TYPE other_line_item AS (x int)');
client_ok(\$orders, 'load', $nested, '-', qw(-t other --create));
is(sql('SELECT DISTINCT pg_typeof(line_item) FROM other'),
	'other_line_item_2[]', 'a type that does not fit is stepped around');

sql(scalar client_ok('ddl', $sales[0], qw(-t printed -o), 'columns={"a\"; --": "ITEM"}'));
client_ok('load', @sales, $sales[1], qw(-t printed -o), 'columns={"a\"; --": "ITEM"}');
is(sql('SELECT count("a""; --"), sum(sale_price) FROM printed'),
	'24|44185.92', 'the DDL quotes names, and its table takes several files');

# Other languages and record structures, each loaded and then written back without its originals.
my $batch = layout_file(
	'05 KIND PIC X',
	'05 HEAD',
	'10 NAME',
	'49 NAME-LEN PIC S9(4) COMP',
	'49 NAME-TEXT PIC X(4)',
	'05 DETAIL REDEFINES HEAD',
	'10 AMT PIC S9(9)V99 COMP-3'
);
sql('CREATE TABLE db2 (id int, amt numeric(5,2))');
for my $case (
	[
		'pli',
		write_file('rec.pli', ' DCL 1 REC, 2 TAG CHAR(2), 2 AMT FIXED DEC(5,2);'),
		ebcdic('ab') . packed_bytes(-150, 3),
		'(ab,-1.50)', '--create'
	],
	[
		'db2',
		write_file(
			'rec.ctl',
			'LOAD DATA INTO TABLE T (ID POSITION(1:4) INTEGER, AMT POSITION(5:7) DECIMAL)'
		),
		pack('N', 7) . packed_bytes(-150, 3),
		'(7,-1.50)'
	],
	[
		'batch',
		$batch,
		ebcdic('H') . "\0\2" . ebcdic('ab  D') . packed_bytes(125, 6),
		"(H,2,ab,,1,)\n(D,,,1.25,2,1)",
		'--create',
		'-o',
		'segments={"HEAD": {"KIND": "H"}, "DETAIL": {"KIND": "D"}}',
		'-o',
		'parents={"DETAIL": "HEAD"}',
		'-o',
		'controls={"sum(AMT)": 1.25}'
	]
  )
{
	my ($table, $layout, $bytes, $rows, @flags) = @{$case};
	client_ok(\$bytes, 'load', $layout, '-', '-t', $table, @flags);
	is(sql("SELECT r FROM $table r"), $rows, "$table is loaded");
	ok(
		client_ok('unload', $layout, '-', '-t', $table, grep { $_ ne '--create' } @flags) eq $bytes,
		'and written'
	);
}

# Bad data.
my $damaged = $sales;
substr $damaged, 36 * 2 + 29, 1, "\xAB";
my @damaged = ($sales[0], write_file('DAMAGED.DAT', $damaged));
my $rejects = scratch_path('rejects.csv');

client_fails(
	[ 'load', @sales, $damaged[1], qw(-t whole --create) ],
	3,
	qr/record 3, field SALE-PRICE.*DAMAGED\.DAT/s,
	'a bad record is named'
);
client_fails([ 'load', @sales, qw(-t whole --create -o), 'controls={"count(*)": 13}' ],
	3, qr/13/, 'a control total fails the load');
client_fails([ 'load', @damaged, qw(-t whole --create -o reject_limit=0 --rejects), $rejects ],
	3, qr/reject_limit/, 'so does reject_limit');
ok(sql(q{SELECT to_regclass('whole')}) eq q{} && !-e $rejects, 'and nothing is left of them');

my ($tag, $notices) =
  client_ok('load', @damaged, qw(-t whole --create -o reject_table=bad --rejects), $rejects);
is($tag, "COPY 11\n", '--rejects goes past a bad record');
like($notices, qr/12 records read: 11 loaded, 1 rejected/, 'and accounts for it');
is(sql(q{SELECT record_no, byte_offset, field, get_byte(bytes, 0), length(record) FROM bad}),
	'3|101|SALE-PRICE|171|36', 'the reject table lists it');
is(
	sql(
		"CREATE TABLE listed (LIKE bad);\n\\copy listed FROM '$rejects' (FORMAT csv, HEADER match)\n"
		  . 'TABLE listed'
	),
	sql('TABLE bad'),
	'and so does the file'
);

sql('CREATE TABLE keyed (LIKE printed, UNIQUE (store_no)); ALTER TABLE keyed DROP "a""; --"');
client_fails([ 'load', @sales, qw(-t keyed) ], 3, qr/duplicate key/, 'a constraint is bad data');
client_fails(
	[ 'load', @sales, qw(-t keyed --rejects), $rejects ],
	3,
	qr/duplicate key.*only the server checks/s,
	'which --rejects cannot pass over'
);
sql('REVOKE INSERT ON keyed FROM clerk');
client_fails([ 'load', @sales, qw(-t keyed) ], 4, qr/permission denied/, 'a lack of rights is not');
client_fails([ 'load', @sales, qw(-t absent) ], 1, qr/does not exist.*--create/s, 'no such table');
client_fails(
	[ 'load', @sales, qw(-t whole --create) ],
	1, qr/exists.*out --create/s,
	'one too many'
);
client_fails([ 'load', @sales, qw(-t printed) ], 1, qr/matches no field/, 'a renamed column');
client_fails([ 'load', @sales, qw(-t t -d absent) ], 2, qr/"absent"/, 'no such database');

# Starts a load whose input does not end, and waits until the server has rows of it.
sub start_endless_load
{
	my ($errors) = @_;
	my $input = Symbol::gensym();
	my $run =
	  IPC::Run::start([ 'pg_mainframe', 'load', $sales[0], qw(- -t whole --rejects), "$rejects.2" ],
		'<pipe', $input, '2>', $errors, IPC::Run::timeout(180));
	$input->blocking(1);
	$input->autoflush(1);
	print {$input} $sales x 3000;
	$node->poll_query_until('plain',
		'SELECT EXISTS (SELECT FROM pg_stat_progress_copy WHERE tuples_processed > 0)')
	  or BAIL_OUT('the load did not start');
	return ($run, $input);
}

my ($run, $input) = start_endless_load(\my $interrupted);
$run->signal('INT');
$run->finish;
is($run->full_result(0) & 127, 2, 'Ctrl-C ends a load');
like($interrupted, qr/interrupted, and nothing was kept/, 'and it says so');
$node->poll_query_until('plain', 'SELECT NOT EXISTS (TABLE pg_stat_progress_copy)');

($run, $input) = start_endless_load(\my $lost);
sql('SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_progress_copy');
close $input or BAIL_OUT('cannot end the input');
$run->finish;
is($run->result(0), 2, 'a lost connection has its own exit code');
like($lost, qr/nothing was kept/, 'and a message');
is(sql('SELECT count(*) FROM whole'), 11, 'neither load left a row');
is(join(q{ }, glob(scratch_path('.pg_mainframe*')), grep { -e } "$rejects.2"), q{}, 'or a file');

# Unloading.
my $target = write_file('TARGET.DAT', 'old');
client_ok('load', @sales, qw(-t kept --create -o keep_record));
sql('UPDATE kept SET sale_price = -1.25 WHERE _record_no = 1');
is(scalar client_ok('unload', $sales[0], $target, qw(-t kept)),
	"COPY 12\n", 'unload counts its rows');
ok(read_file($target) eq substr($sales, 0, 29) . packed_bytes(-125, 5) . substr($sales, 34),
	'a changed row keeps its place, and its other bytes');
ok(
	client_ok('unload', $sales[0], '-', '--query', 'SELECT * FROM kept WHERE _record_no = 12;') eq
	  substr($sales, -36),
	'a query is unloaded'
);
write_file('TARGET.DAT', 'old');
client_fails(
	[ 'unload', $sales[0], $target, '--query', 'SELECT 1e9 AS sale_price' ],
	3,
	qr/row 1, field SALE-PRICE/,
	'a value that its field cannot hold'
);
client_fails([ 'unload', $sales[0], $target, qw(-t kept -o), 'controls={"count(*)": 1}' ],
	3, qr/count/, 'a control total in writing');
is(read_file($target), 'old', 'a failed unload leaves the file as it was');

# With the extension.
my @native = qw(-d postgres -t native);
my $headed = write_file('HEADED.DAT', 'header', $sales);
client_ok('load', $sales[0], $headed, @native, qw(--create -o skip_header_bytes=6));
client_ok('load', $sales[0], $headed, @native);
client_ok('load', '--stored-layout', $headed, @native);
is(
	sql(
		"\\copy native FROM '$headed' (FORMAT mainframe)\n"
		  . 'SELECT count(*), pg_typeof(sale_price) FROM native GROUP BY 2',
		'postgres'
	),
	'48|packed',
	'the table has the types of the extension, and keeps its layout for COPY and for the program'
);
ok(
	client_ok(qw(unload --stored-layout - -d postgres -o skip_header_bytes=0 --query),
		'SELECT * FROM native LIMIT 12') eq $sales,
	'a query has the layout of its table'
);
client_fails(
	[ 'load', '--stored-layout', $headed, qw(-t whole) ],
	1,
	qr/no stored layout/,
	'a plain table has none'
);

$node->safe_psql(
	'postgres',
	'CREATE DATABASE latin ENCODING LATIN1 TEMPLATE template0',
	extra_params => [ '-U', scalar getpwuid $> ]
);
$node->safe_psql(
	'latin',
	'GRANT ALL ON SCHEMA public TO clerk',
	extra_params => [ '-U', scalar getpwuid $> ]
);
my @accented = (layout_file('05 V PIC X(2)'), '-', qw(-d latin -t accented));
client_ok(\ebcdic("\xE9\xDF"), 'load', @accented, '--create');
is(sql(q{SELECT convert_to(v, 'LATIN1') FROM accented}, 'latin'), '\xe9df', 'a Latin-1 database');
is(scalar client_ok('unload', @accented), ebcdic("\xE9\xDF"), 'and back');
client_fails(
	[ \"\x9F\x40", 'load', @accented, qw(-o codepage=cp1140) ],
	3,
	qr/no equivalent in encoding "LATIN1"/,
	'a euro sign is bad data there'
);

done_testing();
