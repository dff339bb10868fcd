"""A long table of 1,000 locations by 1,000 days, read into series by Python's csv module."""
import csv
import datetime
from collections import defaultdict

from timing import median_seconds


def read(path):
    series = defaultdict(dict)
    with open(path, newline="") as text:
        rows = csv.reader(text)
        next(rows)
        for location, date, value in rows:
            series[location][datetime.date.fromisoformat(date)] = float(value)
    return f"{len(series)} locations"


def prepare(inputs):
    days = [datetime.date(2020, 1, 1) + datetime.timedelta(day) for day in range(1000)]
    rows = (f"Place {place},{day},{(place + 7 * step) % 200}\n" for place in range(1000) for step, day in enumerate(days))
    (inputs / "reading.csv").write_text("location,date,value\n" + "".join(rows))
    return {"csv": {"Python": lambda: median_seconds(lambda: read(inputs / "reading.csv"), 5)}}
