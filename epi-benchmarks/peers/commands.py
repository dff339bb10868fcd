"""Whole commands by the clock, in turns with those of release 0.2.0, which is built from the repository's history."""
import statistics
import subprocess
from functools import cache

import flu
from timing import OURS, ROOT, TARGET, command, median_seconds

RELEASE = "fe0cb96"


def release():
    folder = TARGET / RELEASE
    if not (folder / "epi").exists():
        folder.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x", "-C", folder], input=subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT), check=True)
    return folder / "epi"


def against_release(repeats, *arguments):
    @cache
    def times():
        launchers = [ROOT / "epi", release()]
        for launcher in launchers:
            # The first command builds.
            command(launcher, ["models"])()
        return list(zip(*([median_seconds(command(launcher, arguments), 1)[0] for launcher in launchers] for _ in range(repeats))))

    def side(index):
        seconds = times()[index]
        return statistics.median(seconds), f"{min(seconds):.3g}-{max(seconds):.3g} s"

    return {OURS: lambda: side(0), "0.2.0": lambda: side(1)}


def prepare(inputs):
    if not flu.is_present():
        return {}
    flu.write(inputs)
    season = ["backtest", flu.CONTEST / "versions.csv", "--rounds", flu.CONTEST / "rounds.csv", "--locations", flu.CONTEST / "locations.csv",
              "--weekly", "--horizon", "4", "--out", inputs / "backtest.csv"]
    return {"forecastOne": against_release(15, "forecast", inputs / "flu-one.csv"),
            "forecast53": against_release(9, "forecast", inputs / "flu.csv"),
            "backtest": against_release(1, *season, "--related", flu.CONTESTS / "us-influenza-like-illness.csv"),
            "backtestDrift": against_release(1, *season, "--model", "seir-drift")}
