"""A seasonal SEIRS model fitted to four years of weekly counts by SciPy's differential evolution, until it is as good as Epitide's fit."""
import csv
import datetime
import io
import math
import os
import subprocess
import time
from functools import cache, partial
from pathlib import Path

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import differential_evolution
from scipy.special import xlogy

POPULATION, WEEKS, SIGMA, GAMMA = 1e6, 208, 1 / 2, 1 / 4
BOUNDS = {"beta": (0.25, 1.5), "amplitude": (0, 0.5), "peak": (0, 365), "waning": (0.0005, 0.01),
          "share": (0.01, 0.5), "immune": (0, 0.9), "ill": (0.00001, 0.0009)}
MODEL = """compartments S E I R
S -> E: beta * (1 + amplitude * cos(2 * pi * (t - peak) / 365.25)) * S * I / N
E -> I: E / 2
I -> R: I / 4
R -> S: waning * R
start E = ill * N / 2
start I = ill * N
start R = immune * N
cases = new I, reporting share
""" + "".join(f"{name} in {lower}..{upper}\n" for name, (lower, upper) in BOUNDS.items())

# A deviance that is 1 higher is as good for most purposes, and one that is 0.01 higher is the same.
MARGINS = (1, 0.01)
MOST_SECONDS = 900


def slope(state, day, beta, amplitude, peak, waning):
    s, e, i, r, _ = state.tolist()
    i = max(i, 0)  # A trough below the tolerance must not turn negative, and then grow.
    infections = beta * (1 + amplitude * math.cos(2 * math.pi * (day - peak) / 365.25)) * s * i / POPULATION
    return waning * r - infections, infections - SIGMA * e, SIGMA * e - GAMMA * i, GAMMA * i - waning * r, SIGMA * e


def expected(point):
    *rates, share, immune, ill = map(float, point)
    start = POPULATION * np.array([1 - immune - 1.5 * ill, ill / 2, ill, immune, 0])
    # Day 0 is the end of the first week. The tolerances are as loose as Epitide's 1e-4 allows.
    path = odeint(slope, start, 7 * np.arange(-1, WEEKS), tuple(rates), rtol=1e-6, atol=1e-4)
    return share * np.diff(path[:, 4]).clip(0) + 1e-6


def deviance(point, counts, size):
    mean = expected(point)
    return 2 * (xlogy(counts, counts / mean) - (counts + size) * np.log((counts + size) / (mean + size))).sum()


def epitide_fit(inputs):
    command = [Path(__file__).resolve().parents[2] / "epi", "fit", inputs / "seasonal.csv", "--model", inputs / "seasonal.model",
               "--population", str(POPULATION), "--as-reported"]
    rows = csv.DictReader(io.StringIO(subprocess.check_output(command, text=True)))
    return {row["parameter"]: float(row["estimate"]) for row in rows}


@cache
def evolve(inputs):
    """Returns the seconds and the excess over Epitide's deviance after each generation.

    SciPy has its default settings and every processor. It is given the dispersion, and draws no posterior.
    """
    fit = epitide_fit(inputs)
    counts = np.loadtxt(inputs / "seasonal.csv", delimiter=",", skiprows=1, usecols=1)
    loss = partial(deviance, counts=counts, size=fit["dispersion"])
    goal = loss([fit[name] for name in BOUNDS])
    start, progress = time.perf_counter(), []

    def done(best, convergence):
        progress.append((time.perf_counter() - start, loss(best) - goal))
        return progress[-1][1] <= min(MARGINS) or progress[-1][0] > MOST_SECONDS

    differential_evolution(loss, list(BOUNDS.values()), seed=1, tol=0, polish=False, workers=os.cpu_count(), updating="deferred",
                           callback=done)
    return progress


def reach(inputs, margin):
    seconds, excess = next((point for point in evolve(inputs) if point[1] <= margin), evolve(inputs)[-1])
    return seconds, f"deviance {excess:.3f} above Epitide's"


def prepare(inputs):
    """Writes four winters of counts, with negative-binomial noise of size 30."""
    mean = expected([0.5, 0.15, 100, 1 / 500, 0.1, 0.48, 0.0003])
    counts = np.random.default_rng(1).negative_binomial(30, 30 / (30 + mean))
    days = (datetime.date(2015, 10, 3) + datetime.timedelta(7 * week) for week in range(WEEKS))
    (inputs / "seasonal.csv").write_text("date,cases\n" + "".join(f"{day},{count}\n" for day, count in zip(days, counts)))
    (inputs / "seasonal.model").write_text(MODEL)
    return {"seasonal": {f"SciPy {margin}": partial(reach, inputs, margin) for margin in MARGINS}}
