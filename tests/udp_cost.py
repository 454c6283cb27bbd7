"""Compares the CPU time that two builds of `checker` spend on each message over loopback.

Usage: python3 tests/udp_cost.py OLD NEW

The old build runs exported configs. The new one runs those, and then a manifest under which both
ends of each constraint know it. The three take turns on each instance. The CPU time of all
their processes, from start to exit, is divided by the messages that passed between agents.
"""

import json
import resource
import socket
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

AGENTS = 12
ROUNDS = 7
INSTANCE = f"uniform --agents {AGENTS} --domain 10 --density 0.5 --tightness 0.55"

Setup = Callable[[str, str, Path, dict[str, Any]], list[list[str]]]


def run(*words: str | Path) -> str:
    return subprocess.run(words, check=True, capture_output=True, text=True, timeout=60).stdout


def addresses() -> list[str]:
    sockets = [socket.socket(type=socket.SOCK_DGRAM) for _ in range(AGENTS)]
    for each in sockets:
        each.bind(("127.0.0.1", 0))
    ports = [each.getsockname()[1] for each in sockets]
    for each in sockets:
        each.close()
    return [f"127.0.0.1:{port}" for port in ports]


def exported(checker: str, protocol: str, work: Path, whole: dict[str, Any]) -> list[list[str]]:
    instance, hosts, folder = work / "whole.json", work / "hosts", work / "run"
    instance.write_text(json.dumps(whole))
    hosts.write_text("\n".join(addresses()))
    run(checker, "export", protocol, "--instance", instance, "--hosts", hosts, "--output", folder)
    return [["--config", f"{folder}/agent-{n + 1}.json"] for n in range(AGENTS)]


def parties(checker: str, protocol: str, work: Path, whole: dict[str, Any]) -> list[list[str]]:
    manifest, entries, arguments = work / "manifest.json", [], []
    for variable, address in zip(whole["variables"], addresses(), strict=True):
        name = variable["name"]
        key, own = f"{work}/{name}.key", work / f"{name}.json"
        known = [each for each in whole["constraints"] if name in each["scope"]]
        own.write_text(json.dumps({**whole, "constraints": known}))
        public = run(checker, "keygen", "--output", key).strip()
        entries.append(dict(name=name, address=address, public_key=public, variables=[variable]))
        arguments.append(["--manifest", str(manifest), "--key", key, "--instance", str(own)])
    head = {"format": "discsp-manifest/1", "protocol": protocol}
    manifest.write_text(json.dumps({**head, "parties": entries}))
    return arguments


def cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(
    checker: str, setup: Setup, protocol: str, whole: dict[str, Any], has_journal: bool
) -> tuple[float, int]:
    """The CPU seconds and the messages of one run."""
    with tempfile.TemporaryDirectory() as work:
        more = ["--json", *(["--state-dir", f"{work}/state"] if has_journal else [])]
        commands = [
            [checker, "agent", *own, *more] for own in setup(checker, protocol, Path(work), whole)
        ]
        before = cpu()
        agents = [subprocess.Popen(command, stdout=subprocess.PIPE) for command in commands]
        try:
            results = [json.loads(agent.communicate(timeout=600)[0]) for agent in agents]
        finally:
            for agent in agents:
                agent.kill()
        assert all(result["result"] != "unknown" for result in results), results
        return cpu() - before, sum(result["messages"] for result in results)


def main(old: str, new: str) -> None:
    sides = [("old", old, exported), ("exported", new, exported), ("manifest", new, parties)]
    print("| Protocol | Journal | Form | µs a message | Ratio | Messages a run |")
    print("|---|---|---|---|---|---|")
    for protocol, has_journal in [("abt", False), ("abtr-db", False), ("abtr-db", True)]:
        runs: dict[str, list[tuple[float, int]]] = {name: [] for name, _, _ in sides}
        for index in range(ROUNDS):
            whole = json.loads(run(old, "generate", *INSTANCE.split(), "--index", str(index + 1)))
            for name, checker, setup in sides:
                runs[name].append(measure(checker, setup, protocol, whole, has_journal))
        cost = {name: sum(s for s, _ in own) / sum(m for _, m in own) for name, own in runs.items()}
        for name, own in runs.items():
            figures = f"{cost[name] * 1e6:.1f} | {cost[name] / cost['old']:.2f}"
            messages = statistics.median(messages for _, messages in own)
            journal = "yes" if has_journal else "no"
            print(f"| {protocol} | {journal} | {name} | {figures} | {messages:,.0f} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
