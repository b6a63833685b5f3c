"""Runs sensorcover, CP-SAT and HiGHS on generated instances, and prints their bounds side by side."""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from columns import TOLERANCE
from problem import Bounds
from suite import CASES, Case

from plot import closed_against_time

OURS = "sensorcover"
PEERS = {"CP-SAT": "cpsat", "HiGHS": "highs"}
FLAGS = {"starts": [], "preemptive": ["--preemptive"], "slots": ["--slot", "1"]}
# Below this, a ratio of times would measure how long a process takes to start.
SHORTEST_COMPARED = 0.1
# A peer that overruns its limit by this many seconds, loading included, is ended.
PATIENCE = 20


@dataclass(frozen=True)
class Result:
    bounds: Bounds
    is_closed: bool

    def gap(self) -> float:
        return 0 if self.is_closed else 1 - self.bounds.lower / self.bounds.upper

    def __str__(self) -> str:
        if self.is_closed:
            return f"**{self.bounds.lower:.6g}** in {self.bounds.seconds:.3f} s"
        return f"{self.bounds.lower:.6g} to {self.bounds.upper:.6g}"


Row = dict[str, Result]


def run_ours(command: str, file: Path, case: Case, limit: float) -> Result:
    """The time is the whole process's. The bounds are those that `verify` accepts."""
    certificate = file.with_suffix(".certificate.json")
    line = [command, "solve", str(file), "--json", "--time-limit", str(limit), *FLAGS[case.mode]]
    began = time.perf_counter()
    solved = subprocess.run([*line, "--certificate", str(certificate)], stdout=subprocess.DEVNULL)
    seconds = time.perf_counter() - began
    checked = subprocess.run([command, "verify", file, certificate, "--json"], stdout=subprocess.PIPE)
    if solved.returncode not in (0, 3) or checked.returncode not in (0, 3):
        sys.exit(f"{file.stem}: no valid certificate: {checked.stdout.decode()}")
    verdict = json.loads(checked.stdout, parse_float=Fraction)
    lower, upper = Fraction(verdict["lower"]), Fraction(verdict["upper"])
    return Result(Bounds(float(lower), float(upper), seconds), lower == upper)


def run_peer(peer: str, file: Path, case: Case, limit: float) -> Result:
    """A peer is taken at its word."""
    line = [sys.executable, str(Path(__file__).with_name("peer.py")), peer, str(file), case.mode, str(limit)]
    try:
        printed = subprocess.run(line, stdout=subprocess.PIPE, check=True, timeout=limit + PATIENCE).stdout
    except subprocess.TimeoutExpired:
        return Result(Bounds(0, float("inf"), limit + PATIENCE), False)
    bounds = Bounds(**json.loads(printed.splitlines()[-1]))
    return Result(bounds, bounds.lower >= bounds.upper * (1 - TOLERANCE))


def is_consistent(row: Row) -> bool:
    lower = max(result.bounds.lower for result in row.values())
    return all(result.bounds.upper >= lower * (1 - TOLERANCE) for result in row.values())


def print_row(*cells: object, is_header: bool = False) -> None:
    print("| " + " | ".join(f"{cell!s:<22}" for cell in cells) + " |", flush=True)
    if is_header:
        print("|" + f"{'-' * 24}|" * len(cells))


def print_summary(rows: list[tuple[Case, Row]]) -> None:
    print_row("Closed, and mean gap", OURS, *PEERS, is_header=True)
    for kind in [*dict.fromkeys(case.kind for case, _ in rows), "all"]:
        chosen = [row for case, row in rows if kind in (case.kind, "all")]
        columns = [[row[name] for row in chosen] for name in (OURS, *PEERS)]
        cells = (
            f"{sum(result.is_closed for result in column)}, {statistics.mean(map(Result.gap, column)):.1%}"
            for column in columns
        )
        print_row(f"{kind}: {len(chosen)}", *cells)

    ratios, behind = [], []
    for case, row in rows:
        ours, peers = row[OURS].bounds, [row[name].bounds for name in PEERS]
        times = [row[name].bounds.seconds for name in PEERS if row[name].is_closed]
        if times and min(times) >= SHORTEST_COMPARED:
            ratios.append(min(times) / ours.seconds)
        slack = ours.upper * TOLERANCE
        if any(peer.lower > ours.lower + slack or peer.upper < ours.upper - slack for peer in peers):
            behind.append(case.name)
    print(f"\nA peer has a better bound on: {', '.join(behind) or 'none'}")
    if ratios:
        speed_up = statistics.geometric_mean(ratios)
        print(f"Speed-up: {speed_up:.3g}, on the {len(ratios)} that the faster peer closes in 0.1 s or more")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the sensorcover command, from a release build")
    parser.add_argument("--time-limit", type=float, default=10, metavar="S", help="for each run [10]")
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="draws of each instance [1]")
    parser.add_argument("--first-seed", type=int, default=1, metavar="N", help="[1]")
    parser.add_argument("--only", default="", metavar="TEXT", help="a kind, or part of a name")
    parser.add_argument("--plot", type=Path, metavar="OUT.svg", help="draw instances closed against time")
    parser.add_argument("--out", type=Path, metavar="DIR", help="keep the instances and certificates")
    arguments = parser.parse_args()
    limit = arguments.time_limit
    cases = [case for case in CASES if arguments.only in case.name or arguments.only == case.kind]
    if not cases or arguments.seeds < 1 or not limit > 0:
        parser.error("there is nothing to run")

    rows: list[tuple[Case, Row]] = []
    print_row("Instance", OURS, *PEERS, is_header=True)
    with tempfile.TemporaryDirectory() as temporary:
        folder = arguments.out or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        for seed in range(arguments.first_seed, arguments.first_seed + arguments.seeds):
            for case in cases:
                file = folder / f"{case.name}-{seed}.json"
                file.write_text(json.dumps(case.make(arguments.command, seed)))
                row = {OURS: run_ours(arguments.command, file, case, limit)}
                row |= {name: run_peer(peer, file, case, limit) for name, peer in PEERS.items()}
                print_row(f"{case.name} ({seed})", *row.values())
                rows.append((case, row))
    print()
    print_summary(rows)
    if arguments.plot:
        times = {
            name: [row[name].bounds.seconds for _, row in rows if row[name].is_closed]
            for name in (OURS, *PEERS)
        }
        arguments.plot.write_text(closed_against_time(times, len(rows), limit))
    clashes = [case.name for case, row in rows if not is_consistent(row)]
    if clashes:
        print(f"The bounds contradict each other on: {', '.join(clashes)}", file=sys.stderr)
    return 1 if clashes else 0


if __name__ == "__main__":
    sys.exit(main())
