"""A made season of a hub: 50 models, 30 rounds, 10 million rows. The peer reads it with Python's csv module and takes the WIS alone.

Run by itself, it writes the hub into the folder that is named.
"""
import csv
import datetime
import json
import math
import random
import sys
from collections import defaultdict
from pathlib import Path
from statistics import NormalDist

from timing import median_seconds

LEVELS = [0.01, 0.025] + [step / 20 for step in range(1, 20)] + [0.975, 0.99]
CLASSES = ["falling", "stable", "rising"]
PLACES = [f"{place:02}" for place in range(53)]
WEEKS = [str(datetime.date(2024, 10, 5) + datetime.timedelta(weeks=week)) for week in range(34)]
ROUNDS = WEEKS[1:31]
HORIZONS = [0, 1, 2, 3]
MODELS = 50
MODELS_WITH_SAMPLES = 3


def entry(target, kind, output_types):
    values = {"reference_date": ROUNDS, "target": [target], "horizon": HORIZONS, "location": PLACES, "target_end_date": WEEKS[1:]}
    return {"task_ids": {column: {"required": None, "optional": listed} for column, listed in values.items()},
            "output_type": output_types,
            "target_metadata": [{"target_id": target, "target_keys": {"target": target}, "target_type": kind,
                                 "target_units": "count", "is_step_ahead": True, "time_unit": "week"}]}


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def make(hub):
    draw = random.Random(1)
    number = {"type": "double", "minimum": 0}
    sampling = {"type": "integer", "min_samples_per_task": 100, "max_samples_per_task": 100, "compound_taskid_set": ["location"]}
    tasks = [entry("admissions", "continuous", {"quantile": {"output_type_id": {"required": LEVELS}, "value": number},
                                                "sample": {"output_type_id_params": sampling, "value": number}}),
             entry("trend", "ordinal", {"pmf": {"output_type_id": {"required": CLASSES}, "value": number}})]
    write(hub / "hub-config/tasks.json",
          json.dumps({"rounds": [{"round_id_from_variable": True, "round_id": "reference_date", "model_tasks": tasks}]}))
    truth = {(place, week): round((50 + 40 * int(place)) * math.exp(draw.gauss(-(week - 15) ** 2 / 120, 0.1)))
             for place in PLACES for week in range(len(WEEKS))}
    oracle = ["target,location,target_end_date,output_type,output_type_id,oracle_value\n"]
    for (place, week), value in truth.items():
        oracle.append(f"admissions,{place},{WEEKS[week]},quantile,NA,{value}\n")
        oracle.append(f"trend,{place},{WEEKS[week]},pmf,{draw.choice(CLASSES)},1\n")
    write(hub / "target-data/oracle-output.csv", "".join(oracle))
    scores = [NormalDist().inv_cdf(level) for level in LEVELS]
    for model in range(MODELS):
        name = f"team{model}-model" if model else "hub-baseline"
        for week, day in enumerate(ROUNDS, 1):
            rows = ["reference_date,target,horizon,location,target_end_date,output_type,output_type_id,value\n"]
            for place in PLACES:
                for horizon in HORIZONS:
                    task = f"{horizon},{place},{WEEKS[week + horizon]}"
                    spread = (0.4 - model / 200) * math.sqrt(horizon + 1)
                    centre = truth[place, week + horizon] * math.exp(draw.gauss(0, spread))
                    rows += [f"{day},admissions,{task},quantile,{level},{centre * math.exp(spread * score)}\n"
                             for level, score in zip(LEVELS, scores)]
                    low, high = sorted([draw.random(), draw.random()])
                    rows += [f"{day},trend,{task},pmf,{kind},{chance}\n" for kind, chance in zip(CLASSES, [low, high - low, 1 - high])]
                    if model < MODELS_WITH_SAMPLES:
                        rows += [f"{day},admissions,{task},sample,{int(place) * 100 + path},{centre * math.exp(draw.gauss(0, spread))}\n"
                                 for path in range(100)]
            write(hub / "model-output" / name / f"{day}-{name}.csv", "".join(rows))


def score(hub):
    with open(hub / "target-data/oracle-output.csv", newline="") as text:
        truth = {(row[1], row[2]): float(row[5]) for row in csv.reader(text) if row[3] == "quantile"}
    losses = defaultdict(float)
    for file in hub.glob("model-output/*/*.csv"):
        model = file.parent.name
        with open(file, newline="") as text:
            for _, _, _, place, day, kind, level, value in csv.reader(text):
                if kind == "quantile":
                    miss = truth[place, day] - float(value)
                    losses[model] += (float(level) - (miss < 0)) * miss
    return f"best relative WIS {min(losses.values()) / losses['hub-baseline']:.6f}"


def prepare(inputs):
    make(inputs / "hub")
    return {"season": {"Python": lambda: median_seconds(lambda: score(inputs / "hub"), 3)}}


if __name__ == "__main__":
    make(Path(sys.argv[1]))
