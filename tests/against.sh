#!/usr/bin/env bash
# Times the builds and some searches of the last commit beside those of another, by default the first
# release. It takes about 25 minutes, and needs an idle machine.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset CARGO_TARGET_DIR

for side in old:"${1:-1e935c9}" new:HEAD; do
    mkdir "$work/${side%%:*}"
    git archive "${side#*:}" | tar -x -C "$work/${side%%:*}"
    cargo fetch --quiet --manifest-path "$work/${side%%:*}/Cargo.toml"
done
cd "$work"

# Runs a command in one side's folder, and adds its milliseconds to a file.
timed() {
    local side=$1 file=$2 start
    start=$(date +%s%3N)
    (cd "$side" && timeout 1800 "${@:3}" >../"$side".out 2>../"$side".err) ||
        { tail -n 30 "$side".out "$side".err && exit 1; }
    echo $(($(date +%s%3N) - start)) >>"$side.$file"
}

# Prints a row of the table, from the least time on each side.
row() {
    awk -v name="$2" -v old="$(sort -n "old.$1" | head -1)" -v new="$(sort -n "new.$1" | head -1)" \
        'BEGIN { printf "| %s | %.1f | %.1f | %.2f |\n", name, old / 1000, new / 1000, new / old }'
}

echo "| | Before (s) | Now (s) | Ratio |"
echo "|---|---|---|---|"
for side in old new; do timed $side build cargo build; done
row build "A clean build"
for side in old new; do
    timed $side test cargo test --workspace
    echo $(($(<$side.build) + $(<$side.test))) >$side.first
done
row first "That, and the first tests"
for side in old new; do
    cp $side/target/debug/checker $side/searcher
    # A new line moves all that follows it, so no compiled code can be kept.
    sed -i '20i // One more line.' $side/models/src/agile/procedures.rs
    timed $side rebuild cargo build
done
row rebuild "A rebuild after a line is added to a model"

search() {
    local draw=()
    rm -f ./*.search
    for _ in 1 2 3 4 5; do
        for side in old new; do
            # The first release has only this draw, and no flag for it.
            draw=()
            if [[ $* == *' --instances '* ]] && $side/searcher check --help | grep -- --draw >/dev/null; then
                draw=(--draw independent)
            fi
            timed $side search ./searcher "${@:2}" "${draw[@]}" --json
        done
    done
    counts() { grep -oE '"(states|transitions|walk_steps|messages)": ?[0-9]+' "$1.out"; }
    [[ $(counts old) == "$(counts new)" ]] || { echo "the counts differ: $*" && exit 1; }
    row search "$1"
}

paw=(abtr-db --instance examples/paw-2-colors.json --channel-bound 2 --mode exhaustive)
search "ABTR, no reductions" "${paw[@]}" --no-reduce
search "ABTR, ranking" "${paw[@]}" --keep-obsolete --no-postpone
search "ABT, no reductions" abt --instance examples/five-agents.json --channel-bound 4 \
    --mode exhaustive --no-reduce --threads 1
search "ABTR, a family" abtr-db --agents 4 --instances 400 --walks 10000 --no-control
search "ABTR, walks" abtr-db --agents 4 --mode random --instances 5000 --walks 200000
old/searcher generate uniform --agents 20 --domain 10 --density 0.2 --tightness 0.65 --index 2 \
    --output sparse.json
search "The simulator" solve abt --instance ../sparse.json
