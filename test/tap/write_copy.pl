# COPY TO as a statement: it is refused where PostgreSQL's own is, and fails, reports and stops alike.
use strict;
use warnings;

use IPC::Run;
use Mainframe::Load qw(copybook);
use Mainframe::Test;
use Test::More;

my $node = start_node();
my $path = scratch_path('out.dat');
my $layout = sql_literal(copybook('A PIC 9; B PIC X(4)'));

$node->safe_psql('postgres', <<~"SQL");
	SELECT mainframe_create_table('t', $layout, '{"codepage": "ascii", "keep_record": true}');
	INSERT INTO t (a, b, _record_no) VALUES (1, 'one', 2), (2, 'two', 1);
	CREATE TABLE child () INHERITS (t);
	INSERT INTO child (a, b) VALUES (3, 'kid');
	CREATE TABLE guarded (LIKE t INCLUDING ALL);
	INSERT INTO guarded SELECT * FROM ONLY t;
	ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
	CREATE POLICY only_one ON guarded USING (a = 1);
	CREATE TABLE parted (LIKE t INCLUDING ALL) PARTITION BY LIST (a);
	CREATE TABLE part PARTITION OF parted DEFAULT;
	INSERT INTO parted SELECT * FROM ONLY t;
	CREATE TABLE ruled (LIKE t INCLUDING ALL);
	CREATE RULE nothing AS ON INSERT TO ruled DO INSTEAD NOTHING;
	CREATE RULE also AS ON DELETE TO ruled DO ALSO DELETE FROM child WHERE false;
	CREATE VIEW v AS SELECT a, b FROM ONLY t;
	CREATE MATERIALIZED VIEW m AS TABLE v;
	CREATE SEQUENCE s;
	CREATE FOREIGN DATA WRAPPER w;
	CREATE SERVER w FOREIGN DATA WRAPPER w;
	CREATE FOREIGN TABLE f (a int, b text) SERVER w;
	CREATE ROLE regress_nobody;
	CREATE ROLE regress_columns;
	CREATE ROLE regress_reader;
	CREATE ROLE regress_files IN ROLE regress_reader, pg_write_server_files;
	CREATE ROLE regress_programs IN ROLE regress_reader, pg_execute_server_program;
	GRANT SELECT (a, b) ON t, guarded TO regress_columns;
	GRANT SELECT ON t, guarded TO regress_reader;
	SQL

sub sqlstate
{
	my ($sql) = @_;
	return sql_error($node, "BEGIN; $sql; ROLLBACK;") =~ /ERROR:  (\w{5})/ ? $1 : 'ok';
}

# [what comes first, the statement, its SQLSTATE if that is the same in every version]
for my $case (
	[ 'SET ROLE regress_nobody', 't TO STDOUT', '42501' ],
	[ 'SET ROLE regress_nobody', '(TABLE t) TO STDOUT', '42501' ],
	[ 'SET ROLE regress_columns', 't TO STDOUT', '42501' ],
	[ 'SET ROLE regress_columns', 't (a, b) TO STDOUT', 'ok' ],
	[ 'SET ROLE regress_columns', 't (a, _record) TO STDOUT', '42501' ],
	[ 'SET ROLE regress_columns', 'guarded (a, b) TO STDOUT', 'ok' ],
	[ 'SET ROLE regress_reader', "t TO '$path'", '42501' ],
	[ 'SET ROLE regress_reader', "(TABLE t) TO '$path'", '42501' ],
	[ 'SET ROLE regress_files', "t TO '$path'", 'ok' ],
	[ 'SET ROLE regress_files', q{t TO PROGRAM 'cat'}, '42501' ],
	[ 'SET ROLE regress_programs', "t TO PROGRAM 'cat > $path'", 'ok' ],
	[ 'SET ROLE regress_programs', "t TO '$path'", '42501' ],
	[ 'SET ROLE regress_reader; SET row_security = off', 'guarded TO STDOUT', '42501' ],
	[ 'SET TRANSACTION READ ONLY', 't TO STDOUT', 'ok' ],
	[ 'SET TRANSACTION READ ONLY', '(DELETE FROM t RETURNING *) TO STDOUT', '25006' ],
	[ '', '(DELETE FROM t RETURNING *) TO STDOUT', 'ok' ],
	[ '', '(DELETE FROM t) TO STDOUT', '0A000' ],
	[ '', '(DELETE FROM ruled RETURNING *) TO STDOUT', '0A000' ],
	[ '', '(INSERT INTO ruled DEFAULT VALUES) TO STDOUT', '0A000' ],
	[ '', '(SELECT * INTO u FROM t) TO STDOUT', '0A000' ],
	[ '', 't (a, a) TO STDOUT', '42701' ],
	[ '', 't (c) TO STDOUT', '42703' ],
	(map { [ '', "$_ TO STDOUT", '42809' ] } qw(v s f parted)),
	[ '', 'm TO STDOUT' ],
	[ '', q{t TO 'out.dat'}, '42602' ],
	[ '', "t TO '$path.absent/out.dat'", '58P01' ],
	[ '', "t TO '" . scratch_path('') . q{'}, '42809' ],
	(
		-c '/dev/full'
		? [ '', q{(SELECT t.* FROM t, generate_series(1, 999)) TO '/dev/full'}, '53100' ]
		: ()
	),
	[ '', q{t TO PROGRAM 'cat > /dev/null; exit 3'}, '38000' ],
	[ '', q{(SELECT t.* FROM t, generate_series(1, 99999)) TO PROGRAM 'exit 3'}, '38000' ],
	[ '', q{(SELECT t.* FROM t, generate_series(1, 99999)) TO PROGRAM 'true'} ]
  )
{
	my ($before, $copy, $expected) = @{$case};
	my $core = sqlstate("$before; COPY $copy");
	is($core, $expected, "$before; COPY $copy, in text") if $expected;
	is(sqlstate("$before; COPY $copy (FORMAT mainframe, copybook $layout)"),
		$core, "$before; COPY $copy");
}
SKIP:
{
	skip 'no /dev/full', 1 if !-c '/dev/full';
	is(sqlstate(q{COPY t TO '/dev/full' (FORMAT mainframe)}), '53100', 'a small file, a full disk');
}

for my $case (
	[ '', 't', '2two 1one ' ],
	[ 'SET ROLE regress_reader', 'guarded', '1one ' ],
	[ 'SET ROLE regress_reader', '(TABLE guarded)', '1one ' ],
	[ 'SET ROLE regress_columns', 't (b, a)', '1one 2two ' ],
	[ '', '(TABLE t ORDER BY a)', '1one 2two 3kid ' ],
	[ '', '(TABLE parted ORDER BY _record_no)', '2two 1one ' ],
	[ '', 'part', '2two 1one ' ],
	[ '', '(TABLE v)', '1one 2two ', q{, layout 't'} ],
	[
		'', q{(VALUES (5, 'x'))},
		'5x   ', q{, layout 't', columns '{"column1": "A", "column2": "B"}'}
	],
	[
		'CREATE TEMP TABLE "T t" (LIKE t INCLUDING ALL); INSERT INTO "T t" TABLE child',
		'"T t"', '3kid '
	],
	[ 'SET search_path = pg_catalog', 'public.child', '3kid ' ],
	[ '', q{(SELECT 0 AS a, b FROM child)}, '0kid ' ]
  )
{
	my ($before, $from, $expected, $options) = @{$case};
	$options //= '';
	$node->safe_psql('postgres', "$before;\n\\copy $from TO '$path' (FORMAT mainframe$options)");
	is(read_file($path), $expected, "$before; COPY $from");
}

is($node->safe_psql('postgres', <<~"SQL"), '2', 'the row count');
		COPY t TO '$path' (FORMAT mainframe);
		\\echo :ROW_COUNT
		SQL
like(sql_error($node, "COPY t TO '$path' (FORMAT mainframe, recfm 'Q')"), qr/22023/,
	'a bad option');
is(read_file($path), '2two 1one ', 'leaves the file alone');

$node->safe_psql('postgres', <<~"SQL");
	\\copy (SELECT '\\x00'::bytea AS a, '\\x0a5c2e0a'::bytea AS b) TO '$path' (FORMAT mainframe, layout 't')
	SQL
is(read_file($path), "\0\n\\.\n", 'the client gets NULs and a line of \.');

# The program reads nothing until the flag exists, so the COPY stalls with some rows written.
my $flag = scratch_path('go');
my $errors = '';
my $stalled = IPC::Run::start(
	[
		'psql',
		'-X',
		'-d',
		$node->connstr('postgres'),
		'-c',
		"COPY (SELECT t.* FROM t, generate_series(1, 999999)) TO PROGRAM "
		  . "'until test -e $flag; do sleep 0.1; done' (FORMAT mainframe)"
	],
	'2>' => \$errors,
	IPC::Run::timeout($PostgreSQL::Test::Utils::timeout_default)
);
ok(
	$node->poll_query_until(
		'postgres', q{SELECT command = 'COPY TO' AND type = 'PROGRAM' AND tuples_processed > 0
		  AND bytes_processed > 0 AND wait_event_type = 'IO'
		  FROM pg_stat_progress_copy JOIN pg_stat_activity USING (pid)}
	),
	'progress is reported'
);
$node->safe_psql('postgres', 'SELECT pg_cancel_backend(pid) FROM pg_stat_progress_copy');
$stalled->finish;
write_file('go', '');
like($errors, qr/canceling statement due to user request/, 'a stalled COPY can be cancelled');

done_testing();
