#!/bin/bash
# Runs one pg_regress script in a fresh database of the sandbox's cluster, and prints TAP.
set -u

name=$(basename "$1" .sql)
output=$(mktemp -d)
mkdir -p results
# pg_regress gives up without one, and a new script's result is wanted all the same.
touch "expected/$name.out"

echo 1..1
if "$PG_REGRESS" --bindir= --outputdir="$output" --dbname=contrib_regression \
	--load-extension=mainframe_decimal --encoding=UTF8 --no-locale "$name" >"$output/log" 2>&1; then
	echo "ok 1 - $name"
else
	echo "not ok 1 - $name"
	if [[ -s $output/regression.diffs ]]; then
		tee -a regression.diffs <"$output/regression.diffs" >&2
	else
		cat "$output/log" >&2
	fi
	# Should the script have crashed the server, the next must not fail for that.
	for _ in {1..30}; do
		pg_isready --quiet && break
		sleep 1
	done
fi
cp "$output/results/$name.out" results/
