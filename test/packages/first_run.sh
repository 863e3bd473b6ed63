#!/bin/bash
# Runs the README's commands on a machine that has no PostgreSQL, a current one or an older one,
# and checks that a server that was there is left alone. It installs packages, so "make
# test-first-run" gives it a bare root that is thrown away.
# usage: first_run.sh none|current|older [ARGUMENTS OF "make test"...]
set -euo pipefail

if [[ -z ${DISPOSABLE_ROOT:-} ]]; then
	echo "This would install into your system. Run \"make test-first-run\"." >&2
	exit 2
fi

server=$1
shift
passed=0 failed=0

# check DESCRIPTION COMMAND...
check() {
	if "${@:2}"; then
		passed=$((passed + 1))
	else
		failed=$((failed + 1))
		echo "FAILED with server \"$server\": $1"
	fi
}

# prints PATTERN COMMAND...: whether the command succeeds and its output matches.
prints() {
	"${@:2}" >/tmp/output 2>&1 && grep -qE "$1" /tmp/output && return
	tail -n 30 /tmp/output
	return 1
}

server_versions() {
	dpkg-query --show 'postgresql-[0-9][0-9]' 'postgresql-client-[0-9][0-9]' | grep '[[:space:]].'
}

# Makes apt take the installed server for a minor release that is older than any it offers.
backdate_server() {
	local version
	version=$(server_versions | head -n 1 | cut -f 2)
	sed -i -e "s/${version//./\\.}/${version%%.*}.0-1/g" -e 's/libpq5 (>= [^)]*)/libpq5/' \
		/var/lib/dpkg/status
}

if [[ $server != none ]]; then
	apt-get -qq update
	DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends postgresql >/dev/null
	if [[ $server == older ]]; then backdate_server; fi
	before=$(server_versions)
fi

check 'make demo prints its report' prints ' all .*22,092\.96' make demo
if [[ -d ${MAINFRAME_CORPUS:-} ]]; then
	check 'make demo loads a published file' prints '379 rows, 2996\.75' make demo \
		COPYBOOK="$MAINFRAME_CORPUS/dtar020/layout.cpy" DATA="$MAINFRAME_CORPUS/dtar020/data.bin" \
		<<<"SELECT count(*) || ' rows, ' || sum(dtar020_sale_price) FROM data;"
fi
check 'make test passes' prints '^[0-9]+ passed, 0 failed' make -j"$(nproc)" test "$@"
tail -n 1 /tmp/output | sed 's/^/make test: /'
if [[ $server != none ]]; then
	check 'the server is not upgraded' test "$(server_versions)" == "$before"
fi

echo "passed $passed, failed $failed, skipped 0"
((failed == 0))
