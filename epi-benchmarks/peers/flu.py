"""The US influenza admissions of 2024-25, from the public data beside the repository."""
import sys

import pandas as pd

from timing import ROOT

CONTESTS = ROOT.parent / "shared" / "data" / "contests"
CONTEST = CONTESTS / "flu-2024-25"
AS_OF = "2025-01-15"


def is_present():
    if not CONTEST.is_dir():
        print(f"A workload is left out, since there is no {CONTEST}.", file=sys.stderr)
    return CONTEST.is_dir()


def write(inputs):
    """Writes the counts as they stood in mid-season, of all 53 locations and of California, and returns the former."""
    versions = pd.read_csv(CONTEST / "versions.csv", dtype={"location": str})
    known = versions[versions.as_of <= AS_OF].sort_values("as_of").drop_duplicates(["location", "date"], keep="last")
    counts = known.drop(columns="as_of").sort_values(["location", "date"])
    counts.to_csv(inputs / "flu.csv", index=False)
    counts[counts.location == "06"].to_csv(inputs / "flu-one.csv", index=False)
    return counts
