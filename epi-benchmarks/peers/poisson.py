"""The reinforced Poisson likelihood with analytic gradients, maximised by SciPy's L-BFGS-B."""
import numpy as np
from scipy.optimize import minimize
from scipy.special import ndtr

from timing import median_seconds

COUNTS = np.array([2, 11, 35, 78, 120, 190, 231, 268, 301, 285, 290, 254, 236, 199, 181.0])
INITIAL = 20


def fit(counts):
    total = counts.sum()
    logs = np.log(np.append(np.arange(len(counts)) + 0.5, len(counts)))
    weights = np.append(-counts, INITIAL + total)

    def cost(point):
        mu, sigma = point
        z = (logs - mu) / sigma
        exposure, edges = weights @ ndtr(z), weights * np.exp(-z * z / 2) / np.sqrt(2 * np.pi)
        mean, square = counts @ z[:-1] / total, counts @ z[:-1] ** 2 / total
        gradient = np.array([-edges.sum() / exposure - mean, 1 - edges @ z / exposure - square]) / sigma
        return np.log(exposure * sigma) + square / 2, gradient

    mu, sigma = minimize(cost, [logs[-1], 1.3], jac=True, method="L-BFGS-B", bounds=[(-5, 10), (0.1, 10)]).x
    return f"mu {mu:.4f} sigma {sigma:.4f}"


def prepare(inputs):
    rows = (f"2020-02-{day + 1:02},{count:.0f}\n" for day, count in enumerate(COUNTS))
    (inputs / "poisson.csv").write_text("date,cases\n" + "".join(rows))
    return {name: {"SciPy": lambda counts=counts: median_seconds(lambda: fit(counts), 2000)}
            for name, counts in [("rppLikelihood", COUNTS), ("rpp", COUNTS), ("rppManyCases", 1000 * COUNTS)]}
