# shellcheck shell=bash
# Sourced by the scripts that build a crate outside the workspace, as a user would. With the same
# settings and the workspace's target folder, only the first of them has to build the toolkit.

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
CARGO_TARGET_DIR=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-$root/target}")
export CARGO_TARGET_DIR
# Their runs are tiny, so optimising would only slow the build.
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_INCREMENTAL=0

# Gives the crate in that folder the locked versions, so that a new release of a dependency cannot
# fail a test.
lock() { cp "$root/Cargo.lock" "$1"; }
