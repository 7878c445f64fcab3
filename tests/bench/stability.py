"""Changes to a week that should leave its award alone, and how far the award moves with them."""
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import weeks

RAISE, CUT = 50.0, 0.05  # $/MWh


@dataclass
class Trial:
    title: str
    dearer: dict[str, float]  # $/MWh, by offer
    withdrawn: list[str]

    def write(self, week: Path, folder: Path) -> None:
        weeks.copy_week(week, folder)
        for table, column in (("offers", "offer"), ("curves", "resource"), ("fuel_prices", "resource"),
                              ("schedules", "resource")):
            rows = [row for row in weeks.read(week, table) if row[column] not in self.withdrawn]
            for row in rows:
                if table == "offers" and row["offer"] in self.dearer:
                    row["energy_price"] = f"{float(row['energy_price'] or 0) + self.dearer[row['offer']]:.2f}"
            (folder / f"{table}.csv").unlink(missing_ok=True)
            weeks.write(folder, table, rows)


def trials(package: Path) -> list[Trial]:
    """They pick the offers with the narrowest margins, which have most to do with the search."""
    offers = sorted((row for row in weeks.read(package, "offers") if row["margin"]), key=lambda row: float(row["margin"]))
    losers = [row["offer"] for row in offers if row["status"] == "REFUSED"]
    winners = [row["offer"] for row in offers if row["status"] == "CONFIRMED" and row["close_call"] == "no"]
    return [Trial("losers", dict.fromkeys(losers[:1], RAISE), losers[1:2]),
            Trial("winner", dict.fromkeys(winners[:1], -CUT), [])]


def movement(before: Path, after: Path) -> tuple[list[str], list[str], float]:
    """The marked and the unmarked offers that changed status, and the share of the granted MW-days
    that moved among the unmarked ones."""
    status = {row["offer"]: row["status"] for row in weeks.read(after, "offers")}
    offers = weeks.read(before, "offers")
    marked = {row["offer"] for row in offers if row["close_call"] == "yes"}
    changed = [row["offer"] for row in offers if status.get(row["offer"], "REFUSED") != row["status"]]
    moved: dict[tuple[str, str], float] = defaultdict(float)
    for sign, package in ((-1, before), (1, after)):
        for row in weeks.read(package, "grants"):
            moved[row["offer"], row["day"]] += 0 if row["offer"] in marked else sign * float(row["mw"])
    granted = sum(float(row["mw"]) for row in weeks.read(before, "grants"))
    return ([name for name in changed if name in marked], [name for name in changed if name not in marked],
            sum(map(abs, moved.values())) / (granted or 1))
