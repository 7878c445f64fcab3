#!/usr/bin/python3
"""bench.py BUILD SHARED [PART...]: measures wpp, and prints the tables of docs/performance.md.

The parts are quality, cycle, thorough, award, stability, cores, published, peers, growth, scan and
screens; the default is all of them. Without the reference data in SHARED it measures the canned weeks,
and says what it skipped. $WEEKS keeps only the weeks whose names begin with one of its words, and
$PEER_SECONDS sets the peers' cap. Nothing else should be running.
"""
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
import stability
import weeks
from peers import Peer, every_peer

PARTS = ("quality", "cycle", "thorough", "award", "stability", "cores", "published", "peers", "growth", "scan",
         "screens")
CANNED = ("clean", "overload", "hold-harmless")
PEER_WEEKS = ("clean", "drill-", "small-", "rts-", "gulf-", "pglib-ferc-", "ucjl-")
PEER_SECONDS = int(os.environ.get("PEER_SECONDS", 60))
PEER_GRACE_SECONDS = 10  # a peer gets this long past its cap to say what it has
PEER_ALL_FLOWGATES = ("clean", "drill-", "small-")
LEAST_GAP = 1e-6  # a peer is not asked to prove more
LARGEST = "gulf-2020-07-25"

# UnitCommitment.jl's reference run of 2020, with Gurobi on other hardware: objective, bound, seconds.
PUBLISHED = {
    "ucjl-1888rte-2017-02-01": (26_398_413, 26_383_388, "about 210"),
    "ucjl-1888rte-2017-08-01": (30_113_676, 30_091_114, "over 500"),
    "ucjl-2848rte-2017-02-01": (27_554_651, 27_544_010, "over 250"),
    "ucjl-168h-199g": (19_873_079, 19_855_827, "9"),
}


@dataclass
class Measure:
    seconds: float
    megabytes: float
    output: str


class Bench:
    def __init__(self, build: Path, shared: Path, work: Path) -> None:
        self.build, self.shared, self.work = build, shared, work
        self.wpp = build / "wpp"
        self.known = {(row["week"], row["run"]): float(row["best_known"])
                      for row in weeks.read(shared / "weeks", "best-known")}
        self.solved: dict[tuple[Path, str, str], tuple[Measure, Path]] = {}
        self.skipped: list[str] = []

    def measure(self, *command: object, must_pass: bool = True) -> Measure:
        log = self.work / "output"
        with open(log, "w") as output:
            began = time.monotonic()
            child = subprocess.Popen([str(word) for word in command], stdout=output, stderr=output)
            _, status, usage = os.wait4(child.pid, 0)
        measure = Measure(time.monotonic() - began, usage.ru_maxrss / 1024, log.read_text())
        if must_pass and status != 0:
            sys.exit(f"{command} failed:\n{measure.output}")
        return measure

    def solve(self, week: Path, only: str = "", effort: str = "quick") -> tuple[Measure, Path]:
        if (week, only, effort) not in self.solved:
            package = self.work / f"package-{len(self.solved)}"
            options = ["--effort", effort] + (["--only", only, "--no-margins"] if only else [])
            self.solved[week, only, effort] = self.measure(self.wpp, "solve", week, "--out", package, *options), package
        return self.solved[week, only, effort]

    def week(self, name: str) -> Path:
        if name not in CANNED:
            return self.shared / "weeks" / name
        folder = self.work / f"lesson-{name}"
        if not folder.exists():
            self.measure(self.wpp, "train", name, "--keep", folder, "--prepare")
        return folder / name

    def names(self, *beginnings: str) -> list[str]:
        """The chosen weeks of these kinds. A kind that the reference data lacks is noted as skipped."""
        every = [*CANNED, *sorted(path.parent.name for path in self.shared.glob("weeks/*/week.csv"))]
        lacking = [kind for kind in beginnings if not any(name.startswith(kind) for name in every)]
        if lacking:
            self.skipped.append(f"the weeks {', '.join(kind + '*' for kind in lacking)}: {self.shared} has none")
        return [name for name in every if name.startswith(beginnings) and chosen(name)]

    def runs_beside_best(self, effort: str) -> None:
        """The best known objectives are those of edition 1 of the rules."""
        header("week", "run", "seconds", "MB", "objective", "above best known", "proven gap")
        if not self.known:
            self.skipped.append(f"the best known objectives: {self.shared} has none")
        canned = {(CANNED[0], run): None for run in ("run0", "run1")}
        for (name, run), best in (canned | self.known).items():
            if chosen(name):
                week = self.week(name) if best is None else weeks.first_edition(self.week(name), self.work)
                measure, package = self.solve(week, run, effort)
                last = weeks.read(package, "runs")[-1]
                objective = float(last["objective"])
                line(name, run, *cost(measure), f"{objective:,.0f}", above(objective, best), percent(gap(last)))

    def cycles(self, effort: str, *kinds: str) -> None:
        header("week", "seconds", "MB", "passes of Run 1", "Run 0 gap", "Run 1 gap", "close calls")
        for name in self.names(*CANNED, *kinds):
            measure, package = self.solve(self.week(name), effort=effort)
            runs, offers = weeks.read(package, "runs"), weeks.read(package, "offers")
            close = f"{sum(offer.get('close_call') == 'yes' for offer in offers)} of {len(offers)}"
            line(name, *cost(measure), len(runs) - 1, percent(gap(runs[0])), percent(gap(runs[-1])),
                 close if effort == "thorough" else "")

    def quality(self) -> None:
        self.runs_beside_best("quick")

    def cycle(self) -> None:
        self.cycles("quick", "rts-", "gulf-")

    def thorough(self) -> None:
        self.runs_beside_best("thorough")

    def award(self) -> None:
        self.cycles("thorough", "rts-", "gulf-")

    def stability(self) -> None:
        header("week", "trial", "objective moves by", "close calls that change status", "others that do",
               "MW-days that move among the others")
        for name in self.names(CANNED[0], "rts-", "gulf-"):
            _, before = self.solve(self.week(name), effort="thorough")
            for trial in stability.trials(before):
                folder = self.work / f"{name}-{trial.title}"
                trial.write(self.week(name), folder)
                _, after = self.solve(folder, effort="thorough")
                marked, others, moved = stability.movement(before, after)
                was, now = (float(weeks.read(package, "runs")[-1]["objective"]) for package in (before, after))
                line(name, trial.title, f"{now - was:+,.0f}", len(marked), " ".join(others) or 0, f"{moved:.2%}")

    def cores(self) -> None:
        header("week, Run 0", "seconds on one core", "estimated on 2", "on 8", "speed-up on 8")
        for name in self.names(CANNED[0], "rts-", "gulf-"):
            output = self.measure(self.build / "tests/bench/task_times", self.week(name), "run0").output
            one, two, eight = map(float, output.splitlines()[-1].split(",")[2:])
            line(name, f"{one:.0f}", f"{two:.0f}", f"{eight:.0f}", f"{one / eight:.1f}")

    def published(self) -> None:
        header("week", "solver", "seconds", "objective", "above published", "charged as published", "proven gap")
        for name in self.names("ucjl-"):
            if name not in PUBLISHED:
                self.skipped.append(f"{name}: it has no published result")
                continue
            objective, bound, seconds = PUBLISHED[name]
            line(name, "Gurobi, as published", seconds, f"{objective:,}", "", "", percent(1 - bound / objective))
            for effort in ("quick", "thorough"):
                measure, package = self.solve(self.week(name), "run0", effort)
                last = weeks.read(package, "runs")[-1]
                ours = float(last["objective"])
                once = ours - repeated_penalties(self.week(name), package)
                line("", f"wpp, {effort}", cost(measure)[0], f"{ours:,.0f}", above(ours, objective),
                     above(once, objective), percent(gap(last)))

    def peers(self) -> None:
        every = every_peer(self.build.resolve())
        self.skipped += [f"{peer.name}: it is not installed" for peer in every if not peer.program]
        header("week", "solver", "seconds to wpp's gap", "MB", "objective", "above wpp", "proven gap")
        for name in self.names(*PEER_WEEKS):
            self.peers_on(name, [peer for peer in every if peer.program])

    def peers_on(self, name: str, installed: list[Peer]) -> None:
        own, package = self.solve(self.week(name), "run0")
        last = weeks.read(package, "runs")[-1]
        ours = float(last["objective"])
        line(name, "wpp", *cost(own), f"{ours:,.0f}", "", percent(gap(last)))
        with tempfile.TemporaryDirectory(dir=self.work) as folder:
            model = Path(folder) / "run0.mps"
            # Leaving out the flowgate hours that wpp found slack favours the peer, but loosens its
            # problem. Where it can finish, it gets them all. It is not given the start.
            fewer = [] if name.startswith(PEER_ALL_FLOWGATES) else ["--start", package, "--loaded", 90]
            self.measure(self.wpp, "model", self.week(name), "--run", "run0", "--out", model, *fewer)
            for peer in installed:
                measure = self.measure("timeout", "--foreground", PEER_SECONDS + PEER_GRACE_SECONDS, "stdbuf", "-oL",
                                       *peer.command(model, PEER_SECONDS, max(gap(last), LEAST_GAP)), must_pass=False)
                reached, objective, bound = peer.read(measure.output)
                seconds, megabytes = cost(measure)
                results = ["no schedule", "", ""] if objective is None else [
                    f"{objective:,.0f}", above(objective, ours),
                    percent(min(1 - bound / objective, gap(last) if reached else 1))]
                line("", peer.name, seconds if reached else f"over {PEER_SECONDS}", megabytes, *results)

    def largest(self) -> str:
        return (self.names(LARGEST) or CANNED)[0]

    def growth(self) -> None:
        if not self.names(LARGEST):
            return
        header("job", "seconds", "MB", "times the seconds", "times the MB")
        week, large, hourly = self.week(LARGEST), self.work / "large", self.work / "hourly"
        weeks.enlarge(week, large, 10)
        weeks.hourly_cases(week, hourly)
        jobs = {
            "import": lambda folder: self.measure(self.wpp, "import", folder, "--db", self.work / f"{folder.name}.db"),
            "Run 0": lambda folder: self.solve(folder, "run0")[0],
            "whole cycle": lambda folder: self.solve(folder)[0],
        }
        for job, run in jobs.items():
            one, ten = run(week), run(large)
            line(f"{job}, {LARGEST}", *cost(one), "", "")
            line(f"{job}, ten times it", *cost(ten), f"{ten.seconds / one.seconds:.1f}",
                 f"{ten.megabytes / one.megabytes:.1f}")
        line("import with factors, 168 distinct savecases of 2,000 buses", *cost(jobs["import"](hourly)), "", "")
        self.measure("tests/bench/settlement_month.sh", self.work / "month")
        line("avoided cost, a month of 200 units",
             *cost(self.measure(self.wpp, "avoided-cost", self.work / "month")), "", "")

    def scan(self) -> None:
        header("scan of", "seconds", "MB", "rows")
        name, database = self.largest(), self.work / "scan.db"
        self.measure(self.wpp, "import", self.week(name), "--name", name, "--db", database)
        self.measure(self.wpp, "run", name, "--db", database)
        for title, options in (("what Run 1 makes worse", []), ("every overload", ["--all"])):
            measure = self.measure(self.wpp, "scan", name, "--csv", *options, "--db", database)
            line(f"{name}, {title}", *cost(measure), f"{len(measure.output.splitlines()) - 1:,}")

    def screens(self) -> None:
        name, database = self.largest(), self.work / "screens.db"
        self.measure(self.wpp, "import", self.week(name), "--name", name, "--db", database)
        self.measure(self.wpp, "run", name, "--db", database)
        print(self.measure(self.build / "tests/bench/screen_latency", self.wpp, database, name).output)


def repeated_penalties(week: Path, package: Path) -> float:
    """wpp charges each flowgate's overload. UnitCommitment.jl charges only the worst of those that
    monitor one line in one hour. This is the difference in Run 0."""
    lines = {row["flowgate"]: (frozenset((row["from_bus"], row["to_bus"])), row["circuit"])
             for row in weeks.read(week, "flowgates") if row["role"] == "MONITORED"}
    charges: dict[object, list[float]] = {}
    for row in weeks.read(package / "run0", "violations"):
        if row["constraint"] == "line_flow":
            charges.setdefault((lines[row["subject"]], row["hour"]), []).append(float(row["penalty_cost"]))
    return sum(sum(costs) - max(costs) for costs in charges.values())


def cost(measure: Measure) -> tuple[str, str]:
    return f"{measure.seconds:.2f}", f"{measure.megabytes:.0f}"


def chosen(name: str) -> bool:
    return name.startswith(tuple(os.environ.get("WEEKS", "").split()) or "")


def above(objective: float, other: float | None) -> str:
    return f"{100 * (objective / other - 1):+.3f}%" if other else ""


def gap(run: weeks.Row) -> float:
    return 1 - float(run["lower_bound"]) / float(run["objective"])


def percent(share: float) -> str:
    return f"{100 * share:.3f}%"


def line(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*names: str) -> None:
    line(*names)
    line(*["---"] * len(names))


def main(build: str, shared: str, *parts: str) -> None:
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(Path(build), Path(shared), Path(work))
        for part in parts or PARTS:
            print(f"\n## {part}\n")
            getattr(bench, part)()
            for skipped in dict.fromkeys(bench.skipped):
                print(f"\nSkipped {skipped}.")
            bench.skipped.clear()


if __name__ == "__main__":
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(PARTS):
        sys.exit(__doc__)
    main(*sys.argv[1:])
