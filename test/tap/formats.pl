# What release 1.0 stored still opens, and is still written the same: docs/formats.md.
use strict;
use warnings;

use Mainframe::Test;
use Test::More;

my $node = start_node();
my $golden_copy = read_file('test/fixtures/1.0/values.copy');
my $tsv_path = write_file('values.tsv', read_file('test/fixtures/1.0/values.tsv'));
my $copy_path = write_file('values.copy', $golden_copy);
my $written_path = scratch_path('written.copy');

# byteasend copies a datum whole, which shows and plants the stored form.
$node->safe_psql('postgres', <<"END_SQL");
CREATE TABLE golden (n int, type text, text text, stored text, hash int4, partition_hash int8);
COPY golden FROM '$tsv_path' (FORMAT csv, DELIMITER E'\\t', HEADER);
CREATE FUNCTION stored(packed) RETURNS bytea STRICT LANGUAGE internal AS 'byteasend';
CREATE FUNCTION stored(zoned) RETURNS bytea STRICT LANGUAGE internal AS 'byteasend';
CREATE FUNCTION planted(bytea) RETURNS packed STRICT LANGUAGE internal AS 'byteasend';
CREATE TABLE parsed AS SELECT n, CASE type WHEN 'packed' THEN text END::packed AS p,
                              CASE type WHEN 'zoned' THEN text END::zoned AS z FROM golden;
CREATE TABLE received (LIKE parsed);
COPY received FROM '$copy_path' (FORMAT binary);
COPY (TABLE parsed ORDER BY n) TO '$written_path' (FORMAT binary);
END_SQL

sub holds_for_all
{
	my ($table, $condition, $name) = @_;
	return is(
		$node->safe_psql(
			'postgres', "SELECT count(*) FROM golden JOIN $table USING (n) WHERE $condition"
		),
		80, $name
	);
}

holds_for_all(
	'parsed',
	q{coalesce(stored(p), stored(z)) = decode(stored, 'hex')},
	'the stored form is written'
);
holds_for_all('parsed', q{planted(decode(stored, 'hex'))::text = text}, 'the stored form is read');
holds_for_all('received', 'coalesce(p::text, z::text) = text', 'the binary form is read');
is(unpack('H*', read_file($written_path)), unpack('H*', $golden_copy),
	'the binary form is written');
holds_for_all('parsed', 'coalesce(packed_hash(p), packed_hash(z)) = hash', 'hash values');
holds_for_all(
	'parsed', q{coalesce(packed_hash_extended(p, x'7A5B22367996DCFD'::int8),
	                     packed_hash_extended(z, x'7A5B22367996DCFD'::int8)) = partition_hash},
	'extended hash values'
);

like(sql_error($node, q{SELECT planted('\x8040')}),
	qr/XX001/, 'a later stored form is an error, not a wrong number');

my %malformed = (
	'no bytes' => '',
	'no head' => '01',
	'another version' => '0200',
	'a mainframe field' => '12345c',
	'scale 39' => '0127',
	'a high zero byte' => '01000100',
	'39 digits' => '0100' . 'ff' x 16,
	'17 bytes' => '0100' . '01' x 17,
	'a missing extension' => '0180',
	'an empty extension' => '018000',
	'a code that is not marked' => '018005',
	'an image with a scale' => '018220010305',
	'an unknown image' => '018020630305',
	'an image narrower than its digits' => '0180200101ff',
	'an image of the other type' => '018020080305'
);

for my $name (sort keys %malformed)
{
	my $path = write_file(
		'malformed.copy',
		substr($golden_copy, 0, 19),
		pack('n N/a* n', 1, pack('H*', $malformed{$name}), 0xFFFF)
	);
	like(
		sql_error($node, "COPY received (p) FROM '$path' (FORMAT binary)"),
		qr/22P03: invalid binary form for type packed/,
		"receive refuses $name"
	);
}

subtest 'a dump of release 1.0' => sub {
	my $hex = 'c8c4001e0000' . '000d0000d71030101f123f050d' . '000d0000d540404040add6d2bd';
	my $original = write_file('entries.dat', pack 'H*', $hex);
	my $entries = "P|2003-01-01|{(1.23),(-0.50)}|\nN|||[OK]";
	my %expected = (
		'SELECT p, z FROM amounts WHERE n < 6 ORDER BY n' =>
		  "123.45|123.45\n-0.00|-0.00\n1.25[F]|1.25[A]\n-1.25[B]|-1.25[B]\n7[0]|7.00[E]",
		'SELECT p FROM amounts WHERE n >= 6 ORDER BY n' =>
		  join("\n", '9' x 38, '-0.' . '0' x 37 . '1', q{X'00451C'}),
		'TABLE report' => '$100,130.43  |33376.81|-10.0',
		'BEGIN; INSERT INTO amounts DEFAULT VALUES RETURNING z' => '4.51',
		'SELECT count(*) FROM generate_series(-20, 19) i
		 WHERE EXISTS (SELECT FROM spread WHERE v = i * 1.25 OFFSET 0)' => 40,
		'SELECT kind, due, part, note FROM entries ORDER BY _record_no' => $entries,
		"SELECT kind, due, part, note
		 FROM mainframe_read(NULL::entries, pg_read_binary_file('$original'))" => $entries
	);

	$node->safe_psql('postgres', 'CREATE DATABASE restored');
	$node->safe_psql('restored', read_file('test/fixtures/1.0/dump.sql'));
	is($node->safe_psql('restored', $_), $expected{$_}, $_ =~ s/\s+/ /gr) for sort keys %expected;
	$node->safe_psql('restored', "COPY entries TO '$written_path' (FORMAT mainframe)");
	is(unpack('H*', read_file($written_path)), $hex, 'kept records and frames make their file');
};

done_testing();
