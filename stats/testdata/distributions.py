"""Tail probabilities in high precision, by plain summation and quadrature."""
from mpmath import erfc, exp, fsum, log, log1p, loggamma, mp, mpf, sqrt
from numpy.polynomial.legendre import leggauss

NODES = [(mpf(x + 1) / 2, mpf(w) / 2) for x, w in zip(*leggauss(12))]


def normal_p(z, alternative):
    return {"greater": erfc(z / sqrt(2)) / 2, "less": erfc(-z / sqrt(2)) / 2, "two-sided": erfc(abs(z) / sqrt(2))}[alternative]


def integral(log_density, slope, curvature, t, direction):
    """Integrate a log-concave density from t away from its mode."""
    total = 0
    while True:
        width = 2 / (1 + abs(slope(t)) + sqrt(curvature(t)))
        piece = width * fsum(w * exp(log_density(t + direction * width * x)) for x, w in NODES)
        total, t = total + piece, t + direction * width
        if piece < 1e-17 * total:
            return total


@mp.workdps(50)
def chi2_tail(x, df):
    """Integrate the gamma density on the log scale."""
    if x < 1e-40:
        return 1
    a, t = mpf(df) / 2, log(mpf(x) / 2)
    scale, above = loggamma(a), x > df
    if x > 1e4 + 2 * df:
        return 0
    area = integral(lambda u: a * u - exp(u) - scale, lambda u: a - exp(u), exp, t, 1 if above else -1)
    return area if above else 1 - area


class LogitBeta:
    """The law of log(X/(1-X)) where X is Beta(a, b)."""

    def __init__(self, a, b):
        self.a, self.b, self.mode = mpf(a), mpf(b), log(mpf(a) / b)
        self.scale = loggamma(self.a) + loggamma(self.b) - loggamma(self.a + self.b)

    def log_density(self, t):
        return self.a * t - (self.a + self.b) * log1p(exp(t)) - self.scale

    def slope(self, t):
        return self.a - (self.a + self.b) / (1 + exp(-t))

    def curvature(self, t):
        return (self.a + self.b) / (2 + exp(t) + exp(-t))

    @mp.workdps(50)
    def cdf(self, t):
        area = integral(self.log_density, self.slope, self.curvature, t, -1 if t < self.mode else 1)
        return area if t < self.mode else 1 - area

    def quantile(self, p):
        t = self.mode
        while True:
            area = self.cdf(t)
            step = log(p / area) * area / exp(self.log_density(t))
            t += step
            if abs(step) < 1e-12:
                return t


def beta_interval(a, b, level):
    tail = (1 - mpf(level)) / 2
    return [1 / (1 + exp(-LogitBeta(a, b).quantile(tail))), 1 / (1 + exp(LogitBeta(b, a).quantile(tail)))]


def f_tail(f, df, df2):
    return LogitBeta(df2 / 2, df / 2).cdf(log(df2 / (f * df))) if f > 1e-40 else 1


def t_p(t, df, alternative):
    both = f_tail(t * t, 1, df) if t else 1
    if alternative == "two-sided":
        return both
    return both / 2 if (t > 0) == (alternative == "greater") else 1 - both / 2


def t_critical(level, df):
    return sqrt(df * exp(-LogitBeta(df / 2, mpf(1) / 2).quantile(1 - mpf(level))))


@mp.workdps(30)
def exact_p(lo, hi, start, next_over_this, seen, alternative):
    """List a unimodal law outward from start until it is under 1e-330, and sum it."""
    mass, floor = {start: mpf(1)}, mpf(10) ** -330
    k = start
    while k < hi and mass[k] > floor:
        mass[k + 1], k = mass[k] * next_over_this(k), k + 1
    k = start
    while k > lo and mass[k] > floor:
        mass[k - 1], k = mass[k] / next_over_this(k - 1), k - 1
    tie = mass.get(seen, 0) * (1 + mpf("1e-7"))
    counts = {"greater": lambda k: k >= seen, "less": lambda k: k <= seen, "two-sided": lambda k: mass[k] <= tie}[alternative]
    return fsum(mass[k] for k in mass if counts(k)) / fsum(mass.values())


def binomial_p(s, n, p, alternative):
    odds = mpf(p) / (1 - mpf(p))
    return exact_p(0, n, int(n * p), lambda k: odds * (n - k) / (k + 1), s, alternative)


def fisher_p(counts, alternative):
    (a, b), (c, d) = counts
    n, row, col = a + b + c + d, c + d, b + d
    step = lambda k: mpf((row - k) * (col - k)) / ((k + 1) * (n - row - col + k + 1))
    return exact_p(max(0, row + col - n), min(row, col), row * col // n, step, d, alternative)
