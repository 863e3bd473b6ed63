# The recorded controls, and text in databases that are not UTF-8.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();

for my $row (read_vectors('ebcdic_controls.tsv'))
{
	my ($byte, $mnemonic) = @{$row}{qw(byte mnemonic)};
	my $shown = $mnemonic eq '' ? "<X'$byte'>" : "<$mnemonic>";
	my $code = hex $row->{code_point};
	is(
		$node->safe_psql('postgres', <<"SQL"),
SELECT *, ebcdic_show('\\x$byte'), ascii(ebcdic_decode('\\x$byte')), ebcdic_encode(chr($code), '1047')
FROM ebcdic_controls WHERE byte = '$byte'
SQL
		join('|',
			@{$row}{qw(byte code_point mnemonic name other_mnemonic)}, $shown,
			$code, lc "\\x$byte"),
		"control $byte"
	);
}

# The hex of the text as the database stores it.
sub stored
{
	my ($database, $expression) = @_;
	return $node->safe_psql($database,
		"SELECT encode(convert_to($expression, getdatabaseencoding()), 'hex')");
}

for my $encoding (qw(latin1 euc_jp sql_ascii))
{
	$node->safe_psql('postgres', "CREATE DATABASE $encoding ENCODING $encoding TEMPLATE template0");
	$node->safe_psql($encoding, 'CREATE EXTENSION mainframe_decimal');
}

my $japan = q{ebcdic_decode('\x0e456245660f', '930')};
is(stored('latin1', q{ebcdic_decode('\xc151')}), '41e9', 'LATIN1 holds an accent');
is(stored('euc_jp', $japan), 'c6fccbdc', 'EUC_JP holds kanji');
is(stored('sql_ascii', $japan), 'e697a5e69cac', 'SQL_ASCII holds UTF-8');
is($node->safe_psql($_, "SELECT ebcdic_encode($japan, '930')"), '\x0e456245660f', "$_ encodes")
  for qw(euc_jp sql_ascii);
is($node->safe_psql('latin1', 'SELECT ebcdic_encode(chr(233))'), '\x51', 'LATIN1 encodes');
is($node->safe_psql('latin1', q{SELECT ebcdic_show('\xf19f', '1140')}),
	q{1<X'9F'>}, 'what the database lacks is shown in hex');
like(
	sql_error($node, "\\c latin1\nSELECT ebcdic_decode('\\xf19f', '1140')"),
	qr/22P05: character U\+20AC .* LATIN1/,
	'and is named when decoding'
);
like(
	sql_error($node, "\\c sql_ascii\nSELECT ebcdic_encode(chr(233))"),
	qr/22021: X'E9' is not/,
	'SQL_ASCII text must be UTF-8'
);

done_testing();
