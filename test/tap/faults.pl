# Crashes, lost clients, cancels and failing programs leave no rows and no resources behind.
use strict;
use warnings;

use Carp qw(croak);
use IPC::Run;
use Mainframe::Ledger;
use Mainframe::Test;
use Symbol qw(gensym);
use Test::More;

my $node = start_node('main', conf => 'restart_after_crash = on');
my $records = join '', ledger_records(1 .. 50_000);
my $file = write_file('ledger.dat', $records);
my $CONTENTS = 'SELECT count(*), sum(amount) FROM ledger';
my $ONE_LOAD = '50000|' . ledger_total(1 .. 50_000);
my $ENDLESS = sql_literal("while cat '$file'; do :; done");

sub query
{
	my ($sql) = @_;
	return $node->safe_psql('postgres', $sql);
}

sub wait_until
{
	my ($condition) = @_;
	$node->poll_query_until('postgres', "SELECT $condition") or croak "never true: $condition";
	return;
}

# Starts psql on one command, and returns it and its backend's process id once $condition holds.
sub start_client
{
	my ($command, $input, $errors, $condition) = @_;
	my $client = IPC::Run::start(
		[ qw(psql -X -v VERBOSITY=verbose -d), $node->connstr('postgres'), '-c', $command ],
		'<pipe', my $pipe = gensym,
		'>', \my $output, '2>', $errors
	);
	$pipe->blocking(1);
	$pipe->autoflush;
	print {$pipe} $input;
	my $backend = "FROM pg_stat_progress_copy JOIN pg_stat_activity USING (pid) WHERE $condition";
	wait_until("count(*) = 1 $backend");
	return ($client, query("SELECT pid $backend"));
}

# A load that has inserted rows and waits for more.
sub start_load
{
	my ($errors) = @_;
	return start_client('COPY ledger FROM STDIN (FORMAT mainframe)',
		$records, $errors, q{tuples_processed > 20000 AND wait_event = 'ClientRead'});
}

sub server_is_unharmed
{
	my ($name, $log_start) = @_;
	wait_until('count(*) = 0 FROM pg_stat_progress_copy');
	is(query($CONTENTS), $ONE_LOAD, "$name: the table is as it was");
	unlike(
		substr(read_file($node->logfile), $log_start),
		qr/\(PID \d+\) was terminated|WARNING/,
		"$name: no crash or warning"
	);
	return;
}

query(create_ledger('ledger') . <<~"SQL");
	CREATE EXTENSION amcheck;
	CREATE INDEX by_amount ON ledger (amount);
	CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
	COPY ledger FROM '$file' (FORMAT mainframe);
	SQL

subtest 'the backend is killed in mid-load' => sub {
	for my $step ('SELECT pg_switch_wal()', 'CHECKPOINT')
	{
		my $log_start = -s $node->logfile;
		my ($client, $backend) = start_load(\my $errors);
		query($step);
		is(kill('KILL', $backend), 1, "killed after $step");
		$node->wait_for_log(qr/automatic recovery in progress.*ready to accept connections/s,
			$log_start);
		$client->kill_kill;
		is(query($CONTENTS), $ONE_LOAD, 'recovery leaves the committed load alone');
		is(sql_error($node, q{SELECT bt_index_parent_check('by_amount', true, true)}),
			'', 'and a sound index');
	}
};

subtest 'the client goes away' => sub {
	my $log_start = -s $node->logfile;
	my ($client) = start_load(\my $errors);
	$client->signal('KILL');
	$client->finish;
	server_is_unharmed('loading', $log_start);

	($client) = start_client(
		q{COPY (SELECT l.* FROM ledger l, generate_series(1, 10000)) TO STDOUT (FORMAT mainframe, layout 'ledger')},
		'', \$errors, q{wait_event = 'ClientWrite'}
	);
	$client->signal('KILL');
	$client->finish;
	server_is_unharmed('unloading', $log_start);
};

subtest 'cancel' => sub {
	my $log_start = -s $node->logfile;
	my ($client, $backend) = start_client("COPY ledger FROM PROGRAM $ENDLESS (FORMAT mainframe)",
		'', \my $errors, 'tuples_processed > 1000');
	query("SELECT pg_cancel_backend($backend)");
	$client->finish;
	like($errors, qr/57014: canceling statement due to user request/, 'an endless load');

	query(
		foreign_ledger('silent', program => 'sleep 600')
		  . foreign_ledger(
			'all_bad',
			program => 'yes',
			on_error => 'skip',
			sanity_checks => 'false'
		  )
	);
	like(sql_error($node, "SET statement_timeout = 300; $_"), qr/57014: .*statement timeout/, $_)
	  for q{COPY ledger FROM PROGRAM 'sleep 600' (FORMAT mainframe)},
	  q{COPY ledger FROM PROGRAM 'yes' (FORMAT mainframe, on_error 'skip', sanity_checks false)},
	  q{COPY ledger TO PROGRAM 'sleep 600' (FORMAT mainframe)},
	  'TABLE silent', 'TABLE all_bad', 'ANALYZE all_bad';
	server_is_unharmed('cancel', $log_start);
};

subtest 'a program fails' => sub {
	my $log_start = -s $node->logfile;
	my %program = (
		'after all its output' => "cat '$file'; exit 3",
		'in mid-record' => "head -c 500000 '$file'; exit 3",
		'by a signal' => "cat '$file'; kill -KILL \$\$",
		'to start' => 'no_such_program'
	);
	for my $how (sort keys %program)
	{
		like(
			sql_error(
				$node,
				'COPY ledger FROM PROGRAM ' . sql_literal($program{$how}) . ' (FORMAT mainframe)'
			),
			qr/38000: program .* failed/,
			$how
		);
	}
	like(
		sql_error($node, "COPY ledger TO PROGRAM '$_' (FORMAT mainframe)"),
		qr/38000: program .* failed/,
		"writing to: $_"
	) for 'exit 3', 'cat > /dev/null; exit 3';
	server_is_unharmed('failing programs', $log_start);
};

subtest 'errors leak nothing' => sub {
	plan skip_all => 'needs /proc' if !-d '/proc/self/fd';
	my $bad = write_file('bad.dat', ledger_records(1 .. 20), with_amount(21, '00000A123C'));
	my $out = scratch_path('out.dat');
	query(  foreign_ledger('bad_file', filename => $bad, codepage => 'cp939')
		  . foreign_ledger('bad_files', filename => "$bad*")
		  . foreign_ledger('bad_program', program => "cat '$bad'")
		  . <<~'SQL');
		CREATE PROCEDURE fail(statement text, times int) LANGUAGE plpgsql AS $$
		BEGIN
		    FOR i IN 1 .. times LOOP
		        BEGIN
		            EXECUTE statement;
		            RAISE 'no error from %', statement;
		        EXCEPTION WHEN data_exception THEN COMMIT;
		        END;
		    END LOOP;
		END $$;
		CREATE VIEW resources AS
		SELECT (SELECT count(*) FROM pg_ls_dir('/proc/self/fd')) AS descriptors,
		       (SELECT count(*) FROM pg_backend_memory_contexts) AS contexts,
		       substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)') AS kilobytes;
		SQL
	my %times = (
		"COPY ledger FROM '$bad' (FORMAT mainframe, codepage 'cp939')" => 1000,
		"COPY ledger FROM PROGRAM 'cat $bad' (FORMAT mainframe)" => 100,
		"COPY (SELECT U&'\\+01F600' AS memo) TO '$out' (FORMAT mainframe, layout 'ledger', codepage 'cp939')"
		  => 1000,
		"SELECT sum(amount) FROM bad_file" => 1000,
		"SELECT sum(amount) FROM bad_files" => 100,
		"SELECT sum(amount) FROM bad_program" => 100,
		"SELECT ebcdic_encode(U&'\\65E5\\+01F600', 'cp939')" => 20_000,
		"SELECT ebcdic_decode('\\x0E4562FFFF0F', 'cp939')" => 20_000
	);
	for my $statement (sort keys %times)
	{
		my $round =
		  'CALL fail(' . sql_literal($statement) . ", $times{$statement}); TABLE resources;";
		my (undef, $before, $after) = map { [ split /[|]/ ] } split /\n/,
		  query('TABLE resources;' . $round x 2);
		is("@{$after}[0, 1]", "@{$before}[0, 1]", "descriptors and memory contexts: $statement");

		# Converters lie outside memory contexts. A sanitizer holds on to what is freed.
		cmp_ok($after->[2] - $before->[2], '<', 512, 'and other memory') if !$ENV{ASAN_OPTIONS};
	}
};

done_testing();
