#!/usr/bin/env bash
# A check in so many shards under GNU parallel, one on each core, and then their merge:
#
#   examples/batch/parallel.sh 8 abtr-db --agents 4 --instances 100000
#
# For other hosts, put parallel's own options in PARALLEL, such as "--sshloginfile hosts".
set -euo pipefail

shards=$1
shift
# parallel fails if a shard finds a violation; the merge says what became of each.
seq "$shards" | parallel --quote --results 'shard-{}.out' \
    checker check "$@" --shard "{}/$shards" --threads 1 --resume 'shard-{}.progress' --json \
    >/dev/null || true
mapfile -t reports < <(seq --format 'shard-%.0f.out' "$shards")
checker merge "${reports[@]}"
