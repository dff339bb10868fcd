"""Makes each model's data, and writes SciPy's fit to it and the closed forms into reference.csv. Run it in this folder."""
import datetime

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares
from scipy.special import xlogy

FIRST = datetime.date(2024, 1, 6)
HUMIDITY = (0.008 + 0.005 * np.cos(2 * np.pi * np.arange(40) / 52 + 1)).round(5)
rows = ["model,quantity,source,value"]


def solve(slope, start, times, method="DOP853"):
    """Counts cover the step before their date, so their solutions begin one step before day 0."""
    return solve_ivp(lambda t, x: slope(t, *x), times[[0, -1]], start, method, times, rtol=1e-10, atol=1e-8).y


def measles(beta, amplitude, share, birth=1 / (50 * 365.25)):
    def slope(t, s, e, i, r, _):
        n = s + e + i + r
        force = beta * (1 + amplitude * np.cos(2 * np.pi * t / 365.25)) * i / n
        return (birth * n - (force + birth) * s, force * s - (1 / 8 + birth) * e, 1 / 7 + e / 8 - (1 / 5 + birth) * i,
                i / 5 - birth * r, 1 / 7 + e / 8)
    return {"cases": share * np.diff(solve(slope, [179_000, 600, 400, 2_820_000, 0], 7 * np.arange(-1, 104))[4])}


def malaria(bites):
    def slope(_t, i, v, _):
        infections = bites * 0.2 * (1e4 - i) * v / 1e4
        return infections - i / 50, bites * 0.5 * (2e4 - v) * i / 1e4 - v / 10, infections
    return {"cases": np.diff(solve(slope, [50, 100, 0], 7 * np.arange(-1, 30))[2])}


def erlang(beta, days):
    def slope(_t, s, e1, e2, *i):
        infections, onward = beta * s * sum(i) / 1e4, 3 / days * np.array(i)
        return -infections, infections - e1, e1 - e2, e2 - onward[0], *-np.diff(onward)
    return {"cases": solve(slope, [9_950, 10, 10, 10, 10, 10], np.arange(50))[3:].sum(axis=0)}


def cholera(exposure):
    def slope(_t, s, i, b):
        infections = exposure * s * b / (1e6 + b)
        return -infections, infections - i / 5, 10 * i - b / 3
    return {"cases": -np.diff(solve(slope, [19_980, 20, 600], np.arange(-1, 60))[0])}


def power(beta, exponent):
    def slope(_t, s, i):
        infections = beta * s * i ** exponent / 2e4
        return -infections, infections - i / 10 - min(i / 10, 60)
    return {"cases": -np.diff(solve(slope, [19_980, 20], np.arange(-1, 50))[0])}


def ages(young, old):
    def slope(_t, *x):
        sizes, (s, i) = np.array([25e3, 75e3]), np.reshape(x, (2, 2))
        infections = np.array([young, old]) * s * (np.array([[2, 1], [1 / 3, 1]]) @ (i / sizes))
        return *-infections, *(infections - i / 4)
    return dict(zip(["young", "old"], -np.diff(solve(slope, [24_990, 74_970, 10, 30], np.arange(-1, 50))[:2])))


def lockdown(beta, cut, day, fatality, lag, fullness):
    def slope(t, s, i, first, second, _):
        infections = beta * (1 - cut * (t >= day)) * s * i / 1e6
        return -infections, infections - i / 5, i / 5 - 2 / lag * first, 2 / lag * (first - second), 2 / lag * second
    path = solve(slope, [999_900, 100, *[fullness * 20 * lag / 2] * 2, 0], np.arange(-1, 70))
    return {"cases": -0.4 * np.diff(path[0]), "deaths": fatality * np.diff(path[4])}


def humidity(effect):
    state, counts = [649_950, 50, 350_000, 0], []
    for moisture in HUMIDITY:
        def slope(_t, s, i, r, _):
            infections = (1.1 + 1.2 * np.exp(effect * moisture)) / 4 * s * i / 1e6
            return r / 700 - infections, infections - i / 4, i / 4 - r / 700, infections
        state = solve(slope, [*state[:3], 0], np.array([0, 7]))[:, 1]
        counts.append(0.05 * state[3])
    return {"cases": np.array(counts)}


def commuters(beta):
    def slope(_t, s1, i1, s2, i2):
        one, two = 2 * beta * s1 * i1 / 1e5, 2 * beta * s2 * i2 / 1e5
        return 1e4 * (s2 - s1) - one, 1e4 * (i2 - i1) + one - i1 / 5, 1e4 * (s1 - s2) - two, 1e4 * (i1 - i2) + two - i2 / 5
    return {"cases": -np.diff(solve(slope, [49_950, 50, 50_000, 0], np.arange(-1, 40), "Radau")[[0, 2]].sum(axis=0))}


def transmission(day):
    return 0.4 + 0.12 * np.cos(day / 14)


def drift():
    def slope(t, s, e, i, _):
        infections = transmission(t) * s * i / 1e7
        return -infections, infections - e / 2, e / 2 - i / 3, e / 2
    return {"cases": np.diff(solve(slope, [9_995_000, 2_200, 2_800, 0], np.arange(-1, 91))[3])}


def fit(model, population, step, truth, closed_forms=lambda *best: {}, **covariates):
    random = np.random.default_rng(1)
    data = {name: random.poisson(mean) for name, mean in model(*truth.values()).items()}
    columns = {**data, **covariates}
    with open(f"{model.__name__}.csv", "w") as file:
        print("date", *columns, "population", sep=",", file=file)
        for index, values in enumerate(zip(*columns.values())):
            print(FIRST + datetime.timedelta(step * index), *values, population, sep=",", file=file)

    def residuals(point):
        mean, counts = (np.concatenate(list(series.values())) for series in (model(*point), data))
        return np.sign(counts - mean) * np.sqrt(2 * (xlogy(counts, counts / mean) - counts + mean).clip(0))

    start = np.array(list(truth.values()))
    best = least_squares(residuals, start, x_scale=abs(start), diff_step=1e-5).x if truth else []
    rows.extend(f"{model.__name__},{name},SciPy,{value:.6g}" for name, value in zip(truth, best) if name != "fullness")
    rows.extend(f"{model.__name__},{name},closed form,{value:.6g}" for name, value in closed_forms(*best).items())


MU = 1 / (50 * 365.25)
fit(measles, 3_000_000, 7, {"beta": 3.4, "amplitude": 0.1, "share": 0.5}, lambda beta, amplitude, _: {
    "R0": beta * (1 + amplitude * np.cos(2 * np.pi * 7 / 365.25)) / (1 + 8 * MU) / (1 / 5 + MU)})
fit(malaria, 10_000, 7, {"bites": 0.25}, lambda bites: {"R0": np.sqrt(2 * bites ** 2 * 0.2 * 0.5 * 50 * 10)})
fit(erlang, 10_000, 1, {"beta": 0.6, "days": 4}, lambda beta, days: {"R0": beta * days})
fit(cholera, 20_000, 1, {"exposure": 1}, lambda exposure: {"R0": exposure * 2e4 * 10 * 3 * 5 / 1e6})
fit(power, 20_000, 1, {"beta": 0.7, "exponent": 0.9})
fit(ages, 100_000, 1, {"beta[young]": 0.2, "beta[old]": 0.3}, lambda young, old: {
    "R0": max(np.linalg.eigvals(4 * np.array([[2 * young, young], [old / 3, old]])))})
fit(lockdown, 1_000_000, 1, {"beta": 0.4, "cut": 0.6, "day": 24.5, "fatality": 0.02, "lag": 9, "fullness": 1})
fit(humidity, 1_000_000, 7, {"effect": -120}, humidity=HUMIDITY)
fit(commuters, 100_000, 1, {"beta": 0.45}, lambda beta: {"R0": 5 * beta})
fit(drift, 10_000_000, 1, {}, lambda: {
    f"beta on {FIRST + datetime.timedelta(day)}": transmission(day - 0.5) for day in (20, 41, 62, 83)})
with open("reference.csv", "w") as out:
    print(*rows, sep="\n", file=out)
