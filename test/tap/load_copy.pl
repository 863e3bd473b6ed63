# COPY FROM with FORMAT mainframe: its sources, and all that PostgreSQL does with the rows.
use strict;
use warnings;

use Mainframe::Load qw(bytes ebcdic copybook check_load);
use Mainframe::Test;
use Test::More;

my $node = start_node();
my $layout = sql_literal(copybook('K PIC X; N PIC S9(3) COMP-3'));
my $check = "CONSTRAINT layout CHECK (mainframe_layout($layout, '{}'))";
my $good = write_file('good.dat', bytes('C1001C C2002C C1003D'));
my $bad = write_file('bad.dat', bytes('C1001C C20A2C C1003D C20044 C2001C'));
my $load = "COPY t FROM '$good' (FORMAT mainframe)";

# Output and messages of a script that goes on after errors, and whose changes are thrown away.
sub session
{
	my ($sql) = @_;
	my (undef, $rows, $messages) =
	  $node->psql('postgres', "BEGIN;\n\\set ON_ERROR_ROLLBACK on\n$sql", on_error_stop => 0);
	return ($rows =~ tr/\n/;/r, $messages =~ s/^psql:\S+ //mgr);
}

sub check
{
	my ($name, $sql, $rows, @messages) = @_;
	my ($found, $messages) = session($sql);
	is($found, $rows, $name);
	is($messages, '', "$name: no message") if !@messages;
	like($messages, ref $_ ? $_ : qr/\Q$_\E/, "$name: message") for @messages;
	return;
}

$node->safe_psql('postgres', "CREATE TABLE t (k text, n packed(3), $check)");

check("from $_", "$_\n\\echo :ROW_COUNT\nTABLE t;", '3;A|1;B|2;A|-3')
  for "$load;", "COPY t FROM PROGRAM 'cat $good' (FORMAT mainframe);",
  "\\copy t FROM '$good' (FORMAT mainframe)",
  "\\copy t FROM PROGRAM 'cat $good' (FORMAT mainframe)";
check('from a function, twice', <<~"SQL", '3;3');
	CREATE FUNCTION f() RETURNS int LANGUAGE plpgsql AS \$\$
	DECLARE n int; BEGIN $load WHERE k < 'C'; GET DIAGNOSTICS n = ROW_COUNT; RETURN n; END \$\$;
	SELECT f() FROM generate_series(1, 2);
	SQL

my $tricky = "a\0b\n\\.\n\0\n\\.\r\n" . join '', map { chr } 0 .. 255;
my $tricky_file = write_file('tricky.dat', $tricky x 3);
my $raw = sql_literal(copybook('A PIC X(' . length($tricky) . ')'));
check("NULs and end marks with client_encoding $_", <<~"SQL", 3) for qw(UTF8 SJIS LATIN1);
	CREATE TABLE raw (a bytea, CHECK (mainframe_layout($raw, '{"sanity_checks": false}')));
	SET client_encoding = $_;
	\\copy raw FROM '$tricky_file' (FORMAT mainframe)
	SELECT count(*) FROM raw WHERE a = @{[ sql_bytea($tricky) ]};
	SQL
my $accented = write_file('accented.dat', bytes('51001C'));
check("text with client_encoding $_", <<~"SQL", 233) for qw(SJIS LATIN1);
	SET client_encoding = $_;
	\\copy t FROM '$accented' (FORMAT mainframe)
	SELECT ascii(k) FROM t;
	SQL

check('defaults, identity and generated columns', <<~"SQL", 'A|1|x|1|2;B|2|x|2|4;A|3|x|3|-6');
	DROP TABLE t;
	CREATE TABLE t (gone int, k text, s serial, d text DEFAULT 'x', n int,
		i int GENERATED ALWAYS AS IDENTITY, g int GENERATED ALWAYS AS (2 * n) STORED, $check);
	ALTER TABLE t DROP gone;
	$load;
	SELECT k, s, d, i, g FROM t;
	SQL
check('a column list', <<~"SQL", '?|1;?|2;?|-3');
	ALTER TABLE t ALTER k SET DEFAULT '?';
	COPY t (n) FROM '$good' (FORMAT mainframe);
	TABLE t;
	SQL
check('partitions', <<~"SQL", 'a|A|1;a|A|-3;b|B|2');
	DROP TABLE t;
	CREATE TABLE t (k text, n packed(3), $check) PARTITION BY LIST (k);
	CREATE TABLE a PARTITION OF t FOR VALUES IN ('A');
	CREATE TABLE b (n packed(3), k text, $check);
	ALTER TABLE t ATTACH PARTITION b FOR VALUES IN ('B');
	$load;
	SELECT tableoid::regclass, * FROM t;
	SQL

$node->safe_psql('postgres',
	"CREATE EXTENSION postgres_fdw; CREATE TABLE far (k text, n packed(3))");
check('a foreign partition', <<~"SQL", 'A|1;A|-3');
	CREATE SERVER here FOREIGN DATA WRAPPER postgres_fdw
		OPTIONS (host '@{[ $node->host ]}', port '@{[ $node->port ]}', dbname 'postgres');
	CREATE USER MAPPING FOR CURRENT_USER SERVER here;
	CREATE TABLE p (k text, n packed(3)) PARTITION BY LIST (k);
	CREATE FOREIGN TABLE a PARTITION OF p FOR VALUES IN ('A') SERVER here OPTIONS (table_name 'far');
	CREATE TABLE b PARTITION OF p DEFAULT;
	COPY p FROM '$good' (FORMAT mainframe, layout t);
	TABLE a;
	SQL

my $trigger = 'CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS';
my $before = 'CREATE TRIGGER f BEFORE INSERT ON t FOR EACH ROW EXECUTE FUNCTION f()';
check(
	'every record is accounted for', <<~"SQL", 'B|1',
	$trigger \$\$ BEGIN RETURN CASE WHEN NEW.k = 'B' THEN NEW END; END \$\$; $before;
	COPY t FROM '$bad' (FORMAT mainframe, on_error skip) WHERE n > 0;
	TABLE t;
	SQL
	'5 records read: 1 loaded, 2 rejected, 2 filtered by WHERE or a trigger', 'N: 2 rejected.'
);
check('a load within a load', <<~"SQL", 'A|1;B|2;A|-3;9');
	CREATE TABLE u (LIKE t INCLUDING ALL);
	$trigger \$\$ BEGIN
		COPY u FROM '$good' (FORMAT mainframe);
		BEGIN COPY u FROM '$bad' (FORMAT mainframe); EXCEPTION WHEN data_exception THEN END;
		RETURN NEW;
	END \$\$; $before;
	$load;
	TABLE t;
	SELECT count(*) FROM u;
	SQL
check('progress', <<~"SQL", 'FILE|3|9|0;FILE|6|9|1;FILE|9|9|2');
	CREATE TABLE seen AS
		SELECT type, bytes_processed, bytes_total, tuples_processed FROM pg_stat_progress_copy;
	$trigger \$\$ BEGIN
		PERFORM pg_stat_clear_snapshot();
		INSERT INTO seen
		SELECT type, bytes_processed, bytes_total, tuples_processed FROM pg_stat_progress_copy;
		RETURN NEW;
	END \$\$; $before;
	$load;
	TABLE seen;
	SQL

check(
	'a reject table', <<~"SQL", '2|4|N|\x0a2c|\xc20a2c|t;4|10|N|\x0044|\xc20044|t;3',
	COPY t FROM '$bad' (FORMAT mainframe, on_error skip, reject_table '"odd name"');
	SELECT record_no, byte_offset, field, bytes, record, reason <> '' FROM "odd name";
	SELECT count(*) FROM t;
	SQL
	'The bad data is listed in public."odd name".'
);
check(
	'a reject table of the user', <<~"SQL", '1|2;2|4;5|3',
	CREATE TABLE r (id serial, record_no int, reason text);
	COPY t FROM '$bad' (FORMAT mainframe, on_error 'null', reject_table r, reject_limit 2);
	SELECT id, record_no FROM r;
	SELECT count(*), count(n) FROM t;
	SQL
	'5 records read: 5 loaded', 'N: 2 bad, read as NULL.'
);

# After each failure the table is as it was, the connection works, and nothing is left open.
my $large =
  write_file('large.dat', bytes('C1001C') x 200_000, bytes('C10A1C'), bytes('C1001C') x 200_000);
my @failures = (
	"\\copy t FROM '$large' (FORMAT mainframe)" =>
	  qr/record 200001, field N: .*X'0A1C' at byte offset 600001 .*COPY t, line 200001$/s,
	"COPY t FROM '$bad' (FORMAT mainframe, on_error skip, reject_limit 1);" =>
	  qr/reject_limit of 1 exceeded at record 4, field N/,
	"COPY t FROM PROGRAM 'head -c 7 $good' (FORMAT mainframe, on_error skip);" => qr/\b7 bytes/,
	"COPY t FROM PROGRAM 'head -c 7 $good; exit 3' (FORMAT mainframe);" => qr/exit code 3/,
	"COPY t FROM PROGRAM 'cat $large' (FORMAT mainframe);" => qr/record 200001/,
	"CREATE UNIQUE INDEX ON t (n); COPY t FROM '$bad' (FORMAT mainframe, on_error skip);" =>
	  qr/duplicate key.*COPY t, line 5$/s,
	"ALTER TABLE t ADD CHECK (n > 0); $load;" => qr/check constraint.*COPY t, line 3$/s,
	q{SET statement_timeout = 300; COPY t FROM PROGRAM 'sleep 600' (FORMAT mainframe);} =>
	  qr/statement timeout/,
	q{SET statement_timeout = 300; }
	  . q{COPY t FROM PROGRAM 'yes' (FORMAT mainframe, on_error skip, sanity_checks false);} =>
	  qr/statement timeout/,
	"COPY t FROM '$good' (FORMAT mainframe, DELIMITER ',');" => qr/"delimiter" cannot be used/,
	"COPY t FROM '$good' (FORMAT mainframe, HEADER);" => qr/skip_header_bytes/,
	"COPY t FROM '$good' (FORMAT mainframe, ENCODING 'LATIN1');" => qr/codepage/,
	"COPY t FROM '$good' (FORMAT mainframe, recfmt 'V');" => qr/recfmt/,
	"COPY far FROM '$good' (FORMAT mainframe);" => qr/copybook/
);
while (my ($statement, $error) = splice @failures, 0, 2)
{
	check($statement, "$statement\nRESET statement_timeout; SELECT count(*) FROM t; SELECT 1;",
		'0;1', $error, qr/\A(?!.*WARNING)/s);
}
check('more failures than a backend has files', <<~"SQL", 3);
	DO \$\$ BEGIN FOR i IN 1..1100 LOOP
		BEGIN COPY t FROM '$bad' (FORMAT mainframe); EXCEPTION WHEN data_exception THEN END;
	END LOOP; END \$\$;
	$load;
	SELECT count(*) FROM t;
	SQL

# Records of every length, in blocks and in segments, far past the size of a read buffer.
my @records = map { ebcdic(sprintf '%05d%s', $_, 'x' x ($_ % 300)) } 1 .. 3000;

sub described
{
	my ($bytes, $segment) = @_;
	return pack('nCC', 4 + length $bytes, $segment // 0, 0) . $bytes;
}

sub blocked
{
	my @pieces = @_;
	my $file = '';
	$file .= described(join '', splice @pieces, 0, 7) while @pieces;
	return $file;
}

sub segments
{
	my ($record) = @_;
	my @parts = unpack '(a90)*', $record;
	return map { described($parts[$_], ($_ > 0 ? 2 : 0) + ($_ < $#parts ? 1 : 0)) } 0 .. $#parts;
}

my %files = (
	VB => blocked(map { described($_) } @records),
	VBS => blocked(map { segments($_) } @records),
	VS => join('', map { segments($_) } @records)
);
check_load(
	$node, "recfm $_",
	setup => 'DROP TABLE t;',
	layout => 'N PIC 9(5); X PIC X(299)',
	columns => 'n int, x text, _record_no bigint',
	options => { recfm => $_ },
	data => $files{$_},
	select => q{count(*), bool_and(n = _record_no AND coalesce(x, '') = repeat('x', n % 300))},
	rows => '3000|t',
	notice => ['X: 10 missing']
) for sort keys %files;

my $japan = "\xe6\x97\xa5\xe6\x9c\xac";
check_load(
	$node, 'double-byte text',
	setup => 'DROP TABLE t;',
	layout => 'X PIC X(9); G PIC G(3) DISPLAY-1; N PIC N(3)',
	options => { codepage => '930' },
	data => bytes('C10E456245660FC240 456245664040 65E5672C0020') x 20_000,
	select => 'DISTINCT *',
	rows => "A${japan}B|$japan|$japan"
);

$node->safe_psql('postgres', 'CREATE DATABASE plain');
my (undef, $rows, $messages) = $node->psql('plain', <<~"SQL", on_error_stop => 0);
	CREATE TABLE t (k text);
	COPY t FROM STDIN (FORMAT csv);
	mainframe
	\\.
	COPY t TO STDOUT;
	$load;
	SQL
is($rows, 'mainframe', 'other formats work without the extension');
like($messages, qr/COPY format "mainframe" not recognized/, 'ours is unknown there');

done_testing();
