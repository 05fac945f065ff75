"""The exact search beside native HiGHS: one thread, zero gap, and its better model.

Usage: highs.py SOLVE [TABLE ...], where SOLVE is the release build of examples/solve.rs.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import highspy

LIMIT_SECONDS = 40.0
METRICS = ("cost", "ratio", "regret")
MODELS = {"bst": "interval", "huffman": "paper"}
BASES = (3, 4, 10)
LETTERS = Path("data/european-letters.csv")
CEILINGS = Path("tests/data/reference/ceilings.json")


def solve(program: str, *arguments: str) -> Any:
    """Runs `solve` and returns what it prints."""
    return json.loads(subprocess.run([program, *arguments], check=True, capture_output=True).stdout)


def ours(program: str, case: list[str], metric: str) -> tuple[float, float]:
    """The optimum, and the median seconds of five searches, each in a new process."""
    runs = [solve(program, *case)["trees"]["exact"] for _ in range(5)]
    if not all(run["proved"] for run in runs):
        sys.exit(f"{case}: our search did not close")
    return runs[0][metric], statistics.median(run["millis"] for run in runs) / 1000


def theirs(model: str, limit: float = LIMIT_SECONDS) -> tuple[float, float, bool]:
    """HiGHS's best figure, its seconds without reading the file, and whether it proved it."""
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}
    for name, value in {**options, "time_limit": float(limit)}.items():
        solver.setOptionValue(name, value)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "model.lp")
        file.write_text(model)
        solver.readModel(str(file))
    started = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - started
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getInfo().objective_function_value, seconds, proved


def compare(program: str, table: Path, tree: str, base: int = 2) -> None:
    """Prints one line for a table and a kind of tree, summed over the three metrics."""
    our_total = their_total = 0.0
    ratios = []
    kind = tree if base == 2 else f"base {base}"
    proofs = 0
    for metric in METRICS:
        case = [str(table), "--tree", tree, "--metric", metric, "--base", str(base)]
        optimum, our_seconds = ours(program, case, metric)
        try:
            model = solve(program, *case, "--lp", MODELS[tree])["lp"]
        except subprocess.CalledProcessError:
            print(f"{table.stem:17} {kind:8} the model is too large to write", flush=True)
            return
        figure, their_seconds, proved = theirs(model)
        if figure < optimum - 2e-6 or (proved and figure > optimum + 2e-6):
            print(f"DISAGREEMENT on {case}: ours {optimum}, HiGHS {figure}")
        our_total += our_seconds
        their_total += their_seconds
        ratios.append(their_seconds / our_seconds)
        proofs += proved
    print(
        f"{table.stem:17} {kind:8} ours {1000 * our_total:7.1f} ms   HiGHS {their_total:6.2f} s, {proofs} of 3 proved"
        f"   {their_total / our_total:6.0f} times (least {min(ratios):.0f})",
        flush=True,
    )


def compare_ceilings(program: str) -> None:
    """Prints one line for the reference cases that have one ceiling."""
    our_total = their_total = slowest = 0.0
    cases = [case for case in json.loads(CEILINGS.read_text())["cases"] if len(case["ceilings"]) == 1]
    for case in cases:
        [(name, most)] = case["ceilings"].items()
        flags = [str(LETTERS), "--tree", case["tree"], "--metric", case["metric"], "--ceiling", f"{name}={most}"]
        optimum, our_seconds = ours(program, flags, "lower_bound")
        figure, their_seconds, proved = theirs(solve(program, *flags, "--lp", MODELS[case["tree"]])["lp"])
        if figure < optimum - 2e-6 or (proved and figure > optimum + 2e-6):
            print(f"DISAGREEMENT on {flags}: ours {optimum}, HiGHS {figure}")
        our_total += our_seconds
        their_total += their_seconds
        slowest = max(slowest, our_seconds)
    print(
        f"{len(cases)} single ceilings: ours {1000 * our_total:.1f} ms, slowest {1000 * slowest:.1f} ms"
        f"   HiGHS {their_total:.2f} s   {their_total / our_total:.0f} times (target 100)",
        flush=True,
    )


def main() -> None:
    """Compares on the tables given, or on the letters and all reference tables."""
    program, *names = sys.argv[1:]
    tables = [Path(name) for name in names] or [LETTERS, *sorted(Path("tests/data/reference/tables").iterdir())]
    print("Targets on the letters: 1,000 times for search trees, 100 for codes in any base. Elsewhere: above 1.")
    compare_ceilings(program)
    for base in BASES:
        compare(program, LETTERS, "huffman", base)
    for table in tables:
        for tree in MODELS:
            compare(program, table, tree)


if __name__ == "__main__":
    main()
