# pgaudit and pg_stat_statements see our COPY, in whichever order the libraries are loaded.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node = start_node('main', bare => 1);
my $has_pgaudit = -e $node->config_data('--pkglibdir') . '/pgaudit.so';
my $others = ($has_pgaudit ? 'pgaudit, ' : '') . 'pg_stat_statements';
my $file = write_file('ledger.dat', map { ledger_record($_) } 1 .. 30);
my $out = scratch_path('out.dat');

$node->safe_psql('postgres',
		'CREATE EXTENSION mainframe_decimal; CREATE EXTENSION pg_stat_statements;'
	  . create_ledger('ledger')
	  . 'CREATE ROLE clerk; CREATE ROLE stranger; GRANT INSERT, SELECT ON ledger TO clerk');

sub run_as
{
	my ($role, $settings, $command) = @_;
	my (undef, undef, $messages) = $node->psql('postgres',
		"SET pgaudit.log_client = on; SET pgaudit.log_level = notice; $settings; SET ROLE $role;\n"
		  . $command);
	return $messages;
}

sub check_audit
{
	my ($order) = @_;
	my $load = "\\copy ledger FROM '$file' (FORMAT mainframe)";
	like(
		run_as('clerk', "SET pgaudit.log = write; SET pgaudit.log_relation = on", $load),
		qr/AUDIT: SESSION,.*WRITE,.*public[.]ledger,.*COPY .*FORMAT mainframe/,
		"$order: the load is audited"
	);
	like(
		run_as('clerk', "SET pgaudit.log = write; SET pgaudit.log_rows = $_", $load),
		qr/AUDIT: SESSION,.*WRITE,.*COPY .*FORMAT mainframe/,
		"$order: also with log_rows $_"
	) for qw(on off);
	like(
		run_as('clerk', 'SET pgaudit.log = read', "\\copy ledger TO '$out' (FORMAT mainframe)"),
		qr/AUDIT: SESSION,.*READ,.*COPY .*FORMAT mainframe/,
		"$order: so is the unload"
	);
	like(
		run_as('stranger', 'SET pgaudit.log = "all"', $load),
		qr/permission denied for table ledger/,
		"$order: privileges are checked"
	);
	return;
}

my %orders = (
	'ours first' => [ "mainframe_decimal, $others", '' ],
	'ours last' => [ "$others, mainframe_decimal", '' ],
	'ours in the session' => [ $others, 'mainframe_decimal' ]
);
for my $order (sort keys %orders)
{
	my ($shared, $session) = @{ $orders{$order} };
	$node->append_conf('postgresql.conf',
		"shared_preload_libraries = '$shared'\nsession_preload_libraries = '$session'");
	$node->restart;
	$node->safe_psql('postgres', 'SELECT pg_stat_statements_reset()');
	$node->safe_psql('postgres', "COPY ledger FROM '$file' (FORMAT mainframe);" x 2);
	is(
		$node->safe_psql(
			'postgres', q{SELECT calls, rows, total_exec_time > 0 FROM pg_stat_statements
			              WHERE query LIKE 'COPY ledger FROM%'}
		),
		'2|60|t',
		"$order: pg_stat_statements counts the calls and the rows"
	);
  SKIP:
	{
		skip 'this server has no pgaudit', 5 if !$has_pgaudit;
		check_audit($order);
	}
}

done_testing();
