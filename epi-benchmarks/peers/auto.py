"""Four weeks of 53 locations at the hubs' 23 levels, by statsforecast's MSTL with ETS, at the better of one process and all."""
import os

import pandas as pd
from statsforecast import StatsForecast
from statsforecast.models import MSTL, AutoETS

import flu
from timing import once_compiled, without_vectors

INTERVALS = [10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 98]


def timed(frame, processes):
    forecaster = StatsForecast([MSTL(52, AutoETS(model="ZZN"))], freq="W-SAT", n_jobs=processes)
    seconds, forecast = once_compiled(lambda: forecaster.forecast(df=frame, h=4, level=INTERVALS), 9)
    return seconds, f"{len(forecast)} forecasts in {processes} process(es)"


def prepare(inputs):
    if not flu.is_present():
        return {}
    os.environ["NIXTLA_ID_AS_COL"] = "1"
    counts = flu.write(inputs)
    # It takes no gaps.
    filled = counts.assign(date=pd.to_datetime(counts.date)).pivot(index="date", columns="location", values="value")
    frame = filled.asfreq("W-SAT").interpolate().bfill().rename_axis("ds").reset_index().melt("ds", var_name="unique_id", value_name="y")
    return {"auto": {"statsforecast": lambda: min(timed(frame, count) for count in (1, os.cpu_count())), **without_vectors("auto")}}
