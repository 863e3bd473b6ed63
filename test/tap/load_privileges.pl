# FORMAT mainframe is refused exactly where PostgreSQL's own COPY FROM is, with the same SQLSTATE.
use strict;
use warnings;

use Mainframe::Load qw(copybook);
use Mainframe::Test;
use Test::More;

my $node = start_node('main', init => [ allows_streaming => 1 ]);
my $layout = sql_literal(copybook('A PIC X; B PIC X'));
my $empty = write_file('empty.dat', '');

$node->safe_psql('postgres', <<~"SQL");
	CREATE ROLE loader;
	CREATE TABLE t (a text, b text, g text GENERATED ALWAYS AS (a || b) STORED);
	CREATE VIEW v AS TABLE t;
	CREATE MATERIALIZED VIEW m AS TABLE t;
	CREATE TABLE p (a text, b text) PARTITION BY LIST (a);
	CREATE SCHEMA hidden;
	CREATE TABLE hidden.t (a text, b text);
	SQL

sub sqlstate_of
{
	my ($server, $sql) = @_;
	my $errors = sql_error($server, $sql);
	return $errors =~ /ERROR:  (\w{5}):/ ? $1 : $errors || 'ok';
}

# Runs the statement in both formats; OPTIONS stands for the format.
sub compare
{
	my ($expected, $setup, $statement, $server) = @_;
	for my $format ('csv', "mainframe, copybook $layout" =~ s/\n/ /gr)
	{
		my $sql = "BEGIN; $setup;\n" . $statement =~ s/OPTIONS/FORMAT $format/r . "\n";
		is(sqlstate_of($server // $node, $sql),
			$expected, "$setup; $statement: " . $format =~ s/,.*//r);
	}
	return;
}

my $client = "\\copy t FROM '$empty' (OPTIONS)";
my $file = "COPY t FROM '$empty' (OPTIONS);";
my $program = q{COPY t FROM PROGRAM 'true' (OPTIONS);};
my $become = 'SET ROLE loader';
my $may_insert = 'GRANT INSERT ON t TO loader';
my $secure = 'ALTER TABLE t ENABLE ROW LEVEL SECURITY';

compare('42501', $become, $client);
compare('42501', "GRANT SELECT, UPDATE ON t TO loader; $become", $client);
compare('ok', "$may_insert; $become", $client);
compare('ok', "GRANT pg_write_all_data TO loader; $become", $client);
compare('ok', "GRANT INSERT (a, b) ON t TO loader; $become", $client);
compare('42501', "GRANT INSERT (a) ON t TO loader; $become", $client);
compare('ok', "GRANT INSERT (a) ON t TO loader; $become", $client =~ s/ t / t (a) /r);
compare('42501', "GRANT INSERT (a) ON t TO loader; $become", $client =~ s/ t / t (b) /r);
compare('42501', "GRANT INSERT ON hidden.t TO loader; $become", $client =~ s/ t / hidden.t /r);
compare('42501', "ALTER TABLE t ADD c int; GRANT INSERT (a, b) ON t TO loader; $become", $client);

compare('42501', "$may_insert; $become", $_) for $file, $program;
compare('ok', "$may_insert; GRANT pg_read_server_files TO loader; $become", $file);
compare('42501', "GRANT pg_read_server_files TO loader; $become", $file);
compare('42501', "$may_insert; GRANT pg_write_server_files TO loader; $become", $file);
compare('42501', "$may_insert; GRANT pg_read_server_files TO loader; $become", $program);
compare('ok', "$may_insert; GRANT pg_execute_server_program TO loader; $become", $program);
compare('42501', "$may_insert; GRANT pg_execute_server_program TO loader; $become", $file);

compare('0A000', "$secure; $may_insert; $become", $client);
compare('42501', "$secure; $may_insert; $become; SET row_security = off", $client);
compare('ok', "$secure; $may_insert; ALTER ROLE loader BYPASSRLS; $become", $client);
compare('ok', "$secure; ALTER TABLE t OWNER TO loader; $become", $client);
compare('0A000', "$secure, FORCE ROW LEVEL SECURITY, OWNER TO loader; $become", $client);

compare('25006', 'SET TRANSACTION READ ONLY', $file);
compare('ok', 'CREATE TEMP TABLE t (a text, b text); SET TRANSACTION READ ONLY', $file);

compare('42P01', 'SELECT', $file =~ s/ t / missing /r);
compare('42809', 'SELECT', $file =~ s/ t / $_ /r) for qw(v m);
compare('42703', 'SELECT', $file =~ s/ t / t (c) /r);
compare('42701', 'SELECT', $file =~ s/ t / t (a, a) /r);
compare('42P10', 'SELECT', $file =~ s/ t / t (g) /r);
compare('58P01', 'SELECT', $file =~ s/empty/missing/r);
compare('42809', 'SELECT', $file =~ s/empty[.]dat//r);
compare('38000', 'SELECT', $program =~ s/true/exit 3/r);
compare('42601', 'SELECT', $file =~ s/OPTIONS/OPTIONS, FORMAT csv/r);

my %conditions = (
	q{a = 'x'} => 'ok',
	a => '42804',
	'c = 1' => '42703',
	'a IN (SELECT 1)' => '0A000',
	'count(*) > 0' => '42803'
);
compare($conditions{$_}, 'SELECT', $file =~ s/;/ WHERE $_;/r) for sort keys %conditions;

my $freeze = $file =~ s/OPTIONS/OPTIONS, FREEZE/r;
compare('55000', 'SELECT', $freeze);
compare('ok', 'TRUNCATE t', $freeze);
compare('0A000', 'TRUNCATE p', $freeze =~ s/ t / p /r);

# The reject table is written as the user.
my $rejecting =
  "\\copy t FROM '$empty' (FORMAT mainframe, on_error skip, reject_table r, copybook " . $layout =~
  s/\n/ /gr . ")\n";
my $rejects = 'CREATE TABLE r (reason text)';
my %setups = (
	'SELECT' => '42501',
	'GRANT CREATE ON SCHEMA public TO loader' => 'ok',
	$rejects => '42501',
	"$rejects; GRANT INSERT ON r TO loader" => 'ok'
);
is(sqlstate_of($node, "BEGIN; $may_insert; $_; $become;\n$rejecting"), $setups{$_}, "rejects: $_")
  for sort keys %setups;

$node->backup('backup');
my $standby = PostgreSQL::Test::Cluster->new('standby');
$standby->init_from_backup($node, 'backup', has_streaming => 1);
$standby->start;
compare('25006', 'SELECT', $file, $standby);

done_testing();
