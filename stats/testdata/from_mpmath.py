"""Write reference values for seeded random and extreme tables.

usage: python3 from_mpmath.py [ROUNDS [SEED]] > mpmath.jsonl
"""
import json
import random
import sys

from mpmath import erfinv, exp, fsum, log, mpf, sqrt

from definitions import Table, entropy, information, margins, ratio
from distributions import beta_interval, binomial_p, chi2_tail, f_tail, fisher_p, normal_p, t_critical, t_p

SHAPES = [(2, 2), (2, 1), (3, 3), (2, 2), (4, 1), (2, 4), (4, 4)]
KINDS = ["small", "sparse", "mixed", "huge", "independent", "symmetric", "tail", "millions", "survey", "uneven survey"]
MAX_LISTED = 10**8  # the largest n whose exact distribution is listed


def random_table(shape, kind):
    def fill(cell):
        return [[cell(i, j) for j in range(shape[1])] for i in range(shape[0])]

    def near(mean, sds):
        return max(0, mean + round(random.gauss(0, sds) * mean**0.5))

    if "survey" in kind:
        counts, spread = fill(lambda i, j: random.choice([0, 1, 3, 8, 20, 50])), 6 * (kind != "survey")
        rows = fill(lambda i, j: [w * random.lognormvariate(0, 1)
                                  for w in [10 ** random.uniform(-spread, spread)] * counts[i][j]])
        return {"counts": counts, "weights": fill(lambda i, j: sum(rows[i][j])),
                "squares": fill(lambda i, j: sum(w * w for w in rows[i][j]))}
    size = 10 ** (3 if kind == "millions" else random.randint(2, 8))
    r, c = ([random.randint(size // 2, 3 * size) for _ in range(k)] for k in shape)
    cell = {
        "small": lambda i, j: random.randint(0, 30),
        "sparse": lambda i, j: random.choice([0, 0, 1, 1, 2, 5]),
        "mixed": lambda i, j: random.choice([0, 1, 7, random.randint(1, 10**9), random.randint(1, 10**18)]),
        "huge": lambda i, j: random.randint(10**17, 10**18),
        "independent": lambda i, j: near(r[i] * c[j], random.choice([0, 1])),
        "symmetric": lambda i, j: near(size**2 * 10 * (1 + i * j), 2),
        "tail": lambda i, j: near(size**2, 18),
        "millions": lambda i, j: near(r[i] * c[j], 5),
    }[kind]
    return {"counts": fill(cell)}


def chi2(statistic, df, corrected=None):
    return [*corrected, f_tail(*corrected)] if corrected else [statistic, df, None, chi2_tail(statistic, df) if df else 1]


def star_test(t, z, lam, estimate, side):
    if z is None:
        return [None, None, lam, estimate, None]
    return [z, lam * z, lam, estimate, t_p(z, t.design_df, side) if t.squares else normal_p(z, side)]


def critical(t, level):
    return t_critical(level, t.design_df) if t.squares else sqrt(2) * erfinv(level)


def fit(t, target):
    statistic, df = t.n * t.pearson(t.target(target)), t.shape[0] - 1
    return chi2(statistic, df, t.corrected(statistic, df, [[int(a == b) for a in t.cells] for b in t.cells]))


def one_column(t, rule, side, level):
    for target in ("uniform", "observed", "custom"):
        yield f"entropy {rule} {target}", [entropy(sum(t.shrunken(rule, target), []))]
    yield "fit uniform", fit(t, "uniform")
    if t.shape != (2, 1):
        return
    yield "fit custom", fit(t, "custom")
    n, f, s, p0 = t.n, t.n * t.r[0], t.n * t.r[1], random.choice([0.5, 0.5, 0.3, 1e-6, 0.999])
    z = (s - n * p0) / sqrt(n * p0 * (1 - mpf(p0)))
    lam, size = t.weight(rule, 1, z * z), t.size(lambda p: p[1][0])
    yield f"sign {rule} {p0} {side}", star_test(t, z * sqrt(size / n), lam, lam * s / n + (1 - lam) * p0, side)
    a, b = random.choice([(1, 1), (0.5, 0.5), (2, 3), (0.1, 40), (1e9, 0.7)])
    up, down = s + a, f + b
    mode = 0 if up <= 1 and up < down else 1 if down <= 1 else (up - 1) / (up + down - 2)
    sd = sqrt(up * down / (up + down + 1)) / (up + down)
    yield f"posterior {a} {b} {level}", [s / n, up / (up + down), mode, sd, *beta_interval(up, down, level)]
    q, n, f, s = critical(t, level), size, size * t.r[0], size * t.r[1]
    yield f"interval wilson {level}", [(s + q * q / 2 + k * q * sqrt(s * f / n + q * q / 4)) / (n + q * q) for k in (-1, 1)]
    if not t.squares:
        yield f"interval exact {level}", [beta_interval(s, f + 1, level)[0] if s else 0, beta_interval(s + 1, f, level)[1] if f else 1]
    if not t.squares and n < MAX_LISTED:
        yield f"binomial {p0} {side}", [binomial_p(t.counts[1][0], int(n), p0, side)]


def two_columns(t, rule):
    for target in ("independence", "uniform", "observed", "custom"):
        q = t.shrunken(rule, target)
        mi = information(q)
        yield f"information {rule} {target}", [mi, ratio(mi, entropy(margins(q)[0])), t.toward("auto", target)]
    yield f"association {rule}", t.association(rule)
    yield "bergsma", [t.bergsma()]
    yield "gk-lambda", [t.gk_lambda()]
    yield "ordinal", t.ordinal()
    yield "residuals", t.residuals()
    if t.df:
        for name, statistic in [("pearson", t.n * t.phi2), ("g", 2 * t.n * information(t.p))]:
            yield name, chi2(statistic, t.df, t.rao_scott(statistic))
    if t.shape[0] == t.shape[1]:
        yield "kappa", [t.kappa(power) for power in range(3)]
        swaps = [[((i, j) == (a, b)) - ((i, j) == (b, a)) for i, j in t.cells] for a, b in t.cells if a < b]
        shifts = [[(i == a) - (j == a) for i, j in t.cells] for a in range(t.shape[0])]
        for name, result, contrasts in [("bowker", t.bowker(), swaps), ("stuart-maxwell", t.stuart_maxwell(), shifts)]:
            yield name, chi2(*result, t.corrected(*result, contrasts))


def two_by_two(t, rule, side, level):
    (a, b), (c, d) = ([t.n * p for p in row] for row in t.p)
    lam, gap = t.toward(rule, "independence"), d / (b + d) - c / (a + c) if t.J == 2 else None
    z = gap * sqrt(t.n * (a + c) * (b + d) / ((a + b) * (c + d))) if t.df else None
    if corrected := z and t.rao_scott(z * z):
        z = z / abs(z) * sqrt(corrected[0])
    yield f"homogeneity {rule} {side}", star_test(t, z, lam, gap and lam * gap, side)
    z = ratio(b - c, sqrt(b + c))
    lam = t.weight(rule, 1, (z or 0) ** 2)
    z = z and z * sqrt(t.size(lambda p: p[0][1] - p[1][0]) / t.n)
    yield f"mcnemar {rule} {side}", star_test(t, z, lam, lam * (b - c) / t.n, side)
    if not t.squares and t.df:
        yield "yates", chi2(t.n * t.pearson(t.e, 1 / (2 * t.n)), 1)
    if not t.squares and t.n < MAX_LISTED:
        yield f"fisher {side}", [fisher_p(t.counts, side)]
        yield f"mcnemar-exact {side}", [binomial_p(t.counts[0][1], t.counts[0][1] + t.counts[1][0], 0.5, side)]
    add = 0 if a * b * c * d else 0.5
    for name, measure, variance in [
        ("odds", lambda a, b, c, d: a * d / (b * c), lambda *cells: fsum(1 / v for v in cells)),
        ("risk", lambda a, b, c, d: d / (b + d) / (c / (a + c)), lambda a, b, c, d: 1 / c - 1 / (a + c) + 1 / d - 1 / (b + d)),
    ]:
        estimate, spread = (f(*(v + add for v in (a, b, c, d))) for f in (measure, variance))
        if t.squares:
            g = t.gradient(lambda p: log(measure(*(t.n * v + add for v in sum(p, [])))))
            # The totals of independent rows do not covary, and what is added varies as Poisson counts.
            spread = fsum(v * v * (t.rows / t.design_df * s / t.total**2 + add / t.n**2) for v, s in zip(g, sum(t.squares, [])))
        factor = exp(critical(t, level) * sqrt(spread))
        if t.J < 2:
            yield f"{name} {add} {level}", [None] * 3
        elif factor < 1e200:
            yield f"{name} {add} {level}", [estimate, estimate / factor, estimate * factor]


def write(table, values):
    def rounded(v):
        return None if v is None else float(f"{float(v):.13g}") if abs(v) > 1e-305 else 0

    print(json.dumps({**table, "want": {k: list(map(rounded, v)) for k, v in values}}, separators=(",", ":")))


def main(rounds=70, seed=1):
    random.seed(seed)
    for k in range(rounds):
        table = random_table(SHAPES[k % len(SHAPES)], KINDS[k % len(KINDS)])
        if sum(sum(table["counts"], [])) < 1 + ("weights" in table):
            continue
        t, rule = Table(**table), random.choice(["1", "0.7", "0", "auto", "auto", "laplace"])
        side, level = random.choice(["two-sided", "two-sided", "greater", "less"]), random.choice([0.95, 0.5, 0.999999])
        values = list(one_column(t, rule, side, level) if t.shape[1] == 1 else two_columns(t, rule))
        write(table, values + list(two_by_two(t, rule, side, level) if t.shape == (2, 2) else []))
    # Degrees of freedom that only tables too large to list would have.
    for df in (2, 99, 10**4, 10**8, 10**12):
        points = [round(df + z * (2 * df) ** 0.5) for z in (-0.5, 0, 1, 6, 35)] + [1300]
        write({}, [(f"chi2-tail {x} {df}", [chi2_tail(x, df)]) for x in points])


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
