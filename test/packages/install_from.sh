#!/bin/bash
# Installs the extension and the program as a user would, then runs the examples of the README and
# of the program's page with the checkout gone.
# It installs into the system, so "make test-packages" gives it a root that is thrown away.
# usage: install_from.sh deb|tarball|clone
set -euo pipefail

if [[ -z ${DISPOSABLE_ROOT:-} ]]; then
	echo "This would install into your system. Run \"make test-packages\"." >&2
	exit 2
fi

checkout=$PWD
major=$(pg_config --version | grep -oE '[0-9]+' | head -n 1)
pgxs=$(dirname "$(pg_config --pgxs)")/..
trial=/srv/trial

sudo() {
	"$@"
}

# Runs the README's own commands for a demonstration and an installation.
follow_readme() {
	local commands
	commands=$(grep -E '^(make demo( +#.*)?|make && sudo make install.*)$' README.md)
	[[ $commands == *demo*install* ]]
	eval "$commands"
	cp -r README.md docs examples "$trial"
}

from_deb() {
	make deb
	if dpkg --field build/pg-mainframe_*.deb Depends | grep -q postgresql; then
		echo 'The package of the program depends on a server.' >&2
		exit 1
	fi

	# The program works before the extension is there.
	dpkg --install build/pg-mainframe_*.deb
	test -f /usr/share/man/man1/pg_mainframe.1.gz
	/usr/bin/pg_mainframe inspect /usr/share/doc/pg-mainframe/examples/SALES.{cpy,DAT}
	dpkg --install build/postgresql-"$major"-mainframe-decimal_*.deb
	cp -r /usr/share/doc/postgresql-"$major"-mainframe-decimal/{README.md,docs,examples} "$trial"
}

from_tarball() {
	make dist
	tar -x -C /usr/src -f build/mainframe_decimal-*.tar.gz
	cd /usr/src/mainframe_decimal-*/
	follow_readme
	pg_ctlcluster "$major" main start -o "-c listen_addresses=''"
	runuser -u postgres -- createuser --superuser root
	make installcheck || { cat regression.diffs && false; }
}

from_clone() {
	git clone --quiet "file://$checkout" /usr/src/mainframe_decimal
	cd /usr/src/mainframe_decimal
	follow_readme
}

rm -rf .git
git init --quiet --initial-branch=main
git add --all
git -c user.name=test -c user.email=test@localhost commit --quiet --message='The tree under test'
mkdir "$trial"
cp -r test/perl test/runner Makefile make LICENSE "$trial"

"from_$1"

cd "$trial"
rm -rf "$checkout" /usr/src/mainframe_decimal*
chown -R postgres .
runuser -u postgres -- env PATH="$(pg_config --bindir):$PATH" PERL5LIB="$pgxs/test/perl:perl" \
	PG_REGRESS="$pgxs/test/regress/pg_regress" TESTDATADIR=tmp_check TESTLOGDIR=log \
	runner/harness.pl --with runner/docs.pl README.md docs/pg_mainframe.md
