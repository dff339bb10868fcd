"""How each side is timed."""
import json
import os
import statistics
import subprocess
import time
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / "epi-benchmarks" / "target"
INPUTS = TARGET / "inputs"
OURS = "Epitide"
# One call of these takes many seconds.
LONG_BENCHMARKS = {"season", "groups100"}


def median_seconds(work, repeats):
    """Returns the median time of some work, and its last result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def once_compiled(work, repeats):
    """Returns the same, after a first call that is not timed."""
    work()
    return median_seconds(work, repeats)


def command(launcher, arguments):
    """Returns the work of running a whole command."""
    return lambda: subprocess.run([launcher, *arguments], check=True, capture_output=True)


def jmh(benchmark, vectors=True):
    """Returns the mean seconds, and their 99.9% error as a text."""
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
    classpath = os.pathsep.join([str(TARGET / "classes"), (TARGET / "classpath.txt").read_text().strip()])
    result = TARGET / "jmh.json"
    forks, warm_ups, runs, heap = ("1", "1", "3", "2g") if benchmark in LONG_BENCHMARKS else ("4", "5", "3", "1g")
    options = f"-Xmx{heap} -XX:+UseParallelGC -Depitide.inputs={INPUTS}" + " --add-modules=jdk.incubator.vector" * vectors
    subprocess.run(
        [java, "-cp", classpath, "org.openjdk.jmh.Main", rf"Benchmark\.{benchmark}$", "-bm", "avgt", "-tu", "s",
         "-f", forks, "-wi", warm_ups, "-w", "1s", "-i", runs, "-r", "1s", "-foe", "true", "-rf", "json", "-rff", result,
         "-o", TARGET / "jmh.log", "-jvmArgs", options],
        check=True)
    metric = json.loads(result.read_text())[0]["primaryMetric"]
    return metric["score"], f"+- {metric['scoreError'] / metric['score']:.0%}"


def without_vectors(benchmark):
    """Returns, as a peer, Epitide in a JVM that lacks the Vector API."""
    return {"own plain kernels": partial(jmh, benchmark, vectors=False)}
