"""The statistics by their textbook formulas, on dense tables, in 120-digit arithmetic.

Nothing here is arranged to save time or digits, so it shares no derivation with
the Go code. None stands for an undefined result.
"""
from itertools import product

import numpy
from mpmath import fsum, log, matrix, mp, mpf, sqrt

mp.dps = 120


def ratio(a, b):
    return a / b if b else None


def margins(p):
    return [fsum(row) for row in p], [fsum(col) for col in zip(*p)]


def entropy(shares):
    live = [q for q in shares if q]
    return -fsum(q * log(q) for q in live) if len(live) > 1 else 0


def information(p):
    r, c = margins(p)
    return entropy(r) + entropy(c) - entropy(sum(p, []))


class Table:
    def __init__(self, counts, weights=None, squares=None):
        self.counts, self.squares = counts, squares
        self.shape = len(counts), len(counts[0])
        self.cells = list(product(*map(range, self.shape)))
        self.total = fsum(sum(weights or counts, []))
        self.p = [[m / self.total for m in row] for row in weights or counts]
        self.n = self.total**2 / fsum(sum(squares, [])) if weights else self.total
        self.rows = mpf(sum(sum(counts, [])))
        self.design_df = self.rows - 1 if weights else None
        self.r, self.c = margins(self.p)
        self.I, self.J = sum(map(bool, self.r)), sum(map(bool, self.c))
        self.df = (self.I - 1) * (self.J - 1)
        self.e = [[r * c for c in self.c] for r in self.r]
        self.phi2 = self.pearson(self.e)

    def pearson(self, e, slack=0):
        return fsum(max(abs(self.p[i][j] - e[i][j]) - slack, 0) ** 2 / e[i][j] for i, j in self.cells if e[i][j])

    def target(self, name):
        if name == "independence":
            return self.e
        t = [[0] * self.shape[1] for _ in self.r]
        for k, (i, j) in enumerate(self.cells):
            t[i][j] = {"uniform": 1, "observed": int(self.p[i][j] > 0), "custom": (k + 1) % 4}[name]
        total = fsum(sum(t, []))
        return [[v / total for v in row] for row in t]

    def weight(self, rule, noise, distance):
        """Return lambda. The automatic rule is 1 - noise/distance."""
        if rule == "laplace":
            return self.n / (self.n + 2)
        if rule != "auto":
            return mpf(float(rule))
        return max(1 - noise / distance, 0) if distance and self.n > 1 + 1e-14 else 0

    def toward(self, rule, name):
        if name == "independence":
            return self.weight(rule, self.df, (self.n - 1) * self.phi2 if self.df else 0)
        t = self.target(name)
        distance = fsum((self.p[i][j] - t[i][j]) ** 2 for i, j in self.cells)
        return self.weight(rule, 1 - fsum(v**2 for v in sum(self.p, [])), (self.n - 1) * distance)

    def shrunken(self, rule, name):
        lam, t = self.toward(rule, name), self.target(name)
        return [[lam * p + (1 - lam) * v for p, v in zip(*rows)] for rows in zip(self.p, t)]

    def association(self, rule):
        if not self.df:
            return [None] * 3
        star = self.toward(rule, "independence") ** 2 * self.phi2
        return [sqrt(star), sqrt(star / (star + 1)), sqrt(star / (min(self.I, self.J) - 1))]

    def bergsma(self):
        if not self.df:
            return None
        room = min(k - (k - 1) ** 2 / (self.n - 1) for k in (self.I, self.J)) - 1
        return sqrt(max(self.phi2 - self.df / (self.n - 1), 0) / room) if room > 1e-14 else None

    def gk_lambda(self):
        return (fsum(map(max, zip(*self.p))) - max(self.r)) / (1 - max(self.r)) if self.I > 1 else None

    def ordinal(self):
        pairs = [(i - k, j - m, self.p[i][j] * self.p[k][m]) for (i, j), (k, m) in product(self.cells, repeat=2)]
        net = fsum(w * int(numpy.sign(dx * dy)) for dx, dy, w in pairs)
        on_x, on_y = fsum(w for dx, _, w in pairs if dx), fsum(w for _, dy, w in pairs if dy)
        on_both = fsum(w for dx, dy, w in pairs if dx and dy)
        return [ratio(net, on_both), ratio(net, sqrt(on_x * on_y)), ratio(net, on_y)]

    def kappa(self, power):
        seen, chance = (fsum(abs(i - j) ** power * t[i][j] for i, j in self.cells if i != j) for t in (self.p, self.e))
        return ratio(chance - seen, chance)

    def residuals(self):
        def size(i, j):
            return self.size(lambda p: p[i][j] - margins(p)[0][i] * margins(p)[1][j])

        return [sqrt(size(i, j)) * (self.p[i][j] - e) / sqrt(e * (1 - self.r[i]) * (1 - self.c[j])) if e and self.df else None
                for i, j in self.cells for e in [self.e[i][j]]]

    def bowker(self):
        pairs = [(self.p[i][j], self.p[j][i]) for i, j in self.cells if i < j and self.p[i][j] + self.p[j][i]]
        return self.n * fsum((a - b) ** 2 / (a + b) for a, b in pairs), len(pairs)

    def stuart_maxwell(self):
        links = numpy.array(self.p) + numpy.array(self.p).T
        linked = (links > 0).astype(int)
        rank = numpy.linalg.matrix_rank(numpy.diag(linked.sum(0)) - linked)
        # A vanishing ridge gives the generalized inverse, as d is in the range of V.
        v = matrix((numpy.diag(links.sum(0) + mpf(10) ** -60) - links).tolist())
        d = matrix(self.r) - matrix(self.c)
        return self.n * (d.T * v**-1 * d)[0], int(rank)

    def covariances(self, cells):
        """Return the covariance of the cells' shares, and that of a simple random sample."""
        n, (p, s) = self.rows, (matrix([t[i][j] for i, j in cells]) for t in (self.p, self.squares))
        return (n / (n - 1) * (mp.diag(s) - p * s.T - s * p.T + p * p.T * fsum(s)) / self.total**2, (mp.diag(p) - p * p.T) / n)

    def gradient(self, figure):
        """Differentiate a function of the shares numerically."""
        step = mpf(10) ** -45

        def moved(cell, by):
            return figure([[v + by * ((i, j) == cell) for j, v in enumerate(row)] for i, row in enumerate(self.p)])

        return matrix([(moved(cell, step) - moved(cell, -step)) / (2 * step) for cell in self.cells])

    def size(self, figure):
        """Return the rows over the figure's design effect, or Kish's n where there is none."""
        if not self.squares:
            return self.n
        g = self.gradient(figure)
        design, simple = ((g.T * v * g)[0] for v in self.covariances(self.cells))
        return self.rows * simple / design if min(design, simple) > 1e-60 else self.n

    def corrected(self, statistic, df, contrasts):
        """Return F, df and df2 for a statistic on n observations, given rows of contrasts over the cells."""
        if not self.squares or not df:
            return None
        c = matrix(contrasts)
        design, simple = (c * v * c.T for v in self.covariances(self.cells))
        # A vanishing ridge gives the generalized inverse.
        inverse = (simple + mp.eye(c.rows) * mpf(10) ** -70) ** -1
        delta = inverse * design
        trace, trace2, rank = (fsum(m[k, k] for k in range(c.rows)) for m in (delta, delta * delta, inverse * simple))
        if rank < 0.5:
            return None
        df1 = trace**2 / trace2 * df / rank
        return statistic / self.n * self.rows / (trace / rank * df), df1, df1 * self.design_df

    def rao_scott(self, statistic):
        """Return F, df and df2 for a test of independence, or None where the correction does not exist."""
        if not self.squares:
            return None
        cells = [(i, j) for i, j in self.cells if self.e[i][j]]
        i0, j0 = cells[0]
        basis = [[((i == a) - (i == i0)) * ((j == b) - (j == j0)) for a, b in cells if a != i0 and b != j0] for i, j in cells]
        if numpy.linalg.matrix_rank([row for row, (i, j) in zip(basis, cells) if self.p[i][j]]) < self.df:
            return None
        n, p, v = self.rows, [self.p[i][j] for i, j in cells], self.covariances(cells)[0]
        c = matrix(basis)
        dc = mp.diag([1 / x if x else 0 for x in p]) * c
        delta = n * (c.T * dc) ** -1 * (dc.T * v * dc)
        trace, trace2 = (fsum(m[k, k] for k in range(self.df)) for m in (delta, delta * delta))
        return (statistic / self.n * n / trace, trace**2 / trace2, trace**2 / trace2 * (n - 1)) if trace > 1e-60 else None
