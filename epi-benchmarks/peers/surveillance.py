"""Farrington's flexible method in R's surveillance, on made weekly series. The default method and the trend have no peer here."""
import subprocess
from datetime import date, timedelta

import numpy as np

SERIES, WEEKS = 10, 364
PROGRAM = """
suppressMessages(library(surveillance))
counts <- sts(matrix(read.csv(commandArgs(TRUE))$cases, nrow = %d), frequency = 52)
control <- list(range = nrow(counts) - 51:0, b = 5, w = 3, noPeriods = 10, weightsThreshold = 2.58, pastWeeksNotIncluded = 26,
                pThresholdTrend = 1, alpha = 0.01, limit54 = c(0, 4), thresholdMethod = "nbPlugin")
seconds <- sapply(1:3, function(i) system.time(result <<- farringtonFlexible(counts, control))[["elapsed"]])
cat(median(seconds), sum(alarms(result)))
""" % WEEKS


def farrington(file):
    output = subprocess.run(["Rscript", "-e", PROGRAM, file], check=True, capture_output=True, text=True).stdout
    seconds, alerts = output.split()
    return float(seconds), f"{alerts} alerts"


def write(file, days, means, random):
    counts = random.negative_binomial(20, 20 / (20 + means))
    rows = (f"{place},{date(2018, 1, 6) + timedelta(days * step)},{count}\n" for place, own in enumerate(counts) for step, count in enumerate(own))
    file.write_text("location,date,cases\n" + "".join(rows))


def prepare(inputs):
    random = np.random.default_rng(1)
    season = np.exp(0.5 * np.cos(2 * np.pi * np.arange(WEEKS) / 52))
    write(inputs / "weeks.csv", 7, np.outer(np.geomspace(1, 500, SERIES), season), random)
    days = np.arange(100)
    write(inputs / "wave.csv", 1, np.array([300 * np.exp(np.sin(days / 15)) * np.where(days % 7 < 2, 0.6, 1)]), random)
    return {"farrington": {"R": lambda: farrington(inputs / "weeks.csv")}, "alerts": {}, "trend": {}}
