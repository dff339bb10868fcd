"""The swarm fit of SEIR-A in C, JAX, NumPy and SciPy: 200 particles, 200 iterations, 54 days."""
import datetime
import subprocess
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
from scipy.integrate import odeint

from timing import median_seconds, once_compiled, without_vectors

POPULATION, CONTACTS, SIGMA, OMEGA = 800_000, 7, 0.2, 0.0354
DAYS, STEPS, PARTICLES, ITERATIONS = 54, 4, 200, 200


def rates(point):
    beta1, beta2, share, gamma0, gamma1 = point[:5]
    scale = CONTACTS / POPULATION
    return beta1 * scale, beta2 * scale, SIGMA * share, SIGMA * (1 - share), gamma0, gamma1


def slope(state, _, beta1, beta2, to_a, to_i, gamma0, gamma1):
    s, e, a, i, _ = state
    infections = s * (beta1 * (i + e) + beta2 * a)
    return (-infections, infections - SIGMA * e, to_a * e - (OMEGA + gamma0) * a,
            to_i * e + OMEGA * a - gamma1 * i, gamma0 * a + gamma1 * i)


def start(exposed, first):
    return [POPULATION - exposed - first.sum(), exposed, *(value + 0 * exposed for value in first)]


def scipy_losses(points, data):
    paths = (odeint(slope, start(point[5], data[0]), np.arange(DAYS), rates(point)) for point in points.T.tolist())
    return np.array([((path[:, 2:] - data) ** 2).sum() for path in paths])


def runge_kutta(state, known, stack):
    h = 1 / STEPS
    k1 = stack(slope(state, 0, *known))
    k2 = stack(slope(state + h / 2 * k1, 0, *known))
    k3 = stack(slope(state + h / 2 * k2, 0, *known))
    k4 = stack(slope(state + h * k3, 0, *known))
    return state + h / 6 * (k1 + 2 * (k2 + k3) + k4)


@jax.jit
def jax_losses(points, data):
    def day(state, observed):
        state = jax.lax.fori_loop(0, STEPS, lambda _, before: runge_kutta(before, rates(points), jnp.stack), state)
        return state, ((state[2:] - observed[:, None]) ** 2).sum(axis=0)

    return jax.lax.scan(day, jnp.stack(start(points[5], data[0])), data[1:])[1].sum(axis=0)


def numpy_losses(points, data):
    state, known = np.array(start(points[5], data[0])), rates(points)
    losses = np.zeros(PARTICLES)
    for observed in data[1:]:
        for _ in range(STEPS):
            state = runge_kutta(state, known, np.array)
        losses += ((state[2:] - observed[:, None]) ** 2).sum(axis=0)
    return losses


def swarm(losses, data):
    random = np.random.default_rng(1)
    upper = np.array([0.5, 0.5, 1, 1, 1, 3 * data[0, :2].sum()])[:, None]
    x, v = upper * random.random((6, PARTICLES)), upper * random.uniform(-1, 1, (6, PARTICLES))
    best, best_loss = x.copy(), losses(x, data)
    fewest = neighbours = PARTICLES // 4
    inertia, failures = 1.1, 0
    for _ in range(ITERATIONS):
        drawn = random.integers(PARTICLES, size=(PARTICLES, neighbours))
        leader = drawn[np.arange(PARTICLES), best_loss[drawn].argmin(axis=1)]
        v = inertia * v + 1.49 * (random.random(x.shape) * (best - x) + random.random(x.shape) * (best[:, leader] - x))
        free = x + v
        x = free.clip(0, upper)
        v[x != free] = 0
        loss = losses(x, data)
        improved, better = np.nanmin(loss) < best_loss.min(), loss < best_loss
        best[:, better], best_loss[better] = x[:, better], loss[better]
        failures = max(0, failures - 1) if improved else failures + 1
        neighbours = fewest if improved else min(PARTICLES, neighbours + fewest)
        inertia = min(1.1, max(0.1, inertia * (2 if failures < 2 else 0.5 if failures > 5 else 1)))
    return f"loss {best_loss.min():.4g}"


def in_jax(data):
    """The solver is compiled, in JAX's single precision, and NumPy moves the particles."""
    return once_compiled(lambda: swarm(lambda points, values: np.array(jax_losses(points, values)), data), 9)


def in_c(inputs):
    program = inputs / "swarm"
    subprocess.run(["gcc", "-O3", "-march=native", "-mprefer-vector-width=512", "-ffast-math",
                    Path(__file__).with_suffix(".c"), "-o", program], check=True)
    seconds, loss = subprocess.check_output([program, inputs / "seir-a.csv"], text=True).split()
    return float(seconds), f"loss {float(loss):.4g}"


def prepare(inputs):
    """Writes a wave like the paper's third stage, with 3% noise."""
    path = odeint(slope, start(100_000, np.array([280_000, 30_000, 170_000])), np.arange(DAYS),
                  rates([0.07, 0.008, 0.87, 0.0545, 0.6]))
    data = (path[:, 2:] * np.random.default_rng(1).lognormal(0, 0.03, (DAYS, 3))).round()
    days = (datetime.date(2022, 4, 18) + datetime.timedelta(day) for day in range(DAYS))
    rows = (f"{day},{a:.0f},{i:.0f},{r:.0f}\n" for day, (a, i, r) in zip(days, data))
    (inputs / "seir-a.csv").write_text("date,A,I,R\n" + "".join(rows))
    return {"swarm": {"C": lambda: in_c(inputs),
                      "JAX": lambda: in_jax(data),
                      "NumPy": lambda: median_seconds(lambda: swarm(numpy_losses, data), 3),
                      "SciPy": lambda: median_seconds(lambda: swarm(scipy_losses, data), 1),
                      **without_vectors("swarm")},
            "swarmAndPolish": {"C": lambda: in_c(inputs)}}
