"""Weeks made from a real one: under another edition, or larger to show how time and memory grow."""
import csv
import random
import shutil
from pathlib import Path

Row = dict[str, str]

# What grows with the fleet, by table.
SCALED = {
    "load": ["load_mw", "agc_up", "agc_down", "reserve_intra", "reserve_hourly", "flex_intra",
             "flex_hourly", "flex_daily"],
    "flowgate_limits": ["ttc_mw"],
    "interchange": ["net_export_mw"],
    "pockets": ["import_mw"],
    "pocket_load": ["load_mw"],
    "nomograms": ["load_mw", "units"],
    "ties": ["export_mw", "import_mw"],
}

# The tables that get a row for each copy, and the columns that tell the copies apart.
COPIED = {
    "resources": ["resource", "source"],
    "offers": ["offer", "source"],
    "curves": ["resource"],
    "fuel_prices": ["resource"],
    "schedules": ["resource"],
    "plants": ["source"],
    "points": ["point"],
    "reservations": ["assignment_ref", "source"],
}

# In a version 26 savecase: the sections, and the field that holds a record's MW or reactance.
LOADS, GENERATORS, BRANCHES = 1, 2, 3
MW_FIELD = {LOADS: 5, GENERATORS: 2}
REACTANCE_FIELD = 4


def read(folder: Path, table: str) -> list[Row]:
    path = folder / f"{table}.csv"
    return list(csv.DictReader(path.read_text().splitlines())) if path.exists() else []


def write(folder: Path, table: str, rows: list[Row]) -> None:
    if rows:
        with open(folder / f"{table}.csv", "w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)


def copy_week(week: Path, folder: Path) -> None:
    folder.mkdir()
    for path in week.iterdir():
        shutil.copyfile(path, folder / path.name)


def first_edition(week: Path, parent: Path) -> Path:
    """The week under edition 1 of the rules, in a folder that is made once."""
    folder = parent / f"{week.name}-edition-1"
    if not folder.exists():
        copy_week(week, folder)
        settings = [row for row in read(week, "week") if row["setting"] != "rules"]
        write(folder, "week", settings + [{"setting": "rules", "value": "1"}])
    return folder


def scaled_case(text: str, factor_of: dict[int, tuple[int, float]]) -> str:
    """The savecase with one field of each of some sections multiplied: {section: (field, factor)}."""
    lines, section = text.splitlines(), 0
    for number in range(3, len(lines)):
        fields = lines[number].split(",")
        if fields[0].split("/")[0].strip() == "0":
            section += 1
        elif section in factor_of:
            field, factor = factor_of[section]
            fields[field] = f"{float(fields[field]) * factor:.8g}"
            lines[number] = ",".join(fields)
    return "\n".join(lines) + "\n"


def enlarge(week: Path, folder: Path, times: int) -> None:
    """So many times the resources, offers, loads and limits, on the same grid. The copies' costs
    differ a little, as real units' do."""
    copy_week(week, folder)
    dice = random.Random(1)
    sinks = {row["sink"] for row in read(week, "participants")}
    sinks |= {row["sink"] for row in read(week, "reservations")}
    for table, names in COPIED.items():
        originals = read(week, table)
        rows = list(originals)
        for number in range(1, times):
            for row in originals:
                copy = row | {name: f"{row[name]}.{number}" for name in names if row[name] not in sinks}
                if "energy_price" in row:
                    copy["energy_price"] = f"{float(row['energy_price'] or 0) + dice.uniform(0, 0.5):.2f}"
                rows.append(copy)
        write(folder, table, rows)
    for table, columns in SCALED.items():
        rows = read(week, table)
        for row in rows:
            row.update({name: f"{float(row[name]) * times:.8g}" for name in columns if row.get(name)})
            if "sources" in row:
                sources = row["sources"].split()
                row["sources"] = " ".join(sources + [f"{source}.{number}" for source in sources
                                                     for number in range(1, times)])
        write(folder, table, rows)
    for path in folder.glob("*.raw"):
        path.write_text(scaled_case(path.read_text(), {s: (f, times) for s, f in MW_FIELD.items()}))


def hourly_cases(week: Path, folder: Path) -> None:
    """The week with a savecase for each hour, no two of which have the same reactances."""
    copy_week(week, folder)
    text = (week / read(week, "cases")[0]["file"]).read_text()
    rows = [{"file": f"hour{hour}.raw", "from_hour": str(hour), "to_hour": str(hour)}
            for hour in range(1, 169)]
    for number, row in enumerate(rows):
        (folder / row["file"]).write_text(scaled_case(text, {BRANCHES: (REACTANCE_FIELD, 1 + number / 1000)}))
    write(folder, "cases", rows)
