# Foreign tables over files, patterns and programs, scanned by one process.
use strict;
use warnings;

use JSON::PP qw(decode_json);
use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node = start_node('main', conf => 'max_parallel_workers_per_gather = 0');

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

# What a script prints as notices and errors.
sub messages
{
	my ($sql) = @_;
	return ($node->psql('postgres', $sql, on_error_stop => 0))[2];
}

sub plan_of
{
	my ($sql, $options) = @_;
	return decode_json(query('EXPLAIN (' . ($options // 'COSTS') . ", FORMAT JSON) $sql"))
	  ->[0]{Plan};
}

sub with_rdws
{
	my @records = @_;
	return map { pack('nn', 4 + length, 0) . $_ } @records;
}

my $whole = write_file('whole.dat', ledger_records(1 .. 30_000));
my $folder = scratch_path('months');
mkdir $_ or BAIL_OUT("cannot make $_: $!") for $folder, "$folder/folder.dat";
write_file('months/b.dat', ledger_records(101 .. 300));
write_file('months/a.dat', ledger_records(1 .. 100));
write_file('months/c.dat', ledger_records(301 .. 350));
write_file('months/empty.dat', '');
write_file('months/notes.txt', 'not a ledger');
query(  'CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;'
	  . foreign_ledger('whole', filename => $whole)
	  . foreign_ledger('months', filename => "$folder/*.dat")
	  . foreign_ledger('piped', program => "gzip < '$whole' | gzip -d"));

subtest 'sources' => sub {
	my $totals = '30000|' . ledger_total(1 .. 30_000);
	is(query('SELECT count(*), sum(amount) FROM whole'), $totals, 'a file');
	is(query('SELECT count(*), sum(amount) FROM piped'), $totals, 'a program');
	is(query('SELECT * FROM whole LIMIT 1 OFFSET 11'), "12|2|MEMO 12|50.28|12|$whole", 'a row');
	is(
		query('SELECT piped FROM piped LIMIT 1'),
		'(1,1,"MEMO 1",-820.81,1,)',
		'a program left unfinished is no error'
	);
	is(
		query(
			"SELECT right(_file_name, 5), min(entry_no), max(_record_no) FROM months GROUP BY 1 ORDER BY 1"
		),
		"a.dat|1|100\nb.dat|101|200\nc.dat|301|50",
		'a pattern: each file numbers its own records'
	);
	is(
		query('SELECT string_agg(entry_no::text, $$,$$) FROM months'),
		join(',', 1 .. 350),
		'files are read in the order of their names'
	);

	my $odd = write_file('odd[1].dat', ledger_records(7));
	is(query(foreign_ledger('odd', filename => $odd) . 'SELECT entry_no FROM odd'),
		7, 'a name that exists is not a pattern');

	my $copybook = sql_literal(ledger_copybook());
	query(qq{SELECT mainframe_create_table('made', $copybook, '{"filename": "$folder/?.dat"}')});
	is(
		query('SELECT count(DISTINCT _file_name), sum(amount) FROM made'),
		'3|' . ledger_total(1 .. 350),
		'mainframe_create_table makes a foreign table'
	);
};

subtest 'what is refused' => sub {
	my @cases = (
		[ { filename => "$folder/none.dat" }, qr/58P01: could not open file ".*none.dat"/ ],
		[ { filename => "$folder/*.none" }, qr/58P01: no file matches/ ],
		[ { filename => "$folder/none/*" }, qr/58P01: no file matches/ ],
		[ { filename => $folder }, qr/42809: .* is a directory/ ],
		[ { filename => "$folder/*" }, qr/22P04: .*notes[.]txt/s ],
		[ { program => "cat '$whole'; exit 3" }, qr/38000: program .* failed.*exit code 3/s ],
		[ {}, qr/HV002: .*needs the option/ ],
		[ { filename => $whole, program => 'true' }, qr/22023: .*exclude each other/ ],
		[ { filename => $whole, recfm => 'Q' }, qr/22023: .*recfm/ ],
		[ { filename => $whole, colour => 'red' }, qr/ERROR: .*colour/ ],
	);
	for my $case (@cases)
	{
		my $sql = 'BEGIN;' . foreign_ledger('bad', %{ $case->[0] }) . 'SELECT count(*) FROM bad';
		like(sql_error($node, $sql), $case->[1], join ' ', 'options:', sort keys %{ $case->[0] });
	}
	like(sql_error($node, 'DELETE FROM whole'), qr/0A000: cannot delete/, 'writing');
	query(foreign_ledger('absent', filename => "$folder/none.dat"));
	is(plan_of('TABLE absent')->{File}, "$folder/none.dat", 'EXPLAIN needs no file');
};

my $damaged = write_file(
	'damaged.dat',
	ledger_records(1 .. 50),
	with_amount(51, '00000A123C'),
	with_amount(52, '4040404040'),
	ledger_records(53 .. 100)
);

subtest 'only the needed columns are decoded' => sub {
	query(  foreign_ledger('damaged', filename => $damaged)
		  . foreign_ledger('skipping', filename => $damaged, on_error => 'skip'));
	is(query('SELECT sum(entry_no) FROM damaged'), 5050, 'a bad field that is not asked for');
	like(sql_error($node, $_), qr/22P03: .*record 51\b/s, $_)
	  for 'SELECT amount FROM damaged', 'SELECT 1 FROM damaged WHERE amount > 0',
	  'SELECT damaged FROM damaged';
	is(query('SELECT count(*) FROM skipping'), 99, 'a skipped record is skipped in every query');
	is_deeply(plan_of('SELECT memo FROM whole WHERE branch = 1')->{'Decoded Columns'},
		[qw(branch memo)], 'EXPLAIN names them');
	query('ALTER FOREIGN TABLE damaged DROP branch');
	is(query('SELECT memo, _record_no FROM damaged LIMIT 1'), 'MEMO 1|1', 'after a dropped column');
};

subtest 'a condition on the name skips files' => sub {
	my $sql = "SELECT * FROM months WHERE _file_name LIKE '%/b.dat'";
	is_deeply(
		[
			@{ plan_of($sql, 'ANALYZE') }{ 'Files Matched', 'Files Read', 'Files Skipped',
				'Bytes Read' }
		],
		[ 4, 1, 3, 200 * 21 ],
		'EXPLAIN ANALYZE shows the work'
	);
	is(
		query(
			"SELECT (SELECT count(*) FROM months WHERE _file_name = '$folder/' || n || '.dat')
			 FROM unnest('{c,a,x,b}'::text[]) n"
		),
		"50\n100\n0\n200",
		'with a parameter'
	);
	is(query("SELECT count(*) FROM months WHERE _file_name LIKE '%/a.dat' OR entry_no = 350"),
		101, 'but not when the row has a say');
	is(query('SELECT count(*) FROM piped WHERE _file_name IS NULL'),
		30_000, 'a program has no name');
};

subtest 'row counts and ANALYZE' => sub {
	my $framed = write_file('framed.dat', 'H' x 100, ledger_records(1 .. 77), 'T' x 50);
	query(
		foreign_ledger(
			'framed',
			filename => $framed,
			skip_header_bytes => 100,
			skip_trailer_bytes => 50
		  )
		  . foreign_ledger(
			'small_v',
			recfm => 'V',
			filename => write_file('small_v.dat', with_rdws(ledger_records(1 .. 123)))
		  )
		  . foreign_ledger(
			'large_v',
			recfm => 'V',
			filename => write_file('large_v.dat', with_rdws(ledger_records(1 .. 20_000)))
		  )
	);
	my %rows = (whole => 30_000, months => 350, framed => 77, small_v => 123, large_v => 20_000);
	is(plan_of("TABLE $_")->{'Plan Rows'}, $rows{$_}, "$_, never analyzed") for sort keys %rows;

	query('SET default_statistics_target = 10; ANALYZE piped, skipping, months');
	is(plan_of('TABLE piped')->{'Plan Rows'}, 30_000, 'a program, analyzed');
	is(plan_of('TABLE skipping')->{'Plan Rows'}, 99, 'skipped records, analyzed');
	is(plan_of('SELECT * FROM months WHERE branch = 3')->{'Plan Rows'}, 35, 'column statistics');
	my $half = plan_of('SELECT * FROM piped WHERE entry_no > 15000')->{'Plan Rows'};
	cmp_ok(abs($half - 15_000), '<', 2000, 'the sample is drawn from the whole file');
	write_file('months/d.dat', ledger_records(351 .. 360));
	is(plan_of('TABLE months')->{'Plan Rows'}, 360, 'a new file counts at once');
};

subtest 'rescans' => sub {
	for my $table (qw(whole months piped))
	{
		is(
			query(
				"SELECT (SELECT sum(amount) FROM (SELECT amount FROM $table LIMIT n) part)
				 FROM unnest('{150,3,320}'::int[]) n"
			),
			join("\n", map { ledger_total(1 .. $_) } 150, 3, 320),
			$table
		);
	}
	my $once = messages('SELECT sum(amount) FROM skipping');
	like($once, qr/NOTICE: .*AMOUNT/s, 'a scan ends with a notice');
	is(
		messages(
			'SELECT (SELECT sum(amount) FROM skipping WHERE entry_no > n) FROM generate_series(1, 3) n'
		),
		$once,
		'which counts each record once'
	);
};

subtest 'cursors' => sub {
	my $script = 'BEGIN; DECLARE c CURSOR FOR SELECT entry_no FROM %s; SAVEPOINT s; FETCH c;
		ROLLBACK TO s; MOVE 29998 c; FETCH c; COMMIT';
	is(query(sprintf $script, 'whole'), "1\n30000", 'a file outlasts the savepoint that opened it');
	like(
		sql_error($node, sprintf $script, 'piped'),
		qr/24000: .*closed by a rollback/,
		'a program cannot, and says so'
	);

	my $moving = scratch_path('moving.dat');
	query(foreign_ledger('moving', filename => $moving));
	$script =
	  "BEGIN; DECLARE c CURSOR FOR TABLE moving; MOVE c;\n\\! %s\nMOVE ALL c;\n\\echo :ROW_COUNT";
	write_file('moving.dat', read_file($whole));
	is(query(sprintf $script, "echo more >> '$moving'"),
		29_999, 'what is appended is left for later');
	write_file('moving.dat', read_file($whole));
	like(
		sql_error($node, sprintf $script, "truncate -s 420000 '$moving'"),
		qr/55000: .*shortened during the scan/,
		'a file cut at a record boundary is an error'
	);
};

subtest 'partitions' => sub {
	query(<<~"SQL");
		CREATE TABLE history (entry_no zoned(6), branch packed(3), memo text, amount packed(9,2),
		    _record_no bigint, _file_name text) PARTITION BY RANGE (entry_no);
		CREATE TABLE recent PARTITION OF history FOR VALUES FROM (30001) TO (MAXVALUE);
		ALTER TABLE history ATTACH PARTITION whole FOR VALUES FROM (1) TO (30001);
		INSERT INTO history VALUES (30001, 1, 'new', 0);
		ANALYZE history;
		SQL
	is(
		query('SELECT count(*), sum(amount) FROM history'),
		'30001|' . ledger_total(1 .. 30_000),
		'a file beside a table'
	);
	is(query('SELECT tableoid::regclass, memo FROM history WHERE entry_no = 5'),
		'whole|MEMO 5', 'tableoid');
	is(plan_of('SELECT * FROM history WHERE entry_no > 30005')->{'Relation Name'},
		'recent', 'pruning');
};

done_testing();
