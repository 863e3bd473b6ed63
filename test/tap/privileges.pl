# Files and programs need their roles by every route, and a layout belongs to its table's owner.
use strict;
use warnings;

use Mainframe::Ledger;
use Mainframe::Test;
use Test::More;

my $node = start_node();
my $file = write_file('ledger.dat', ledger_records(1 .. 10));
my $witness = scratch_path('witness');
my $program = "touch $witness; cat $file";
my $copybook = sql_literal(ledger_copybook());
my $total = ledger_total(1 .. 10);
my $DENIED = qr/ERROR:  42501: /;

sub as_role
{
	my ($role, $sql) = @_;
	return $node->safe_psql('postgres', "SET SESSION AUTHORIZATION $role; $sql");
}

sub refused
{
	my ($role, $sql, $error, $name) = @_;
	return like(sql_error($node, "SET SESSION AUTHORIZATION $role; $sql"), $error, $name // $sql);
}

$node->safe_psql('postgres', <<~'SQL');
	CREATE ROLE keeper IN ROLE pg_read_server_files;
	CREATE ROLE runner IN ROLE pg_execute_server_program;
	CREATE ROLE clerk;
	CREATE SCHEMA AUTHORIZATION keeper;
	CREATE SCHEMA AUTHORIZATION runner;
	CREATE SCHEMA AUTHORIZATION clerk;
	GRANT USAGE ON SCHEMA keeper, runner, clerk TO PUBLIC;
	CREATE SERVER files FOREIGN DATA WRAPPER mainframe_fdw;
	GRANT USAGE ON FOREIGN DATA WRAPPER mainframe_fdw TO PUBLIC;
	GRANT USAGE ON FOREIGN SERVER files TO PUBLIC;
	SQL
as_role('keeper',
	create_ledger('ledger') . foreign_ledger('archive', filename => $file, layout => 'ledger'));
as_role('runner',
	foreign_ledger('piped', program => $program) . 'GRANT SELECT ON piped TO keeper, clerk');

subtest 'files and programs' => sub {
	for
	  my $case ([ 'filename', $file, qw(clerk runner) ], [ 'program', $program, qw(clerk keeper) ])
	{
		my ($option, $value, @roles) = @{$case};
		for my $role (@roles)
		{
			refused($role, foreign_ledger('t', $option => $value), $DENIED, "$role sets $option");
			refused(
				$role,
				qq{SELECT mainframe_create_table('t', $copybook, '{"$option": "$value", "server": "files"}')},
				$DENIED,
				'through mainframe_create_table'
			);
		}
		refused('clerk', "$_ OPTIONS ($option '$value')", qr/HV00D: /, "$option in $_")
		  for 'CREATE SERVER s FOREIGN DATA WRAPPER mainframe_fdw',
		  'CREATE USER MAPPING FOR clerk SERVER files';
		refused('keeper', "ALTER FOREIGN TABLE archive ALTER memo OPTIONS ($option '$value')",
			qr/HV00D: /, "$option on a column");
		like(
			sql_error($node, "ALTER FOREIGN DATA WRAPPER mainframe_fdw OPTIONS ($option '$value')"),
			qr/HV00D: /,
			"$option on the wrapper"
		);
	}
	refused('keeper', "ALTER FOREIGN TABLE archive OPTIONS (DROP filename, ADD program '$program')",
		$DENIED, 'changing a file for a program');
	refused(
		'keeper',
		qq{ALTER FOREIGN TABLE archive OPTIONS (ADD "PROGRAM" '$program'); TABLE archive},
		qr/ERROR: .*PROGRAM/,
		'in another letter case'
	);
	refused('clerk', foreign_ledger('t', layout => 'runner.piped'),
		qr/HV002: /, 'a layout brings no program');
	refused('clerk', 'CREATE FOREIGN TABLE bare (memo text) SERVER files; TABLE bare',
		qr/HV002: /, 'no options at all');
	is(
		as_role(
			'keeper',
			foreign_ledger('borrowed', filename => $file, layout => 'runner.piped')
			  . 'SELECT sum(amount) FROM borrowed'
		),
		$total,
		'a foreign table lends its layout'
	);
	ok(!-e $witness, 'no program has run');
	is(as_role('clerk', 'SELECT sum(amount) FROM runner.piped'), $total,
		'SELECT is enough to read');
	ok(-e $witness, 'then it runs');

	$node->safe_psql('postgres', 'ALTER FOREIGN TABLE keeper.borrowed OWNER TO clerk');
	refused(
		'clerk', "ALTER FOREIGN TABLE keeper.borrowed OPTIONS (SET filename '$witness')",
		$DENIED, 'an owner without the role cannot name another file'
	);
};

subtest 'layouts' => sub {
	my $other = sql_literal('01 R. 05 MEMO PIC X(6). 05 FILLER PIC X(15).');
	my $constraint =
	  as_role('keeper',
		q{SELECT quote_ident(conname) FROM pg_constraint WHERE conrelid = 'ledger'::regclass});
	refused('clerk', $_, $DENIED)
	  for "ALTER TABLE keeper.ledger DROP CONSTRAINT $constraint",
	  "ALTER TABLE keeper.ledger ADD CHECK (mainframe_layout($other, '{}'))",
	  "ALTER FOREIGN TABLE keeper.archive OPTIONS (ADD copybook $other)",
	  "SELECT mainframe_create_table('keeper.second', $other)",
	  'CREATE TABLE child () INHERITS (keeper.ledger)',
	  qq{SELECT * FROM mainframe_read(NULL::keeper.archive, '', '{"layout": "keeper.ledger"}')};

	as_role('keeper', 'GRANT SELECT (memo) ON archive TO clerk');
	refused('clerk', 'SELECT entry_no FROM keeper.archive', $DENIED, 'column privileges hold');
	is(
		as_role('clerk',
			<<~"SQL") =~ s/.*\n//sr, 'MEMO 1', 'a reader cannot swap in a layout of the same name');
		SELECT mainframe_create_table('clerk.ledger', $other);
		CREATE TEMP TABLE ledger (LIKE clerk.ledger INCLUDING ALL);
		SELECT memo FROM keeper.archive LIMIT 1;
		SQL
	as_role('keeper', 'GRANT SELECT (memo) ON ledger TO clerk');
	is(as_role('clerk', <<~"SQL"), 'MEMO 1', 'nor when he borrows the layout of a foreign table');
		SELECT memo FROM mainframe_read(NULL::clerk.ledger, @{[ sql_bytea(ledger_record(1)) ]},
		    '{"layout": "keeper.archive"}');
		SQL

	as_role('clerk', <<~'SQL');
		CREATE FUNCTION mainframe_layout(text, jsonb) RETURNS boolean LANGUAGE sql IMMUTABLE RETURN true;
		CREATE DOMAIN packed AS text;
		SQL
	as_role('keeper', 'SET search_path = keeper, clerk, public;' . create_ledger('fresh'));
	is(
		as_role('keeper',
			<<~'SQL'), 0, 'objects earlier in the search_path do not get into a new table');
		SELECT count(*) FROM pg_depend
		WHERE refobjid IN ('clerk.packed'::regtype, 'clerk.mainframe_layout'::regproc) AND deptype = 'n'
		SQL
	refused(
		'keeper',
		<<~"SQL", qr/ERROR: .*(?:layout|copybook)/, 'a function of that name makes no layout');
		CREATE TABLE fake (memo text CHECK (clerk.mainframe_layout($other, '{}')));
		COPY fake FROM '$file' (FORMAT mainframe);
		SQL
};

done_testing();
