"""The exact search on real tables, beside HiGHS and Gurobi for equal time.

Usage: real.py SOLVE FOLDER PEERS, where FOLDER has the tables of real_tables.py and PEERS is yes or no.
"""

import importlib
import importlib.util
import json
import math
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from highs import MODELS, solve, theirs

SECONDS = 10
# For each time, the least number of proofs and the widest gap.
TARGETS = {1: (30, 0.5), SECONDS: (42, 0.1)}
# The best known figures have six decimals, and the peers' tolerances are no finer.
ROUNDING = 2e-6


@dataclass
class Outcome:
    """Where one search ended."""

    figure: float
    lower: float
    proved: bool
    seconds: float

    @property
    def gap(self) -> float:
        """As a percentage of the figure."""
        return 100 * (self.figure - self.lower) / self.figure


def ours(program: str, case: list[str], metric: str, seconds: int) -> Outcome:
    """Runs our search."""
    exact = solve(program, *case, "--seconds", str(seconds))["trees"]["exact"]
    return Outcome(exact[metric], exact["lower_bound"], exact["proved"], exact["millis"] / 1000)


def gurobi(model: str) -> float:
    """Gurobi's best figure. It is infinite if Gurobi is not installed, finds none, or is refused the size."""
    if importlib.util.find_spec("gurobipy") is None:
        return math.inf
    library = importlib.import_module("gurobipy")
    settings = {"OutputFlag": 0, "Threads": 1, "MIPGap": 0, "TimeLimit": SECONDS}
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "model.lp")
        file.write_text(model)
        try:
            solver = library.read(str(file), library.Env(params=settings))
            solver.optimize()
        except library.GurobiError:
            return math.inf
    return float(solver.ObjVal) if solver.SolCount else math.inf


def peers(program: str, case: list[str], tree: str) -> dict[str, float]:
    """The best figure of each peer that finds a tree."""
    try:
        model = solve(program, *case, "--lp", MODELS[tree])["lp"]
    except subprocess.CalledProcessError:
        return {}
    figures = {"HiGHS": theirs(model, SECONDS)[0], "Gurobi": gurobi(model)}
    return {name: figure for name, figure in figures.items() if math.isfinite(figure)}


def main() -> None:
    """Prints a line for each case, and then the counts beside their targets."""
    program, folder, with_peers = sys.argv[1:]
    outcomes: dict[int, list[Outcome]] = {seconds: [] for seconds in TARGETS}
    worse = passed = beaten = compared = 0
    for known in json.loads(Path(__file__).with_name("best-known.json").read_text())["cases"]:
        table, tree, metric = known["table"], known["tree"], known["metric"]
        case = [str(Path(folder, table)), "--tree", tree, "--metric", metric]
        quick = ours(program, case, metric, 1)
        last = quick if quick.proved else ours(program, case, metric, SECONDS)
        outcomes[1].append(quick)
        outcomes[SECONDS].append(last)
        others = peers(program, case, tree) if with_peers == "yes" else {}
        worse += last.figure > known["value"] + ROUNDING
        passed += max(quick.lower, last.lower) > min([known["value"], *others.values()]) + ROUNDING
        beaten += any(figure < last.figure - ROUNDING for figure in others.values())
        compared += bool(others)
        ended = f"proved in {last.seconds:5.2f} s" if last.proved else f"gap {last.gap:11.4f}%"
        beside = "".join(f"  {name} {figure:.6f}" for name, figure in {"known": known["value"], **others}.items())
        print(f"{table:17} {tree:7} {metric:6} {last.figure:.6f}  {ended}{beside}", flush=True)
    for seconds, (proofs, gap) in TARGETS.items():
        ran = outcomes[seconds]
        early = sum(not outcome.proved and outcome.seconds < 0.99 * seconds for outcome in ran)
        print(
            f"In {seconds} s: {sum(outcome.proved for outcome in ran)} of {len(ran)} proved (target {proofs}), "
            f"widest gap {max(outcome.gap for outcome in ran):.2f}% ({gap}%), {early} stopped early (0)."
        )
    print(f"Bounds above a known figure: {passed} (0). Trees worse than the best known: {worse} (0).")
    print(f"Cases in which a peer ends with a better tree: {beaten} of {compared} (0).")


if __name__ == "__main__":
    main()
