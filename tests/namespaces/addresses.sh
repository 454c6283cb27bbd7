#!/usr/bin/env bash
# Names that come late, move or get no answer, both families, link-local zones, a firewall and a full disk.
set -euo pipefail
hosts=(1 2 3)
# shellcheck source=tests/namespaces/network.sh
source "$(dirname "$0")/network.sh"

printf 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n' >triangle.col
echo 'hosts: files dns' >nsswitch.conf
echo 'multi on' >host.conf
# The third host drops what is sent to this name server, so a name that is not in `names` gets no answer.
printf 'nameserver 192.0.2.3\noptions timeout:4 attempts:1\n' >resolv.conf
on 3 nft add rule inet faults partition udp dport 53 drop
touch names

export_to() {
    rm -rf run
    printf '%s\n' "$@" >addresses
    "$checker" export abt --instance triangle.col --colors 3 --hosts addresses --timeout 60 --output run >/dev/null
}

# Arguments: the agent, its host, and more flags. It sees this folder's files in place of those of /etc.
start() {
    # shellcheck disable=SC2016
    ip netns exec "$prefix-$2" unshare -m sh -ec '
        for file in nsswitch.conf host.conf resolv.conf; do mount --bind $file /etc/$file; done
        mount --bind names /etc/hosts && exec "$@"' - \
        "$checker" agent --config "run/agent-$1.json" --state-dir run/state "${@:3}" >"run/said-$1" 2>&1 &
    agents[$1]=$!
}

says() {
    for _ in {1..600}; do
        if grep -s "$2" "run/said-$1"; then return; fi
        sleep 0.05
    done
    fail "agent $1 never said '$2': $(cat "run/said-$1")"
}

finish() {
    for n in "${hosts[@]}"; do
        wait "${agents[n]}" || fail "$1: $(cat "run/said-$n")"
        grep -q "^sat: x$n=$n" "run/said-$n" || fail "$1: agent $n has another answer"
    done
    agents=()
    echo "ok: $1"
}

export_to '[fe80::1%wire]:7000' '[fe80::2%other]:7000' '[fe80::3%wire]:7000'
on 2 ip link set wire down name other
on 2 ip link set other up
for n in "${hosts[@]}"; do start "$n" "$n"; done
sleep 0.5
on 2 ip address add 2001:db8::2/64 dev other nodad
on 2 ip address add fe80::2/64 dev other nodad
finish "link-local addresses on interfaces of different names, one of them late"

# The first has both families, of which its IPv4 address leads nowhere.
printf '192.0.2.99 a\n2001:db8::1 a\n2001:db8::2 b\n' >names
export_to a:7001 b:7002 c:7003
start 1 1 --verbose
start 2 2
says 1 'agrees with agent "A2"'
says 1 'waiting for agent "A3" at c:7003: its address does not resolve'
kill -9 "${agents[2]}"
wait "${agents[2]}" 2>/dev/null || true
printf '192.0.2.99 a\n2001:db8::1 a\n192.0.2.3 b c\n' >names
start 2 3
start 3 3
finish "a name that is late, and one that moves to another family"

export_to 192.0.2.1:7000 '[2001:db8::2]:7000' 192.0.2.3:7000
on 3 nft 'add chain inet faults wall { type filter hook output priority 0; }; add rule inet faults wall udp sport 7000 drop'
for n in "${hosts[@]}"; do start "$n" "$n"; done
says 3 'this host refuses to send to it: Operation not permitted'
on 3 nft flush chain inet faults wall
finish "both families in one run, and a firewall that is opened late"

export_to 192.0.2.{1,2,3}:7000
mkdir run/state
status=0
# shellcheck disable=SC2016
on 1 unshare -m sh -c 'mount -t tmpfs -o size=4k none run/state && head -c 4096 /dev/zero >run/state/other && exec "$@"' - \
    "$checker" agent --config run/agent-1.json --state-dir run/state 2>run/said-1 || status=$?
says 1 'agent-1.journal: No space left on device'
[[ $status == 4 ]] || fail "a full disk gave the exit status $status"
echo "ok"
