#!/usr/bin/env python3
"""Time rastrum, file to PNG, beside whichever of its peers are installed.

Each figure is the best of several alternating runs of the whole process.
Prints Markdown tables. Run it on an otherwise idle machine.
"""

import argparse
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import chart
import inputs
import metafiles

ROUNDS = 5
Command = list[str]


@dataclass(frozen=True)
class Workload:
    name: str
    suffix: str
    make: Callable[[], str]
    size: int  # The width of an SVG, or the resolution of other formats.


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{1000 * self.seconds:.1f} ms, {self.mebibytes:.0f} MiB"


WORKLOADS = [
    Workload("icon", ".svg", lambda: inputs.artwork(6), 64),
    Workload("artwork", ".svg", lambda: inputs.artwork(300), 2048),
    Workload("poster", ".svg", lambda: inputs.artwork(300), 10000),
    Workload("map", ".svg", lambda: inputs.regions(55), 4096),
    Workload("scatter plot", ".svg", lambda: inputs.scatter(50000), 2000),
    Workload("page of text", ".svg", lambda: inputs.text_page(90), 2480),
    Workload("shadows", ".svg", lambda: inputs.cards(5), 2560),
    Workload("EPS artwork", ".eps", lambda: inputs.postscript_artwork(300), 300),
    Workload("30-page book", ".ps", lambda: inputs.book(30), 150),
    Workload("PDF artwork", ".pdf", lambda: inputs.pdf_artwork(300), 300),
    Workload("30-page PDF", ".pdf", lambda: inputs.pdf_book(30), 150),
]

# What grows, its amount at one time, and the files that hold a given amount of it.
DIMENSIONS: list[tuple[str, int, Callable[[int], list[str]]]] = [
    ("elements", 30000, lambda amount: [inputs.scatter(amount)]),
    ("segments", 100000, lambda amount: [inputs.long_path(amount)]),
    ("points of a noisy line", 10000, lambda amount: [inputs.noisy_line(amount)]),
    ("points of a dashed line", 2000, lambda amount: [inputs.noisy_line(amount, "6 3")]),
    ("labels on one path", 1000, lambda amount: [inputs.labels_on_a_path(amount)]),
    ("blends by filter", 100, lambda amount: [inputs.blends(amount)]),
    ("ids", 20000, lambda amount: [inputs.references(amount)]),
    ("CSS rules", 10000, lambda amount: [inputs.style_rules(amount)]),
    ("lines of text", 200, lambda amount: [inputs.text_page(amount)]),
    ("PostScript pages", 20, lambda amount: [inputs.book(amount)]),
    ("PostScript shapes", 500, lambda amount: [inputs.postscript_artwork(amount)]),
    ("PDF pages", 50, lambda amount: [inputs.pdf_book(amount)]),
    ("PDF shapes", 500, lambda amount: [inputs.pdf_artwork(amount)]),
    ("files", 200, lambda amount: [inputs.artwork(6)] * amount),
    ("rows of pixels", 20000, lambda amount: [inputs.banner(amount)]),
]

# What no peer can do: a name, a document and options.
TOOLS: list[tuple[str, Callable[[], str], str]] = [
    ("map, default sampling", lambda: inputs.regions(55), "-w 4096"),
    ("map, supersampled", lambda: inputs.regions(55), "-w 4096 --antialias super"),
    ("a million triangles", lambda: inputs.surface(708), "-w 2000"),
]


def commands(rastrum: str, source: Path, size: int) -> dict[str, Command]:
    """Return the command of each converter that is installed."""
    if source.suffix == ".svg":
        target = str(source.with_suffix(".png"))
        known = {
            "rastrum": [rastrum, "-w", str(size), "-o", target, str(source)],
            "resvg": ["resvg", "-w", str(size), str(source), target],
            "rsvg-convert": ["rsvg-convert", "-w", str(size), "-o", target, str(source)],
        }
    else:
        target = str(source.with_name("page-%d.png"))
        gs = "gs -q -dEPSCrop -sDEVICE=png16m -dTextAlphaBits=4 -dGraphicsAlphaBits=4".split()
        known = {
            "rastrum": [rastrum, "-b", "white", "--dpi", str(size), "-o", target, str(source)],
            "Ghostscript": [*gs, f"-r{size}", "-o", target, str(source)],
        }
        if source.suffix == ".pdf":
            known["MuPDF"] = ["mutool", "draw", "-q", "-r", str(size), "-o", target, str(source)]
    return {name: command for name, command in known.items() if shutil.which(command[0])}


def seconds(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def mebibytes(command: Command) -> float:
    """Ask GNU time, because a child of this process would be charged for Python's memory."""
    done = subprocess.run(["time", "-f%M", *command], check=True, capture_output=True)
    return int(done.stderr.split()[-1]) / 1024


def measure(rivals: dict[str, Command]) -> dict[str, Cost]:
    rounds = [{name: seconds(command) for name, command in rivals.items()} for _ in range(ROUNDS)]
    return {
        name: Cost(min(times[name] for times in rounds), mebibytes(command))
        for name, command in rivals.items()
    }


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print("|" + "---|" * len(cells))


def compare(rastrum: str, folder: Path, pattern: str) -> dict[str, float]:
    """Print each workload's costs, and return the fastest peer's time over rastrum's."""
    names = ["rastrum", "resvg", "rsvg-convert", "Ghostscript", "MuPDF"]
    print_header("Workload", *names, "Ratio", "Two threads over one")
    ratios = {}
    for workload in (each for each in WORKLOADS if re.search(pattern, each.name)):
        source = folder / f"input{workload.suffix}"
        source.write_text(workload.make())
        rivals = commands(rastrum, source, workload.size)
        costs = measure(rivals | {count: [*rivals["rastrum"], "-j", count] for count in "12"})
        peers = [costs[name].seconds for name in names[1:] if name in costs]
        if peers:
            ratios[workload.name] = min(peers) / costs["rastrum"].seconds
        ratio = f"{ratios[workload.name]:.1f}" if peers else ""
        gain = f"{costs['1'].seconds / costs['2'].seconds:.2f}"
        print_row(workload.name, *(costs.get(name, "") for name in names), ratio, gain)
    return ratios


def convert_all(rastrum: str, folder: Path, *jobs: tuple[list[str], str]) -> list[Cost]:
    """Time several jobs in turns. Each has its documents and its options."""
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        rivals = {}
        for job, (documents, options) in enumerate(jobs):
            sources = [Path(scratch, f"{job}-{index}.in") for index in range(len(documents))]
            for source, document in zip(sources, documents):
                source.write_text(document)
            target = f"{scratch}/out/"
            rivals[str(job)] = [rastrum, *options.split(), "-o", target, *map(str, sources)]
        return list(measure(rivals).values())


def show_growth(rastrum: str, folder: Path, pattern: str) -> None:
    print_header("What grows", "Amount", "Cost", "Cost of ten times as much")
    for name, amount, make in DIMENSIONS:
        if re.search(pattern, name):
            costs = convert_all(rastrum, folder, (make(amount), ""), (make(10 * amount), ""))
            print_row(name, amount, *costs)


def show_tools(rastrum: str, folder: Path, pattern: str) -> None:
    print_header("Toolkit", "Cost")
    for name, make, options in TOOLS:
        if re.search(pattern, name):
            print_row(name, *convert_all(rastrum, folder, ([make()], options)))


def show_animation(rastrum: str, folder: Path, pattern: str) -> None:
    """Compare frames of 512 by 512 pixels with as many stills of the document in one batch."""
    print_header("Animation", "250 frames", "2,500 frames", "250 stills")
    document = inputs.orbits(60)
    for kind in ("png", "gif", "webp"):
        if re.search(pattern, f"animated {kind}"):
            films = [([document], f"-f {kind} --animate --duration {time}") for time in (10, 100)]
            stills = ([document] * 250, f"-f {kind} --time 1")
            print_row(kind, *convert_all(rastrum, folder, *films, stills))


def show_metafiles(rastrum: str, folder: Path, pattern: str) -> None:
    """Convert a batch of charts in one run, as LibreOffice can too, and one chart as it grows."""
    print_header("Metafiles", "rastrum", "LibreOffice", "Ratio")
    for count, groups in ((1, 5), (100, 5), (1, 2000), (1, 20000)):
        name = f"{count} EMF of {4 * groups} bars"
        if not re.search(pattern, name):
            continue
        sources = [folder / f"chart-{index}.emf" for index in range(count)]
        for index, source in enumerate(sources):
            source.write_bytes(metafiles.chart(groups, index))
        files, target = list(map(str, sources)), f"{folder}/charts/"
        rivals = {"rastrum": [rastrum, "--force", "-o", target, *files]}
        if shutil.which("soffice") and groups == 5:
            profile = f"-env:UserInstallation={folder.as_uri()}/profile"
            options = ["--headless", "--convert-to", "png", "--outdir", target]
            rivals["LibreOffice"] = ["soffice", profile, *options, *files]
        costs = measure(rivals)
        peer = costs.get("LibreOffice")
        ratio = f"{peer.seconds / costs['rastrum'].seconds:.0f}" if peer else ""
        print_row(name, costs["rastrum"], peer or "", ratio)


def show_pillow(rastrum: str, folder: Path, pattern: str) -> None:
    """Have Pillow open an EPS twenty times: through Ghostscript, the stand-in and the package."""
    print_header("Pillow opens EPS, for each file", "Time")
    source, links = folder / "figure.eps", folder / "stand-ins"
    source.write_text(inputs.postscript_artwork(300))
    links.mkdir()
    (links / "gs").symlink_to(Path(rastrum).resolve())
    package = {
        "PYTHONPATH": str(Path(__file__).resolve().parents[2] / "python"),
        "RASTRUM_LIBRARY": str(Path(rastrum).resolve().parent / ".libs" / "librastrum.so"),
    }
    ways: dict[str, tuple[str, dict[str, str]]] = {
        "Ghostscript": ("", {}),
        "the stand-in": ("", {"PATH": f"{links}:{os.environ['PATH']}"}),
        "the package": ("import rastrum; rastrum.register_pillow()", package),
    }
    load = f"Image.open({str(source)!r}).load(scale=2)"
    for name, (start, variables) in ways.items():
        script = f"import timeit; from PIL import Image; {start}\n"
        script += f"print(min(timeit.repeat(lambda: {load}, number=1, repeat=20)))"
        if re.search(pattern, f"Pillow through {name}"):
            command = [os.environ.get("PYTHON", "/usr/bin/python3"), "-B", "-c", script]
            done = subprocess.run(command, env=os.environ | variables, capture_output=True)
            cost = f"{1000 * float(done.stdout):.1f} ms" if done.returncode == 0 else "missing"
            print_row(f"through {name}", cost)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rastrum", help="the program to time")
    parser.add_argument("pattern", nargs="?", default="", help="regular expression for names")
    parser.add_argument("--chart", metavar="PNG", help="have rastrum draw the ratios")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        ratios = compare(arguments.rastrum, Path(scratch), arguments.pattern)
        for show in (show_growth, show_tools, show_animation, show_metafiles, show_pillow):
            print()
            show(arguments.rastrum, Path(scratch), arguments.pattern)
    if arguments.chart and ratios:
        command = [
            arguments.rastrum,
            "-",
            "-z",
            "2",
            "--compression",
            "small",
            "-o",
            arguments.chart,
        ]
        subprocess.run(command, input=chart.bars(ratios).encode(), check=True)


if __name__ == "__main__":
    main()
