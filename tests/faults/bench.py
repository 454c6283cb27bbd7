#!/usr/bin/env python3
"""The mutation benchmark of `checker hunt`. See docs/hunt.md for the method."""

import argparse
import json
import math
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import plant
from plant import HERE, ROOT, Fault

HALVES = ("tuning", "held-out")
HUNT_SECONDS = 30
# Agents and values. The walks try each for a while, and then go on at the best.
SIZES = [(4, 2), (4, 3), (5, 3), (5, 4), (6, 2), (6, 3), (6, 4), (8, 2), (8, 3), (8, 4)]
TRIAL_SECONDS = 1.0
# At the best size they go on, in ever longer spells, until they have this many finds.
SPELLS = (2.0, 8.0, 30.0)
ENOUGH_FINDS = 8
# The exit code of a Rust program that panics.
PANIC = 101

Report = dict[str, Any]


def run(checker: Path, fault: str, *arguments: object) -> subprocess.CompletedProcess[str]:
    command = [str(word) for word in (checker, *arguments)]
    environment = os.environ | {"FAULT": fault}
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=900)


def report(fault: str, done: subprocess.CompletedProcess[str]) -> Report:
    if done.returncode not in (0, 1, 3):
        sys.exit(f"error: {fault or 'no fault'}, {done.args}: {done.stderr}")
    parsed: Report = json.loads(done.stdout)
    return parsed


def hunt(checker: Path, fault: str, arguments: Sequence[str], seeds: int) -> list[float]:
    """The seconds that the whole command takes with each seed, or infinity if it finds nothing."""
    times = []
    for seed in range(1, seeds + 1):
        start = time.monotonic()
        limits = ("--seed", seed, "--time-limit", HUNT_SECONDS)
        done = run(checker, fault, "hunt", *arguments, *limits, "--json")
        verdict = report(fault, done)["verdict"]
        times.append(time.monotonic() - start if verdict == "violated" else math.inf)
    return times


@dataclass
class Walks:
    """Walks at one size. A find is an instance on which some walk violates a property."""

    size: tuple[int, int]
    finds: int = 0
    walks: int = 0
    seconds: float = 0.0
    has_died: bool = False

    def add(self, checker: Path, fault: Fault, seed: int, seconds: float) -> "Walks":
        size = ("--agents", self.size[0], "--domain", self.size[1], "--seed", seed)
        limits = ("--walks", 10**8, "--max-steps", 50_000, "--time-limit", seconds, "--no-shrink")
        check = ("check", fault.protocol, *fault.arguments, "--mode", "random", *size, *limits)
        start = time.monotonic()
        done = run(checker, fault.name, *check, "--json")
        # The release dies where a fault makes a check panic. That is a find, after unknown walks.
        if done.returncode == PANIC:
            self.finds += 1
            self.seconds += time.monotonic() - start
            self.has_died = True
            return self
        found = report(fault.name, done)
        self.finds += max(each["violating_instances"] for each in found["properties"])
        self.walks += found["walks"]
        self.seconds += seconds
        return self

    def median(self, total: float) -> float:
        """How much of `total` goes by before the first find. With none, as if there were one."""
        return math.log(2) * total / max(self.finds, 1)


def walk(checker: Path, fault: Fault) -> Walks:
    """The walks at the best size. Those that chose it do not count, as luck had a part in that."""
    for seed, seconds in ((1, TRIAL_SECONDS), (2, 4 * TRIAL_SECONDS)):
        trials = [Walks(size).add(checker, fault, seed, seconds) for size in SIZES]
        if any(trial.finds for trial in trials):
            break
    witness = json.loads(witness_of(fault).read_text("utf-8"))["instance"]["variables"]
    agents = len(witness)
    best = Walks(max(trials, key=lambda t: (t.finds, -abs(t.size[0] - agents - 1), t.size[1])).size)
    for seed, seconds in enumerate(SPELLS, start=3):
        if best.add(checker, fault, seed, seconds).finds >= ENOUGH_FINDS:
            break
    return best


def witness_of(fault: Fault) -> Path:
    return HERE / "witnesses" / f"{fault.name}.json"


def check_witnesses(faults: Sequence[Fault]) -> None:
    checker = plant.build(faults)
    for fault in faults:
        planted, correct = (run(checker, f, "replay", witness_of(fault)) for f in (fault.name, ""))
        if planted.returncode != 1 or correct.returncode == 1:
            sys.exit(f"error: {fault.name}: its witness must fail with it, and only with it")
    print(f"{len(faults)} passed, 0 failed")


def seconds(time: float) -> str:
    return f"over {HUNT_SECONDS}" if math.isinf(time) else f"{time:.2f}"


def measure_errata(seeds: int) -> None:
    subprocess.run(["cargo", "build", "--locked", "--package", "checker"], cwd=ROOT, check=True)
    checker = ROOT / "target" / "debug" / "checker"
    print("| Erratum | Found | Median, s | Slowest, s |\n|---|---|---|---|")
    for path in sorted((ROOT / "counterexamples" / "catalog").glob("*.json")):
        trace = json.loads(path.read_text("utf-8"))
        if trace["defect"]["kind"] == "erratum":
            without = ("--without", trace["defect"]["repair"].split(":")[0])
            times = hunt(
                checker, "", (trace["protocol"], *without, "--network", trace["network"]), seeds
            )
            found = f"{sum(map(math.isfinite, times))} of {seeds}"
            cells = (f"`{path.stem}`", found, seconds(median(times)), seconds(max(times)))
            print(f"| {' | '.join(cells)} |", flush=True)


def measure_faults(halves: dict[str, list[Fault]], names: Sequence[str], seeds: int) -> None:
    faults = [fault for half in halves.values() for fault in half]
    checker, release = plant.build(faults), plant.build(faults, release=True)
    for name in names:
        half = halves[name]
        print(f"\n## {name}\n")
        print("| Fault | Found | Hunt, s | Agents, values | Walks, s | Walks | Ratio |")
        print("|---" * 7 + "|")
        hunts: list[float] = []
        slow: list[tuple[float, float]] = []
        rare = 0
        for fault in half:
            times = hunt(
                checker, fault.name, (fault.protocol, *fault.arguments, "--no-shrink"), seeds
            )
            walks = walk(release, fault)
            hunted, walked = median(times), walks.median(walks.seconds)
            hunts += times
            slow += [(walked, hunted)] if walked > 1 else []
            rare += not walks.has_died and walks.median(walks.walks) > 1000
            over = "" if walks.finds else "over "
            cells = (
                f"`{fault.name}`",
                f"{sum(map(math.isfinite, times))} of {seeds}",
                seconds(hunted),
                "{}, {}".format(*walks.size),
                f"{over}{walked:.2f}",
                "unknown" if walks.has_died else f"{over}{walks.median(walks.walks):,.0f}",
                "missed" if math.isinf(hunted) else f"{over}{walked / hunted:.1f}",
            )
            print(f"| {' | '.join(cells)} |", flush=True)
        print(f"\n{rare} of {len(half)} faults take over 1,000 walks at their best size.")
        print(f"{sum(map(math.isfinite, hunts))} of {len(hunts)} hunts find their fault.")
        if slow:
            walked, hunted = (median(column) for column in zip(*slow, strict=True))
            ratio = median(walks / hunts for walks, hunts in slow)
            print(
                f"{len(slow)} faults take the walks over a second. Their medians are {walked:.2f} s"
            )
            print(
                f"for walks and {seconds(hunted)} s for hunts, and the median ratio is {ratio:.1f}."
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("witnesses", "errata", "faults"))
    parser.add_argument("--seeds", type=int, help="default: 10 for errata, and 5 for faults")
    parser.add_argument("--half", choices=HALVES, help="measure only these faults")
    arguments = parser.parse_args()
    try:
        halves = {half: plant.load([HERE / f"{half}.toml"]) for half in HALVES}
        if arguments.what == "witnesses":
            check_witnesses([fault for half in halves.values() for fault in half])
        elif arguments.what == "errata":
            measure_errata(arguments.seeds or 10)
        else:
            names = [arguments.half] if arguments.half else HALVES
            measure_faults(halves, names, arguments.seeds or 5)
    except plant.PlantError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
