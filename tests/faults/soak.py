#!/usr/bin/env python3
"""Hunts every protocol on each network that it claims, and with crashes where it recovers.

Each hunt has one thread and ten minutes of processor time, so other work on the machine takes
nothing from it. Its row is added to the table, and a hunt that has a row is not made again.
It needs Linux.
"""

import argparse
import csv
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import NamedTuple

from plant import HERE, ROOT

SECONDS = 600
CRASHES = 2
FIGURES = ("verdict", "runs", "instances", "features", "unfinished_runs")


class Scope(NamedTuple):
    protocol: str
    network: str
    crashes: str

    def command(self, checker: Path) -> list[str]:
        options = ["--network", self.network, "--crashes", self.crashes]
        return [str(checker), "hunt", self.protocol, *options, "--threads", "1", "--json"]


def scopes(checker: Path) -> list[Scope]:
    listed = subprocess.run([checker, "list", "--json"], capture_output=True, check=True)
    found = []
    for protocol in json.loads(listed.stdout)["protocols"]:
        for network in sorted({"fifo", protocol["network"]}):
            crashing = Scope(protocol["name"], network, str(CRASHES))
            tried = subprocess.run([*crashing.command(checker), "--runs", "1"], capture_output=True)
            found.append(crashing._replace(crashes="0"))
            if b"no crash recovery" not in tried.stderr:
                found.append(crashing)
    return found


def processor_seconds(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def hunt(checker: Path, scope: Scope, seed: int) -> list[object] | None:
    """The row, or None if something else ended the hunt before its time."""
    trace = ROOT / "target" / f"soak-{'-'.join(scope)}.json"
    more = ["--seed", str(seed), "--runs", str(2**63), "--trace-out", str(trace)]
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen([*scope.command(checker), *more], stdout=output) as process:
            spent = 0.0
            while process.poll() is None and (spent := processor_seconds(process.pid)) < SECONDS:
                time.sleep(1)
            process.send_signal(signal.SIGINT)
        if process.returncode != 1 and (spent < SECONDS or process.returncode not in (0, 3)):
            return None
        output.seek(0)
        report = json.load(output)
    return [*scope, seed, *(report[key] for key in FIGURES)]


def read(table: Path) -> list[dict[str, str]]:
    with table.open(newline="") as file:
        return list(csv.DictReader(file))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checker", type=Path)
    parser.add_argument("--table", type=Path, default=HERE / "soak.csv")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    checker, table = arguments.checker.resolve(), arguments.table
    if not table.exists():
        table.write_text(",".join([*Scope._fields, "seed", *FIGURES]) + "\n")
    done = {Scope(*(row[key] for key in Scope._fields)) for row in read(table)}
    # Variants of one family would make much the same runs with one seed.
    left = [(s, seed) for seed, s in enumerate(scopes(checker), start=1) if s not in done]
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        for job in as_completed([pool.submit(hunt, checker, *job) for job in reversed(left)]):
            if (row := job.result()) is None:
                sys.exit("error: a hunt ended before its time")
            with table.open("a", newline="") as file:
                csv.writer(file, lineterminator="\n").writerow(row)
            print(*row, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    rows = read(table)
    passed = sum(row["verdict"] == "sampled" for row in rows)
    print(f"{passed} of {len(rows)} hunts pass, in {sum(int(row['runs']) for row in rows):,} runs")
    sys.exit(passed < len(rows))


if __name__ == "__main__":
    main()
