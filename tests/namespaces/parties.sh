#!/usr/bin/env bash
# Runs the example of docs/deployment.md on three hosts. Each has only the manifest, its own key and its
# own constraints, and the lab is killed in the middle of the run.
set -euo pipefail
hosts=(1 2 3)
example=$(realpath "$(dirname "$0")/../../examples/hospital")
# shellcheck source=tests/namespaces/network.sh
source "$(dirname "$0")/network.sh"

names=('' clinic lab ambulance)
schedule=('' 'checkup=1, surgery=4' 'blood_test=2' 'transfer=4')

start() {
    (cd "$run/$1" && exec ip netns exec "$prefix-$1" "$checker" agent --manifest manifest.json --key own.key \
        --instance own.json --state-dir state --log-dir logs --timeout 60 >result) &
    agents[$1]=$!
}

# Sets `is_in_time` unless the lab knew the outcome before it could be killed.
attempt() {
    local n
    run=$(mktemp -d -p .)
    "$checker" manifest new "$1" --output "$run/manifest.json" >/dev/null
    for n in "${hosts[@]}"; do
        mkdir "$run/$n"
        cp "$example/${names[n]}.json" "$run/$n/own.json"
        "$checker" manifest add "$run/manifest.json" --name "${names[n]}" --address "192.0.2.$n:7000" \
            --public-key "$("$checker" keygen --output "$run/$n/own.key")" --instance "$run/$n/own.json" >/dev/null
    done
    for n in "${hosts[@]}"; do
        cp "$run/manifest.json" "$run/$n"
        start "$n"
    done
    until grep -qs '"message"' "$run/2/logs/agent-2.jsonl"; do kill -0 "${agents[2]}"; done
    kill -9 "${agents[2]}" || true
    wait "${agents[2]}" 2>/dev/null || true
    grep -q '"outcome"' "$run/2/logs/agent-2.jsonl" || is_in_time=yes
    start 2
    for n in "${hosts[@]}"; do
        wait "${agents[n]}" || fail "$1: the ${names[n]} did not exit 0"
        grep -x "sat: ${schedule[n]}" "$run/$n/result" || fail "$1: the ${names[n]} has another answer"
    done
    agents=()
    mkdir "$run/pooled"
    cp "$run"/?/logs/* "$run/pooled"
    "$checker" conform "$run/pooled" | grep "bears out the result sat" || fail "$1: the logs do not conform"
}

for protocol in abtr-db mas; do
    is_in_time=
    for _ in {1..30}; do [[ $is_in_time ]] || attempt "$protocol"; done
    [[ $is_in_time ]] || fail "$protocol: no kill came before the outcome"
done
expect_losses
echo "ok"
