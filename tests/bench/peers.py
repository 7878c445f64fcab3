"""General solvers for the program that `wpp model` writes: how to call each, and read what it says."""
import math
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

THREADS = 2
NUMBER = r"([-+]?\d[-+.e\d]*)"


@dataclass
class Peer:
    name: str
    program: str | None  # None if it is not installed
    options: str  # with {model}, {cap}, {gap} and {settings} to fill in
    found: str  # these two match each objective and each bound that it prints
    proven: str
    finished: str  # and this, that it has reached the gap

    def command(self, model: Path, cap: int, gap: float) -> list[str]:
        settings = model.with_suffix(".options")
        settings.write_text(f"mip_rel_gap = {gap:.9f}\nlog_file = {model.with_suffix('.log')}\n")
        return [str(self.program)] + [word.format(model=model, cap=cap, gap=f"{gap:.9f}", settings=settings)
                                      for word in self.options.split()]

    def read(self, output: str) -> tuple[bool, float | None, float]:
        """Whether it reached the gap, its best objective, and its best bound."""
        return (re.search(self.finished, output) is not None,
                min(map(float, re.findall(self.found, output)), default=None),
                max(map(float, re.findall(self.proven, output)), default=-math.inf))


def find_highs(build: Path) -> str | None:
    """$HIGHS, or the one on the path, or conda-forge's, which micromamba puts into the build folder."""
    own = build / "highs/bin/highs"
    found = os.environ.get("HIGHS") or shutil.which("highs")
    if not found and not own.exists() and shutil.which("micromamba"):
        subprocess.run(["micromamba", "create", "-q", "-y", "-p", build / "highs", "-c", "conda-forge", "highs"],
                       stdout=subprocess.DEVNULL)
    return found or (str(own) if own.exists() else None)


def every_peer(build: Path) -> list[Peer]:
    return [
        Peer("HiGHS", find_highs(build),
             f"{{model}} --time_limit {{cap}} --threads {THREADS} --options_file {{settings}}",
             r"Primal bound +" + NUMBER, r"Dual bound +" + NUMBER, r"Status +Optimal"),
        Peer("CBC", shutil.which("cbc"),
             f"{{model}} timeMode elapsed seconds {{cap}} threads {THREADS} ratioGap {{gap}} solve",
             r"(?:Integer solution of|Objective value:) +" + NUMBER,
             r"(?:best possible|Lower bound:|Continuous objective value is) +" + NUMBER,
             "Result - Optimal solution found"),
        Peer("GLPK", shutil.which("glpsol"), "--freemps {model} --tmlim {cap} --mipgap {gap}",
             r"(?:mip =|>>>>>) +" + NUMBER + " >=", r">= +" + NUMBER,
             "INTEGER OPTIMAL SOLUTION FOUND|RELATIVE MIP GAP TOLERANCE REACHED"),
    ]
