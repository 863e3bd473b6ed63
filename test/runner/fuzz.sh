#!/bin/bash
# Runs one libFuzzer target and prints TAP. With FUZZ_SECONDS it explores for that long and keeps
# what it learns in build/corpus; without, it makes a short run from the seeds and a fixed seed.
set -u

name=$(basename "$1" _fuzz)
if [[ -n ${FUZZ_SECONDS:-} ]]; then
	corpus=build/corpus/$name
	options=(-max_total_time="$FUZZ_SECONDS")
else
	corpus=build/corpus/$name.short
	options=(-seed="${TEST_SEED:-1}" -runs=50000 -max_total_time=20)
	rm -rf "$corpus"
fi
mkdir -p "$corpus"
options+=("$corpus")
if [[ -d test/fuzz/seeds/$name ]]; then options+=("test/fuzz/seeds/$name"); fi
if [[ -f test/fuzz/$name.dict ]]; then options+=(-dict="test/fuzz/$name.dict"); fi

echo 1..1
if "$1" -timeout=10 -artifact_prefix="build/$name-" "${options[@]}" >"$1.log" 2>&1; then
	echo "ok 1 - $name"
	sed -n "s/^Done /# $name: /p" "$1.log"
else
	echo "not ok 1 - $name"
	grep -v '^#[0-9]' "$1.log" | tail -n 60 >&2
fi
