#!/usr/bin/env python3
"""examples.py BUILD [--check] PAGE...: rewrites the screens and the command output in those pages
from the program, or with --check fails if any is stale. docs/development.md has the marks."""
import difflib
import glob
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

LOGINS = ("operator1", "reviewer1", "harbor1")
MARK = re.compile(
    r"^<!-- as (?P<login>\S+) at (?P<time>[-\d :]+) -->$"
    r"|^<!-- run: (?P<run>[^\n]+) -->$"
    r"|^<!-- screen: (?P<screen>[^\n]+) -->\n```\n.*?^```$"
    r"|^```console\n(?P<console>.*?)^```$",
    re.MULTILINE | re.DOTALL,
)


class Desk:
    """An empty folder and database, at which a made-up login works while the clock stands still."""

    def __init__(self, build, folder):
        self.build = build
        self.folder = folder
        (folder / "work").mkdir()
        (folder / "group").write_text(f"wpp:x:{os.getgid()}:\n")
        clock = glob.glob("/usr/lib/*/faketime/libfaketimeMT.so.1")[0]
        self.preload = f"libnss_wrapper.so:{clock}"
        self.environment = {
            "PATH": f"{build}:/usr/bin:/bin",
            "HOME": str(folder),
            "PROJECT": os.getcwd(),
            "LANG": "C.UTF-8",
            "TZ": "CST6CDT,M3.2.0,M11.1.0",
            "WPP_DB": "wpp.db",
            "NSS_WRAPPER_PASSWD": str(folder / "passwd"),
            "NSS_WRAPPER_GROUP": str(folder / "group"),
        }
        self.become("operator1", "2027-07-07 11:00")

    def become(self, login, time):
        names = [login, *(name for name in LOGINS if name != login)]
        (self.folder / "passwd").write_text("".join(
            f"{name}:x:{os.getuid() + at}:{os.getgid()}::{self.folder}:/bin/sh\n"
            for at, name in enumerate(names)))
        self.environment["FAKETIME"] = f"{time}:00"

    def output(self, words, refused=False, **more):
        done = subprocess.run(
            words, cwd=self.folder / "work", env=self.environment | more, encoding="utf-8",
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False,
        )
        if (done.returncode != 0) != refused:
            sys.exit(f"{done.stdout}{shlex.join(words)} gave exit status {done.returncode}")
        text = done.stdout.replace(f"{self.folder}/work/", "")
        return "".join(line.rstrip() + "\n" for line in text.rstrip().splitlines())

    def run(self, command):
        return self.output(["sh", "-c", command], command.endswith("# refused"),
                           LD_PRELOAD=self.preload)

    def screen(self, mark):
        arguments, *steps = shlex.split(mark)
        steps = [step.replace("<Enter>", "\r").replace("<Tab>", "\t") for step in steps]
        command = f"env LD_PRELOAD={self.preload} WPP_DB=wpp.db wpp {arguments}"
        return self.output([f"{self.build}/tests/docs/capture", command, *steps])

    def fill(self, mark):
        if mark["screen"]:
            return f"<!-- screen: {mark['screen']} -->\n```\n{self.screen(mark['screen'])}```"
        if mark["console"]:
            commands = re.findall(r"^\$ (.*)$", mark["console"], re.MULTILINE)
            return "```console\n" + "".join(f"$ {c}\n{self.run(c)}" for c in commands) + "```"
        if mark["run"]:
            self.run(mark["run"])
        else:
            self.become(mark["login"], mark["time"])
        return mark[0]


def main(build, *pages):
    stale = False
    for page in (Path(page) for page in pages if page != "--check"):
        before = page.read_text(encoding="utf-8")
        with tempfile.TemporaryDirectory() as folder:
            after = MARK.sub(Desk(Path(build).resolve(), Path(folder).resolve()).fill, before)
        if after != before and "--check" in pages:
            stale = True
            sys.stdout.writelines(difflib.unified_diff(
                before.splitlines(True), after.splitlines(True), str(page), "the program"))
        elif after != before:
            page.write_text(after, encoding="utf-8")
    if stale:
        sys.exit("The examples above are stale: run `make docs`.")


if __name__ == "__main__":
    main(*sys.argv[1:])
