# "make demo" on the example, and on the same data under the names and encodings that users bring.
use strict;
use warnings;

use Encode qw(encode);
use IPC::Run;
use Mainframe::Test;
use Test::More;

my $node = start_node();
local $ENV{PGPORT} = $node->port;

my $copybook = read_file('examples/SALES.cpy');
my $sales = read_file('examples/SALES.DAT');

# Whether the demo succeeds in a fresh schema, and what it prints, given $typed in psql.
sub demo
{
	my ($typed, %setting) = @_;
	$node->safe_psql('postgres', 'DROP SCHEMA IF EXISTS demo CASCADE; CREATE SCHEMA demo');
	local $ENV{PGOPTIONS} = '-c search_path=demo,public';
	local @ENV{qw(DEMO_COPYBOOK DEMO_DATA DEMO_OPTIONS)} =
	  map { $_ // '' } @setting{qw(copybook data options)};
	my $succeeded = IPC::Run::run(['scripts/demo'], '<', \$typed, '>&', \my $output);
	return ($succeeded, $output);
}

sub loads_sales
{
	my ($name, $table, %setting) = @_;
	my (undef, $output) = demo(
		"SELECT count(*) || ' rows, ' || sum(sale_price) FROM $table;",
		copybook => 'examples/SALES.cpy',
		data => 'examples/SALES.DAT',
		%setting
	);
	return like($output, qr/12 rows, 22092\.96/, $name);
}

for my $name (qw(SALES PAYMENTS))
{
	IPC::Run::run([ 'python3', 'examples/make_data.py', $name ], '>', \my $generated);
	ok($generated eq read_file("examples/$name.DAT"), "$name.DAT is what its generator prints");
}

my ($succeeded, $output) = demo('');
ok($succeeded, 'the example runs');
like($output, qr/^ 30 .* \$826\.54CR\n.*\n all .* \$22,092\.96/m, 'and prints the report');

my $commented = "      * Caf\x{e9}'s \\ :copybook `date`\n$copybook";
my %copybooks = (
	'CRLF and a BOM' => "\xEF\xBB\xBF" . $copybook =~ s/\n/\r\n/gr,
	'Latin-1' => encode('latin1', $commented),
	'UTF-16' => encode('UTF-16', $commented),
	'EBCDIC lines' => encode('cp37', $commented) =~ tr/\x25/\x15/r,
	'EBCDIC cards' => encode('cp37', join '', map { sprintf '%-80s', $_ } split /\n/, $commented)
);
loads_sales("a copybook in $_", 'sales', copybook => write_file("$_.cpy", $copybooks{$_}))
  for sort keys %copybooks;

my %tables =
  (q{My 'Q1' "$sales".dat} => 'my_q1_sales_', '2024.dat' => 'records', 'ORDER' => 'records');
loads_sales("a file named $_", $tables{$_}, data => write_file($_, $sales)) for sort keys %tables;

loads_sales('variable-length records are recognised',
	'vb', data => write_file('VB.DAT', map { pack('nn', 40, 0) . $_ } unpack '(a36)*', $sales));
loads_sales(
	'options are passed on', 'headed',
	data => write_file('HEADED.DAT', 'header', $sales),
	options => '{"skip_header_bytes": 6}'
);

write_file('SALESREC.cpy', $copybook);
loads_sales('members are found beside the copybook',
	'sales', copybook => write_file('OUTER.cpy', "       COPY SALESREC.\n"));
loads_sales(
	'options may hold quotes and blanks',
	'sales',
	options => q[{"columns": {"it's \"x\"": "ITEM"}}]
);

($succeeded, $output) =
  demo('', copybook => 'examples/SALES.cpy', data => write_file('CUT.DAT', substr $sales, 0, 100));
ok(!$succeeded, 'a file that is cut off fails');
like($output, qr/^pg_mainframe: error: /m, 'with the error of the load');

($succeeded, $output) = demo('', copybook => 'examples/SALES.cpy', data => 'absent');
is($output, qq{Cannot read the file "absent".\n}, 'a missing file is named');

done_testing();
