"""One rate of an SIR model with a full contact matrix, fitted to a wave by SciPy's differential evolution, on odeint and on JAX."""
import datetime
from functools import partial

import jax
import numpy as np
from scipy.integrate import odeint
from scipy.optimize import differential_evolution

from timing import OURS, ROOT, command, median_seconds, once_compiled

jax.config.update("jax_enable_x64", True)
POPULATION, DAYS, BETA, GAMMA, SEEDS, STEPS = 1e6, 120, 0.45, 1 / 4, 5, 2


def contacts(groups):
    """Half of each group's contacts are with itself, and later groups have more."""
    return ((np.eye(groups) + 1 / groups) / 2 * np.linspace(0.8, 1.2, groups)[:, None]).round(6)


def slope(state, beta, matrix, arrays):
    s, i = state.reshape(2, -1)
    infections = beta * s * (matrix @ i) * len(matrix) / POPULATION
    return arrays.concatenate([-infections, infections - GAMMA * i])


def start(groups):
    return np.repeat([POPULATION - SEEDS, SEEDS], groups) / groups


def scipy_cases(beta, matrix):
    path = odeint(lambda state, _: slope(state, beta, matrix, np), start(len(matrix)), np.arange(DAYS + 1), rtol=1e-6, atol=1e-6)
    return -np.diff(path[:, :len(matrix)].sum(axis=1))


def jax_cases(beta, matrix):
    def day(before, _):
        state, h, f = before, 1 / STEPS, partial(slope, beta=beta, matrix=matrix, arrays=jax.numpy)
        for _ in range(STEPS):
            k1 = f(state)
            k2 = f(state + h / 2 * k1)
            k3 = f(state + h / 2 * k2)
            state = state + h / 6 * (k1 + 2 * (k2 + k3) + f(state + h * k3))
        return state, (before - state)[:len(matrix)].sum()

    return jax.lax.scan(day, start(len(matrix)), length=DAYS)[1]


def fit(cases_of, counts):
    """Takes a function from rates to a row of expected cases for each."""

    def deviances(points):
        means = np.asarray(cases_of(points[0])).clip(1e-9)
        return 2 * (means - counts - counts * np.log(means / counts.clip(1))).sum(axis=1)

    result = differential_evolution(deviances, [(0, 2)], rng=1, polish=False, vectorized=True, updating="deferred")
    return f"beta {result.x[0]:.4f}"


def write(inputs, groups):
    matrix = contacts(groups)
    counts = np.random.default_rng(1).poisson(scipy_cases(BETA, matrix))
    days = (datetime.date(2024, 1, 1) + datetime.timedelta(day) for day in range(DAYS))
    (inputs / f"groups{groups}.csv").write_text("date,cases\n" + "".join(f"{day},{count}\n" for day, count in zip(days, counts)))
    (inputs / f"groups{groups}.model").write_text("\n".join([
        "compartments S I R", "S -> I: beta * S * I / N", f"I -> R: {GAMMA} * I", "beta in 0..2", "cases = new I", f"start I = {SEEDS}",
        "groups " + ", ".join(f"g{group} 1" for group in range(groups)),
        *(f"contacts g{group}: " + " ".join(f"{share:.6f}" for share in row) for group, row in enumerate(matrix))]))
    return matrix, counts


def peers(matrix, counts):
    compiled = jax.jit(jax.vmap(partial(jax_cases, matrix=matrix)))
    return {"SciPy": lambda: median_seconds(lambda: fit(lambda rates: [scipy_cases(rate, matrix) for rate in rates], counts), 3),
            "JAX": lambda: once_compiled(lambda: fit(compiled, counts), 5)}


def whole_command(inputs, groups):
    """The default fit, with its posterior. It has no peer."""
    command(ROOT / "epi", ["models"])()
    arguments = ["fit", inputs / f"groups{groups}.csv", "--model", inputs / f"groups{groups}.model", "--population", str(POPULATION)]
    return median_seconds(command(ROOT / "epi", arguments), 1)[0], ""


def prepare(inputs):
    problems = {groups: write(inputs, groups) for groups in (6, 20, 100)}
    return {**{f"groups{groups}": peers(*problems[groups]) for groups in (20, 100)},
            **{f"fitCommand{groups}": {OURS: partial(whole_command, inputs, groups)} for groups in problems}}
