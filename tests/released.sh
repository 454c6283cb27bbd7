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
