"""Write what SciPy, statsmodels and scikit-learn give for seeded random tables.

usage: python3 from_scipy.py [ROUNDS [SEED]] > scipy.jsonl
"""
import json
import sys

import numpy
from scipy import stats
from sklearn.metrics import cohen_kappa_score
from statsmodels.stats.contingency_tables import SquareTable, Table2x2


def chi2(result, df):
    # Not result.pvalue, which statsmodels computes as 1 - CDF.
    return [result.statistic, df, None, stats.chi2.sf(result.statistic, df)]


def values(t):
    k, df = len(t), (len(t) - 1) ** 2
    x, y = (numpy.repeat(index.ravel(), t.ravel()) for index in numpy.indices(t.shape))
    yield "pearson", chi2(stats.chi2_contingency(t, correction=False), df)
    yield "g", chi2(stats.chi2_contingency(t, correction=False, lambda_="log-likelihood"), df)
    v, c = (stats.contingency.association(t, method) for method in ("cramer", "pearson"))
    yield "association 1", [v * (k - 1) ** 0.5, c, v]
    yield "tau-b", [stats.kendalltau(x, y).statistic]
    yield "somers", [stats.somersd(y, x).statistic]
    yield "kappa", [cohen_kappa_score(x, y, weights=w) for w in (None, "linear", "quadratic")]
    yield "bowker", chi2(SquareTable(t).symmetry(), k * (k - 1) // 2)
    yield "stuart-maxwell", chi2(SquareTable(t).homogeneity(), k - 1)
    if k == 2:
        yield "odds 0 0.95", [Table2x2(t).oddsratio, *Table2x2(t).oddsratio_confint()]
        risk = stats.contingency.relative_risk(t[1, 1], t[:, 1].sum(), t[1, 0], t[:, 0].sum())
        yield "risk 0 0.95", [risk.relative_risk, *risk.confidence_interval()]
        for side in ("two-sided", "greater", "less"):
            yield f"fisher {side}", [stats.fisher_exact(t, side)[1]]


def main(rounds=6, seed=1):
    rng = numpy.random.default_rng(seed)
    for i in range(rounds):
        k = (2, 3, 2, 5)[i % 4]
        t = rng.integers(1, rng.choice([8, 40, 200]), (k, k))
        print(json.dumps({"counts": t.tolist(), "want": dict(values(t))}, separators=(",", ":")))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
