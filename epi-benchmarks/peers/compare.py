"""Times each workload in JMH and in its peers, and prints how many times faster Epitide is."""
import importlib
import json
import os
import subprocess
import sys
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / "target"
INPUTS = TARGET / "inputs"
WORKLOADS = ["swarm", "seasonal", "neural", "poisson", "surveillance", "reading", "hub"]


def jmh(benchmark):
    """Returns the mean seconds and their 99.9% error."""
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
    classpath = os.pathsep.join([str(TARGET / "classes"), (TARGET / "classpath.txt").read_text().strip()])
    result = TARGET / "jmh.json"
    # One call of this takes many seconds.
    forks, warm_ups, runs, heap = ("1", "1", "3", "2g") if benchmark == "season" else ("2", "8", "5", "1g")
    subprocess.run(
        [java, "-cp", classpath, "org.openjdk.jmh.Main", rf"Benchmark\.{benchmark}$", "-bm", "avgt", "-tu", "s",
         "-f", forks, "-wi", warm_ups, "-w", "1s", "-i", runs, "-r", "1s", "-foe", "true", "-rf", "json", "-rff", result,
         "-o", TARGET / "jmh.log", "-jvmArgs", f"-Xmx{heap} -XX:+UseParallelGC -Depitide.inputs={INPUTS}"],
        check=True)
    metric = json.loads(result.read_text())[0]["primaryMetric"]
    return metric["score"], metric["scoreError"]


def main(names):
    unknown = set(names) - set(WORKLOADS)
    if unknown:
        sys.exit(f"There is no workload {', '.join(unknown)}. Choose from: {', '.join(WORKLOADS)}.")
    INPUTS.mkdir(exist_ok=True)
    print(f"{'benchmark':16}{'Epitide ms':>20}  {'peer':10}{'peer ms':>11}{'speed-up':>10}  peer's result")
    for name in names or WORKLOADS:
        for benchmark, peers in importlib.import_module(name).prepare(INPUTS).items():
            ours, error = jmh(benchmark)
            if not peers:
                print(f"{benchmark:16}{ours * 1e3:11.4g} +- {error * 1e3:<5.2g}", flush=True)
            for peer, run in peers.items():
                seconds, result = run()
                print(f"{benchmark:16}{ours * 1e3:11.4g} +- {error * 1e3:<5.2g}  {peer:10}{seconds * 1e3:11.4g}"
                      f"{seconds / ours:9.2f}x  {result}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
