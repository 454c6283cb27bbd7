#!/usr/bin/env bash
# Runs an exported folder on six hosts, with a partition that heals.
set -euo pipefail
hosts=(1 2 3 4 5 6)
# shellcheck source=tests/namespaces/network.sh
source "$(dirname "$0")/network.sh"

# A wheel with five spokes needs four colours.
{
    echo "p edge 6 10"
    for n in 1 2 3 4 5; do printf 'e %s %s\ne %s 6\n' "$n" $((n % 5 + 1)) "$n"; done
} >wheel.col

# Arguments: colours, the right result, and an address with N for the host's number.
run() {
    local folder="run-$1" n
    for n in "${hosts[@]}"; do echo "${3/N/$n}:7000"; done >hosts.txt
    "$checker" export abtr-db --instance wheel.col --colors "$1" --hosts hosts.txt --timeout 60 --output "$folder"
    for n in 1 2 3; do
        on "$n" nft add rule inet faults partition ip saddr 192.0.2.4-192.0.2.6 drop
        on "$n" nft add rule inet faults partition ip6 saddr 2001:db8::4-2001:db8::6 meta l4proto udp drop
    done
    agents=()
    for n in "${hosts[@]}"; do
        ip netns exec "$prefix-$n" timeout 300 "$folder/checker" agent --config "$folder/agent-$n.json" \
            --state-dir "$folder/state" --log-dir "$folder/logs" >"$folder/result-$n" &
        agents+=($!)
    done
    sleep 3
    [[ -z $(cat "$folder"/result-*) ]] || fail "an agent answered during the partition"
    for n in 1 2 3; do on "$n" nft flush chain inet faults partition; done
    for n in "${hosts[@]}"; do
        wait "${agents[n - 1]}" || fail "agent $n did not exit 0"
        grep "^$2: " "$folder/result-$n" || fail "agent $n did not say $2"
    done
    agents=()
    "$checker" conform "$folder/logs" | grep "bears out the result $2" || fail "the logs do not conform"
}

run 4 sat "192.0.2.N"
run 3 unsat "[2001:db8::N]"
expect_losses

sed -i '3s/"value":[0-9]*/"value":7/' run-3/logs/agent-2.jsonl
status=0
"$checker" conform run-3/logs || status=$?
[[ $status == 1 ]] || fail "an altered log was not rejected"
echo "ok"
