# shellcheck shell=bash disable=SC2034,SC2154
# Sourced by the other scripts here, which take the path of `checker` and need root, iproute2 and nftables.
# It joins each of the numbered `hosts`, a network namespace that loses 20% of its UDP, to one switch.

checker=$(realpath "$1")
work=$(mktemp -d)
prefix="discsp$$"
declare -a agents=()

clean_up() {
    for agent in "${agents[@]}"; do kill "$agent" 2>/dev/null || true; done
    for name in switch "${hosts[@]}"; do ip netns delete "$prefix-$name" 2>/dev/null || true; done
    rm -rf "$work"
}
trap clean_up EXIT
fail() {
    echo "FAILED: $1" >&2
    exit 1
}
on() { ip netns exec "$prefix-$1" "${@:2}"; }
expect_losses() {
    [[ $(on 1 nft list chain inet faults loss) =~ packets\ [1-9] ]] || fail "no datagram was lost"
}
cd "$work" || exit

ip netns add "$prefix-switch"
on switch ip link add bridge type bridge
on switch ip link set bridge up
for n in "${hosts[@]}"; do
    ip netns add "$prefix-$n"
    on switch ip link add "port$n" type veth peer name wire netns "$prefix-$n"
    on switch ip link set "port$n" master bridge up
    on "$n" ip address add "192.0.2.$n/24" dev wire
    on "$n" ip address add "2001:db8::$n/64" dev wire nodad
    on "$n" ip address add "fe80::$n/64" dev wire nodad
    on "$n" ip link set wire up
    on "$n" ip link set lo up
    on "$n" nft -f - <<'RULES'
table inet faults {
    chain partition { type filter hook input priority 0; }
    chain loss {
        type filter hook input priority 1;
        meta l4proto udp numgen random mod 100 < 20 counter drop
    }
}
RULES
done
