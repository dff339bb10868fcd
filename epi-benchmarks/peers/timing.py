import statistics
import time


def median_seconds(work, repeats):
    """Returns the median time of some work, and its last result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result
