"""Draws the pictures of control.md. Run it from the repository: python3 docs/control/draw.py PATH/TO/sccp"""
import csv
import subprocess
import sys
import tempfile
from pathlib import Path

HORIZONS = {"wall": 1, "burns": 12, "heating": 24, "regulator": 10}
PERIODS, WIDTH, PANEL, LEFT, RIGHT = 300, 720, 110, 52, 16


def curves(folder):
    """Each rate at the middle of each period, and each level at their ends."""
    found = {}
    for row in csv.DictReader(open(folder / "rates.csv")):
        found.setdefault(row["name"], []).append(((float(row["start"]) + float(row["end"])) / 2, float(row["rate"])))
    for row in csv.DictReader(open(folder / "levels.csv")):
        found.setdefault(row["name"], []).append((float(row["time"]), float(row["level"])))
    return found


def panel(name, points, horizon, top, colour):
    low, high = min(v for _, v in points), max(v for _, v in points)

    def x(time):
        return LEFT + (WIDTH - LEFT - RIGHT) * time / horizon

    def y(value):
        return top + 24 + (PANEL - 34) * (high - value) / (high - low)

    yield f'<text x="{LEFT}" y="{top + 16}" font-weight="bold" fill="{colour}">{name}</text>'
    for value in (low, high):
        yield f'<path d="M{LEFT} {y(value):.1f}H{WIDTH - RIGHT}" stroke="#ddd"/>'
        yield f'<text x="{LEFT - 6}" y="{y(value) + 4:.1f}" text-anchor="end">{round(value, 2) + 0:g}</text>'
    line = " ".join(f"{x(time):.1f},{y(value):.1f}" for time, value in points)
    yield f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>'


def picture(found, horizon):
    height = PANEL * len(found) + 24
    yield f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="#444">'
    yield f'<rect width="{WIDTH}" height="{height}" fill="white"/>'
    for k, (name, points) in enumerate(found.items()):
        yield from panel(name, points, horizon, k * PANEL, "#b3541e" if k == 0 else "#1f5fa8")
    for k in range(5):
        label = f"{horizon * k / 4:g}" if k else "t = 0"
        yield f'<text x="{LEFT + (WIDTH - LEFT - RIGHT) * k / 4}" y="{height - 10}" text-anchor="middle">{label}</text>'
    yield "</svg>"


for example, horizon in HORIZONS.items():
    with tempfile.TemporaryDirectory() as tables:
        options = ["--gap", "1e-6", "--quiet", "--csv", tables, "--every", str(horizon / PERIODS)]
        subprocess.run([sys.argv[1], "solve", f"examples/control/{example}.yaml", *options], check=True)
        Path(f"docs/control/{example}.svg").write_text("\n".join(picture(curves(Path(tables)), horizon)) + "\n")
