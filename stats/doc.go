// Package stats computes statistics of categorical data from tables of counts:
// the regularized estimators, tests and association measures of J. Kalina,
// "Bayesian Estimation and Regularization Techniques in Categorical Data
// Analysis", and the classical ones beside them.
//
// # Tables
//
// Every function takes a [Table]. Where direction matters, rows are the outcome
// and columns explain it. Some functions need a shape and return an error on
// any other:
//
//   - binary: 2×1, failures in row 0 and successes in row 1;
//   - 2×2: the same rows, group A in column 0 and group B in column 1;
//   - paired: square, with the same levels in the same order on both axes.
//
// # Survey tables
//
// [NewSurveyTable], [NewClusterTable] and [NewReplicateTable] make survey tables.
// Their shares come from the weights, and every test, interval and residual from
// the table's own sampling variance, on [Table.DesignDF] degrees of freedom. A
// contrast's design effect is its variance over the one that it would have in a
// simple random sample of as many rows. Where that is undefined, a result falls
// back on Kish's effective n and warns. Estimates that shrink, and posteriors,
// take their n from [Table.NEffective].
//
// # Results
//
// An undefined number is NaN, never an infinity, and a result struct explains
// it in its Warning. Errors are for bad arguments and exceeded limits, and
// [errors.Is] tells their kinds apart.
//
// Statistics are accurate to 1e-9 relative (1e-12 absolute near zero) for counts
// up to 10¹⁸, and p-values to 1e-7 relative down to 1e-300. Unless a function
// says otherwise, its cost follows the non-empty cells, not rows × columns.
//
// In formulas, p is a cell's share of the total, r and c are the shares of its
// row and column, and I and J count the non-empty rows and columns.
package stats

// To read the source, start with these files:
//
//   - table.go and margins.go: the sparse table. Its sums are in the extra precision of wide.go.
//   - variance.go: how a statistic gets a variance without knowing the design. sampling.go has
//     the three kinds of sample, and raoscott.go the tests on several degrees of freedom.
//   - lambda.go and target.go: how far an estimate shrinks, and toward what.
//   - spread.go: how a prior learns that from many groups. share_prior.go and
//     association_prior.go fit the two kinds of prior.
//   - continuous.go and discrete.go: the distributions behind the p-values.
//
// Most other files hold one family of statistics. chisquare.go is a typical one.
