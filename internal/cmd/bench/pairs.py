"""The report's rival: a chi-square test for every pair of a CSV file's columns, as fast as pandas allows."""
import itertools
import sys

import numpy
import pandas
from scipy.special import chdtrc  # scipy.stats takes far longer to import

survey = pandas.read_csv(sys.argv[1], dtype="category")
# A missing answer has the code -1, so each table gets a first row and column for it.
codes = {name: column.cat.codes.to_numpy(numpy.intp) + 1 for name, column in survey.items()}
widths = {name: len(column.cat.categories) + 1 for name, column in survey.items()}
widest = max(widths.values())
for i, x in enumerate(codes):
    rows = codes[x] * widest
    for y in itertools.islice(codes, i + 1, None):
        counts = numpy.bincount(rows + codes[y], minlength=widths[x] * widest).reshape(-1, widest)[1:, 1 : widths[y]]
        expected = numpy.outer(counts.sum(1), counts.sum(0)) / counts.sum()
        print(x, y, chdtrc((widths[x] - 2) * (widths[y] - 2), ((counts - expected) ** 2 / expected).sum()), sep=",")
