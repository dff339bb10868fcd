"""Times each workload in Epitide and in its peers, and prints how many times faster Epitide is, with the fastest peer first.

A workload is a module whose prepare(folder) writes the inputs, and returns the peers of each benchmark. A peer is a function that
returns its seconds and its result. Epitide's side is the JMH benchmark of that name, unless there is a function for OURS.
"""
import importlib
import subprocess
import sys

from timing import INPUTS, OURS, jmh

WORKLOADS = ["commands", "auto", "groups", "swarm", "seasonal", "neural", "poisson", "surveillance", "reading", "hub"]


def compare(workload):
    for benchmark, peers in importlib.import_module(workload).prepare(INPUTS).items():
        ours, spread = peers.pop(OURS)() if OURS in peers else jmh(benchmark)
        start = f"{benchmark:16}{ours * 1e3:11.4g} {spread:15}"
        if not peers:
            print(start, flush=True)
        for seconds, result, peer in sorted((*run(), peer) for peer, run in peers.items()):
            print(f"{start}{peer:18}{seconds * 1e3:11.4g}{seconds / ours:9.2f}x  {result}", flush=True)


def main(names):
    unknown = set(names) - set(WORKLOADS)
    if unknown:
        sys.exit(f"There is no workload {', '.join(unknown)}. Choose from: {', '.join(WORKLOADS)}.")
    INPUTS.mkdir(exist_ok=True)
    print(f"{'benchmark':16}{'Epitide ms':>11}{'':16}{'peer':18}{'peer ms':>11}{'speed-up':>10}  peer's result", flush=True)
    for name in names or WORKLOADS:
        # In a process of its own, since the threads of one peer would disturb the next.
        subprocess.run([sys.executable, "-B", "-c", f"import compare; compare.compare('{name}')"], cwd=sys.path[0], check=True)


if __name__ == "__main__":
    main(sys.argv[1:])
