# Input of absurd size is refused with the right SQLSTATE and a short message. See docs/limits.md.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node =
  start_node('main', conf => "statement_timeout = '2min'\nlog_min_error_statement = panic");
my $HUGE = 50_000_000;

sub refused
{
	my ($sqlstate, $sql) = @_;
	my $error = sql_error($node, $sql);
	return ok($error =~ /ERROR:  $sqlstate: / && length $error < 2000, "$sqlstate: $sql")
	  || diag(substr $error, 0, 500);
}

$node->safe_psql('postgres',
	create_ledger('ledger') . 'CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw');

subtest 'values' => sub {
	for my $type ('packed', 'zoned', 'packed(9,2)', 'zoned(9)')
	{
		refused('22003', "SELECT repeat('9', $HUGE)::$type");
		refused('22P02', "SELECT repeat('?', $HUGE)::$type");
		refused('22003', "SELECT '1e2000000000'::$type");
	}
	refused('22003', q{SELECT '1e-2000000000'::packed});
	refused('22023', 'SELECT 1::packed(39)');
	my $error = sql_error($node, "\\set VERBOSITY sqlstate\nSELECT '" . '9' x $HUGE . q{'::packed});
	like($error, qr/ERROR:  22003\z/, 'a literal of 50 MB');
};

subtest 'pictures' => sub {
	for my $picture (q{'9(2000000000)'}, q{'9(99999999999999999999)'}, "repeat('9', $HUGE)")
	{
		refused('(?:22023|54000)', $_)
		  for "SELECT decode_field('\\xF1', $picture)", "SELECT encode_field(1, $picture)",
		  "SELECT ed(1, $picture)", "SELECT deedit('1', $picture)";
	}
};

subtest 'copybooks' => sub {
	refused('54000', "SELECT copybook_fields($_)")
	  for q{'01 R PIC X(2000000000).'}, q{'01 R PIC 9(2000000000).'},
	  q{'01 R. 05 A OCCURS 2000. 10 B OCCURS 2000. 15 C OCCURS 2000 PIC X.'},
	  q{'01 R. 05 A OCCURS 65536. 10 B OCCURS 65536 PIC X.'},
	  q{'01 R. 05 A OCCURS 2000000000 PIC X.'},
	  q{'01 R.' || repeat(E'\n 05 FILLER PIC X.  ', 5000000)},
	  q{'01 R.' || repeat(E'\n 05 FILLER PIC X.', 50000)};
	refused('22023', "SELECT copybook_fields('01 R PIC $_.')")
	  for '9(39)', 'S9(30)V9(9) COMP-3', 'P(38)9', 'Z(39)9';
	refused('54000',
		q{SELECT mainframe_create_table('t', repeat(E'      * comment ...\n', 5000000))});
	is(
		$node->safe_psql(
			'postgres', q{SELECT byte_length FROM copybook_fields('01 R PIC X(16777216).')}
		),
		16_777_216,
		'the longest record is allowed'
	);
};

subtest 'files' => sub {
	my $good = pack('nn', 25, 0) . ledger_record(1);
	my $ENDLESS = q{yes | tr -d "\n"};
	my @cases = (
		[ '22P04', 'V', 'an RDW past the end', $good . pack('nn', 32_000, 0) . ledger_record(2) ],
		[ '22P04', 'V', 'an RDW of nothing', $good . pack('nn', 0, 0) . ledger_record(2) ],
		[ '22P04', 'VB', 'a BDW of 2 GB', pack('N', 0xFFFF_FFFF) . $good ],
	);
	for my $case (@cases)
	{
		my ($sqlstate, $recfm, $name, $bytes) = @{$case};
		my $path = write_file($name =~ tr/ /_/r, $bytes);
		refused($sqlstate, "COPY ledger FROM '$path' (FORMAT mainframe, recfm '$recfm')");
	}
	my $lying = sql_bytea(pack('N', 0x7FFF_FFFF) . ledger_record(1));
	refused('(?:22P04|54000)',
		qq{SELECT * FROM mainframe_read(NULL::ledger, $lying, '{"recfm": "V", "rdw": "fullword"}')}
	);

	my $first = write_file('first', pack('nCC', 25, 1, 0), ledger_record(1));
	my $middle = write_file('middle', (pack('nCC', 30_004, 3, 0) . "\x40" x 30_000) x 50);
	refused(
		'54000', "COPY ledger FROM PROGRAM 'cat $first; while cat $middle; do :; done'
		(FORMAT mainframe, recfm 'VS', bdw false, sanity_checks false)"
	);
	refused('54000',
		"COPY ledger FROM PROGRAM '$ENDLESS' (FORMAT mainframe, recfm 'LINE', sanity_checks false)"
	);
	refused('54000',
		foreign_ledger('endless', program => $ENDLESS, recfm => 'LINE', sanity_checks => 'false')
		  . 'TABLE endless');
	refused('(?:22023|54000)', "COPY ledger FROM '$first' (FORMAT mainframe, $_ 2000000000)")
	  for qw(lrecl skip_header_bytes skip_trailer_bytes);
};

done_testing();
