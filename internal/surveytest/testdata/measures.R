# The measures of association by their textbook definitions, as functions of a matrix of cell totals.
# They take complex numbers, so that a tiny imaginary step gives a derivative to full precision.

pairs <- function(p, sign) {
  order <- outer(c(row(p)), c(row(p)), "-") * outer(c(col(p)), c(col(p)), "-")
  sum(outer(c(p), c(p))[sign * order > 0])
}
excess <- function(p) pairs(p, 1) - pairs(p, -1)
untied <- function(shares) 1 - sum(shares^2)
entropy <- function(p) -sum((p * log(p))[p != 0])
information <- function(p) entropy(rowSums(p)) + entropy(colSums(p)) - entropy(p)
largest <- function(v) v[which.max(Re(v))]
covariance <- function(p, x, y) sum(p * outer(x - sum(rowSums(p) * x), y - sum(colSums(p) * y)))
correlation <- function(p, x, y) covariance(p, x, y) / sqrt(covariance(diag(rowSums(p)), x, x) * covariance(diag(colSums(p)), y, y))
ridits <- function(shares) cumsum(shares) - shares / 2
kappa_with <- function(power) function(p) {
  w <- abs(row(p) - col(p))^power * (row(p) != col(p))
  1 - sum(w * p) / sum(w * outer(rowSums(p), colSums(p)))
}

measures <- list(
  gamma = function(p) excess(p) / (pairs(p, 1) + pairs(p, -1)),
  tau_b = function(p) excess(p) / sqrt(untied(rowSums(p)) * untied(colSums(p))),
  tau_c = function(p) excess(p) * min(dim(p)) / (min(dim(p)) - 1),
  somers_d = function(p) excess(p) / untied(colSums(p)),
  spearman = function(p) correlation(p, ridits(rowSums(p)), ridits(colSums(p))),
  kappa = kappa_with(0),
  gk_lambda = function(p) (sum(apply(p, 2, largest)) - largest(rowSums(p))) / (1 - largest(rowSums(p))),
  gk_tau = function(p) 1 - sum(colSums(p) * apply(p, 2, function(v) untied(v / sum(v)))) / untied(rowSums(p)),
  uncertainty = function(p) information(p) / entropy(rowSums(p)),
  mi = information
)

# The gradient of a measure with respect to the totals. An empty cell has no variance, so its entry is left 0.
gradient <- function(f, totals) sapply(seq_along(totals), function(k) {
  if (totals[k] == 0) return(0)
  moved <- totals + 1e-30i * (seq_along(totals) == k)
  Im(f(moved / sum(moved))) / 1e-30
})

v_bounds <- function(chi2, n, shape, level = 0.95) {
  df <- prod(shape - 1)
  bound <- function(p) if (pchisq(chi2, df) <= p) 0 else uniroot(function(ncp) pchisq(chi2, df, ncp) - p, c(0, 3 * chi2 + 50), tol = 1e-13)$root
  list(lower = sqrt(bound((1 + level) / 2) / n / (min(shape) - 1)), upper = min(1, sqrt(bound((1 - level) / 2) / n / (min(shape) - 1))))
}
