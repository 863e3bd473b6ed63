# Runs the programs of docs/clients.md with Debian's drivers, after the page's SQL.
use strict;
use warnings;

use IPC::Run;
use IPC::Cmd qw(can_run);
use Mainframe::Test;
use Test::More;

my $PYTHON = '/usr/bin/python3';    # the one that sees Debian's packages
my $JDBC_DRIVER = '/usr/share/java/postgresql.jar';
my $page = read_file('docs/clients.md');

# JDBC cannot use a socket file. So this server also listens on loopback, for one role with a password.
my $node = start_node('main', conf => q{listen_addresses = '127.0.0.1'});
my $password = join '', map { sprintf '%04x', rand 0x10000 } 1 .. 8;
my $rules = write_file('pg_hba.conf',
	"local all all trust\nhost postgres analyst 127.0.0.1/32 scram-sha-256\n");
$node->append_conf('postgresql.conf', "hba_file = '$rules'");
$node->restart;
$node->safe_psql('postgres',
	"CREATE ROLE analyst LOGIN PASSWORD '$password'; GRANT CREATE ON SCHEMA public TO analyst");
$node->safe_psql('postgres', join '', "SET ROLE analyst;\n", $page =~ /^```sql\n(.*?)^```/msg);
local @ENV{qw(PGHOST PGPORT PGDATABASE PGUSER)} = ($node->host, $node->port, 'postgres', 'analyst');

# What a command prints, on either stream.
sub output_of
{
	my @command = @_;
	my $output = '';
	IPC::Run::run(\@command, '<', \undef, '>&', \$output) or $output .= "failed\n";
	return $output;
}

# Each returns nothing if its driver is not installed.
my %run = (
	python => sub {
		my ($code) = @_;
		my $modules = join ', ', $code =~ /^import (\w+)/mg;
		return
		  if !-x $PYTHON || output_of($PYTHON, '-c', "import $modules") =~ /ModuleNotFoundError/;
		return output_of($PYTHON, write_file('example.py', $code));
	},
	java => sub {
		my ($code) = @_;
		my $url = sprintf 'jdbc:postgresql://127.0.0.1:%d/postgres?user=analyst&password=%s',
		  $node->port, $password;
		return if !-e $JDBC_DRIVER || !can_run('javac');
		return output_of('java', '-cp', $JDBC_DRIVER, write_file('Sales.java', $code), $url);
	}
);

my $count = 0;
while ($page =~ /^```(python|java)\n(.*?)^```\s+^```text\n(.*?)^```/msg)
{
	my ($language, $code, $expected) = ($1, $2, $3);
	my $output = $run{$language}->($code);
	$count++;
  SKIP:
	{
		skip "the driver of program $count is not installed", 1 if !defined $output;
		is($output, $expected, "program $count, in $language, prints what the page shows");
	}
}
is($count, scalar(() = $page =~ /^```(?:python|java)$/mg), 'every program has its output');

done_testing();
