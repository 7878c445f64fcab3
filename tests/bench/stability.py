"""Changes to a week that should leave its award alone, and how far the award moves with them."""
from collections import defaultdict
from pathlib import Path

import weeks

RAISE, CUT = 50.0, 0.05  # $/MWh


def write_trial(week: Path, package: Path, folder: Path) -> None:
    """One loser raises its price, a second is withdrawn, and an unmarked winner lowers its price. They
    are those with the narrowest margins, which have most to do with the search."""
    ranked = sorted((row for row in weeks.read(package, "offers") if row["margin"]),
                    key=lambda row: float(row["margin"]))
    losers = [row["offer"] for row in ranked if row["status"] == "REFUSED"]
    winners = [row["offer"] for row in ranked if row["status"] == "CONFIRMED" and row["close_call"] == "no"]
    dearer = dict.fromkeys(losers[:1], RAISE) | dict.fromkeys(winners[:1], -CUT)
    weeks.copy_week(week, folder)
    for table, column in (("offers", "offer"), ("curves", "resource"), ("fuel_prices", "resource"),
                          ("schedules", "resource")):
        rows = [row for row in weeks.read(week, table) if row[column] not in losers[1:2]]
        for row in rows:
            if table == "offers" and row["offer"] in dearer:
                row["energy_price"] = f"{float(row['energy_price'] or 0) + dearer[row['offer']]:.2f}"
        (folder / f"{table}.csv").unlink(missing_ok=True)
        weeks.write(folder, table, rows)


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
