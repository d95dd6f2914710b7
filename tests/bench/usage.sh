#!/bin/sh
# usage.sh BENCH: the benchmark's flags, statuses and output. No time is checked here.
set -eu
bench=$1

# expect STATUS PATTERN ARGUMENT...
expect() {
    wanted=$1 pattern=$2
    shift 2
    status=0
    output=$("$bench" "$@" 2>&1) || status=$?
    if [ "$status" != "$wanted" ] || ! printf '%s\n' "$output" | grep -Eq -- "$pattern"; then
        printf 'with %s: wanted status %s and /%s/, got %s and:\n%s\n' \
            "$*" "$wanted" "$pattern" "$status" "$output"
        exit 1
    fi
}

expect 0 'Examples' --help
expect 0 '^\{"name": "cpu/add/256", "peer": "stream", "ours_ms": [0-9.e+-]+, "peer_ms": [0-9.e+-]+, .*\}$' \
    --quick --json --filter cpu/add/256
expect 0 '"tier": "portable"' --quick --json --filter cpu/add/256 --tier portable
expect 0 '^cpu/logicalxor/256 +stream ' --quick --filter cpu/logicalxor/256
expect 0 '"name": "cpu/hslluminosity/256", .*"operation": "HSLLuminosity", "advanced": 1' \
    --quick --json --filter cpu/hslluminosity/256
expect 0 '^cpu/logicalnand/256 ' --quick --filter cpu/logicalnand/256
expect 1 'no comparison' --filter no-such-row
expect 2 'not a flag' --fast
expect 2 'needs a value' --filter
expect 2 'not a tier' --tier mmx
