# Loads beside domains, other types, other sessions and other encodings.
use strict;
use warnings;

use IPC::Run;
use Mainframe::Load qw(ebcdic check_load);
use Mainframe::Test;
use Test::More;

my $node = start_node('main',
	conf => "parallel_setup_cost = 0\nparallel_tuple_cost = 0\nmin_parallel_table_scan_size = 0");

sub query
{
	my ($sql, $database) = @_;
	return $node->safe_psql($database // 'postgres', $sql);
}

query(<<'SQL');
CREATE EXTENSION ltree;
CREATE DOMAIN required AS int NOT NULL;
CREATE DOMAIN small AS zoned(2) CHECK (VALUE < 50 AND 10 / VALUE::int >= 0);
CREATE FUNCTION refuse_seven(n int) RETURNS bool LANGUAGE plpgsql
    AS $$ BEGIN IF n = 7 THEN RAISE 'no sevens'; END IF; RETURN true; END $$;
CREATE DOMAIN lucky AS int CHECK (refuse_seven(VALUE));
SQL

check_load(
	$node, 'on_error covers ltree, RAISE and an error in a constraint',
	layout => 'PATH PIC X(4); N PIC 9; S PIC 99',
	columns => 'path ltree, n lucky, s small',
	options => { on_error => 'null' },
	data => ebcdic('a.b 101' . 'a..b700' . 'c   299'),
	rows => 'a.b|1|1;NULL|NULL|NULL;c|2|NULL',
	notice => [ 'PATH: 1 bad', 'N: 1 bad', 'S: 2 bad' ]
);

check_load(
	$node, 'a column without a field whose domain refuses NULL',
	layout => 'A PIC 9',
	columns => 'a int, other required',
	data => ebcdic('1'),
	error => ['23502: domain required']
);

subtest 'no column matches' => sub {
	my $path = write_file('two.dat', ebcdic('12'));
	is(query(<<~"SQL"), "1|tape\n2|tape", 'the defaults are stored');
		CREATE TABLE unmatched (id int GENERATED ALWAYS AS IDENTITY, source text DEFAULT 'tape');
		COPY unmatched FROM '$path' (FORMAT mainframe, copybook '01 R. 05 A PIC 9.');
		TABLE unmatched;
		SQL
};

subtest 'built-in code needs no subtransaction' => sub {
	my $path = write_file('days.dat', ebcdic('2024-01-3105' . '2024-02-3160'));
	is(query(<<~"SQL"), "1|1\n1|1", 'so it works in a parallel query, and in its workers');
		CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
		CREATE FOREIGN TABLE days (day date, s small) SERVER files OPTIONS
		    (filename '$path', copybook '01 R. 05 DAY PIC X(10). 05 S PIC 99.', on_error 'null');
		CREATE FUNCTION counts(int) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
		    AS 'SELECT count(day) || ''|'' || count(s) FROM days';
		CREATE TABLE two AS SELECT generate_series(1, 2) AS n;
		SET parallel_leader_participation = off;
		SELECT counts(n) FROM two;
		SQL
};

subtest 'long records are not held back by the thousand' => sub {
	plan skip_all => 'a sanitizer holds on to what is freed' if $ENV{ASAN_OPTIONS};
	my $path = write_file('long.dat', ebcdic('x' x 500_000) x 300);
	my $peak = q{(regexp_match(pg_read_file('/proc/self/status'), 'VmHWM:\s*(\d+)'))[1]::int};
	cmp_ok(query(<<~"SQL"), '<', 60_000, 'kB more memory for 150 MB');
		CREATE TABLE long (a text);
		SELECT $peak AS before \\gset
		COPY long FROM '$path' (FORMAT mainframe, copybook '01 R. 05 A PIC X(500000).');
		SELECT $peak - :before;
		SQL
};

subtest 'two loads name the same new reject table' => sub {
	my $path = write_file('bad.dat', ebcdic('1?'));
	my $load = "COPY shared FROM '$path' (FORMAT mainframe, copybook '01 R. 05 A PIC 9.',
	    on_error 'skip', reject_table 'new_rejects');";
	my $waiter = q{DO $$ BEGIN FOR i IN 1..3000 LOOP
	    EXIT WHEN EXISTS (SELECT FROM pg_locks WHERE NOT granted); PERFORM pg_sleep(0.01);
	    END LOOP; END $$;};
	query('CREATE TABLE shared (a int)');
	my $first = IPC::Run::start(
		[ 'psql', '-Xq', $node->connstr('postgres'), '-c', "BEGIN; $load $waiter COMMIT" ],
		'>&', \my $output);
	$node->poll_query_until('postgres',
		q{SELECT count(*) > 0 FROM pg_stat_activity WHERE wait_event = 'PgSleep'});
	query($load);
	ok($first->finish, 'both succeed');
	is(query('SELECT count(*) FROM new_rejects'), 2, 'and both have written');
};

like(sql_error($node, <<'SQL'), qr/42501: /, 'COPY FROM ... WHERE needs SELECT on the column');
CREATE ROLE blind;
GRANT INSERT ON shared TO blind;
SET ROLE blind;
COPY shared FROM STDIN (FORMAT mainframe, copybook '01 R. 05 A PIC 9.') WHERE a > 1;
SQL

is(query(<<'SQL'), 1, 'BRIN takes an image beside a number with decimals');
CREATE TABLE mixed (z zoned);
CREATE INDEX ON mixed USING brin (z);
INSERT INTO mixed VALUES ('4.5'), ('00451');
REINDEX TABLE mixed;
SET enable_seqscan = off;
SELECT count(*) FROM mixed WHERE z > 100;
SQL

subtest 'CREATE EXTENSION' => sub {
	query('CREATE DATABASE crowded');
	is(query(<<~'SQL', 'crowded'), '1.3|0|7', 'needs no plpgsql, and minds no function of a user');
		DROP EXTENSION plpgsql;
		CREATE FUNCTION decimal_round(numeric, int, int) RETURNS numeric RETURN 0;
		CREATE FUNCTION decimal_round(numeric, int) RETURNS numeric RETURN 7;
		CREATE FUNCTION decimal_add(text) RETURNS text RETURN '';
		CREATE FUNCTION brin_minmax_union(text) RETURNS text RETURN '';
		CREATE EXTENSION mainframe_decimal;
		SELECT decimal_round(1.25::packed, 1), decimal_round(1.25, 1, 1), decimal_round(1.25, 1);
		SQL
};

subtest 'Japanese characters that have two code points' => sub {
	query(q{CREATE DATABASE japanese ENCODING 'EUC_JP' TEMPLATE template0});
	query('CREATE EXTENSION mainframe_decimal', 'japanese');

	# Minus, wave dash, dash and double vertical line: rows 1-61, 1-33, 1-29 and 1-34 of JIS X 0208.
	my ($host, $euc) = ('0e426043a1444a447c0f', 'a1dda1c1a1bda1c2');
	is(query(<<~"SQL", 'japanese'), "\\x$euc\n\\x$host\n\\x$euc\n\\x$host", 'are read and written');
		SELECT convert_to(ebcdic_decode('\\x$host', 'cp930'), 'EUC_JP');
		SELECT ebcdic_encode(convert_from('\\x$euc', 'EUC_JP'), 'cp930');
		SELECT mainframe_create_table('t', '01 R. 05 A PIC X(10).', '{"codepage": "cp930"}') \\gset
		INSERT INTO t SELECT * FROM mainframe_read(NULL::t, '\\x$host');
		SELECT convert_to(a, 'EUC_JP') FROM t;
		COPY t TO '@{[ scratch_path('japanese.dat') ]}' (FORMAT mainframe);
		SELECT pg_read_binary_file('@{[ scratch_path('japanese.dat') ]}');
		SQL
};

done_testing();
