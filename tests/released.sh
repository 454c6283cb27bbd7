#!/usr/bin/env bash
# Builds and runs the programs in tests/released against today's crates. With --check, it only
# type-checks the crate that uses every public item.
set -euo pipefail
# shellcheck source=tests/outside.sh
source "$(dirname "$0")/outside.sh"

released=$root/tests/released
lock "$released/api"
cd "$released/api"
case ${1:-} in
--check) exec cargo check --lib --examples ;;
'') cargo build --lib --examples ;;
*) echo "usage: $0 [--check]" >&2 && exit 2 ;;
esac
echo "Every released item is there"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
built=$CARGO_TARGET_DIR/debug/examples

timeout 300 "$built/corridor"
timeout 300 "$built/heuristic"
# A plugin has the whole command line, so it also serves the batch scripts as `checker`.
mkdir bin
cp "$built/plugin" bin/checker
export PATH=$work/bin:$PATH
timeout 300 checker solve abtr-back --instance "$released/examples/k4-3-colors.json"

scope=(abt --agents 3 --instances 40 --mode exhaustive)
# All but the first line, which has the time.
report() { timeout 300 "$@" | tail -n +2; }
report checker check "${scope[@]}" >whole
report "$released/examples/batch/parallel.sh" 2 "${scope[@]}" | diff - whole
# `tests/batch.sh` has a real Slurm. The script needs only its variables.
rm shard-*
for task in 1 2; do
    SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_COUNT=2 \
        timeout 300 "$released/examples/batch/slurm-array.sh" "${scope[@]}"
done
report checker merge shard-*.json | diff - whole
echo "The released examples run"

"$root/tests/tutorial.sh" "$released/docs/tutorial.md"
