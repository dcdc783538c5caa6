# What each function should give on a design. Every variance comes from the survey package. Where
# it has no such test, the textbook formula is applied to its covariance with dense matrices.

rows_of <- function(design) nrow(design$variables)
is_replicated <- function(design) inherits(design, "svyrep.design")

# The design with the indicators c1, c2, … of a table's cells, row by row.
with_cells <- function(design, x, y = NULL) {
  v <- design$variables
  cell <- if (is.null(y)) factor(v[[x]]) else interaction(v[[y]], v[[x]])
  names <- paste0("c", seq_len(nlevels(cell)))
  design$variables[names] <- outer(as.integer(cell), seq_along(names), "==") + 0
  list(design = design, names = names, cells = reformulate(names), cols = if (is.null(y)) 1 else length(unique(v[[y]])))
}

# The estimate and variance of an expression in the cell totals.
figure <- function(tab, text) {
  expression <- str2lang(text)
  result <- if (is_replicated(tab$design)) {
    withReplicates(tab$design, function(w, data) eval(expression, as.list(colSums(w * data[tab$names]))))
  } else {
    svycontrast(svytotal(tab$cells, tab$design), expression)
  }
  list(value = as.numeric(coef(result)), variance = as.numeric(SE(result))^2)
}
sum_of <- function(names) paste0("(", paste(names, collapse = "+"), ")")
shares_of <- function(tab) as.numeric(coef(svymean(tab$cells, tab$design)))
grid_of <- function(tab) matrix(shares_of(tab), ncol = tab$cols, byrow = TRUE)
multinomial <- function(tab) (diag(shares_of(tab)) - tcrossprod(shares_of(tab))) / rows_of(tab$design)

f_test <- function(f, df, design) list(statistic = f, df = df, df2 = df * degf(design), p_value = pf(f, df, df * degf(design), lower.tail = FALSE))
t_test <- function(z, design) list(statistic = z, p_value = 2 * pt(-abs(z), degf(design)))

# The design effects of the contrasts in the rows of C.
delta <- function(tab, C) solve(C %*% multinomial(tab) %*% t(C), C %*% vcov(svymean(tab$cells, tab$design)) %*% t(C))
second_order <- function(tab, statistic, C) {
  d <- delta(tab, C)
  f_test(statistic / sum(diag(d)), sum(diag(d))^2 / sum(diag(d %*% d)), tab$design)
}

independence <- function(design, x, y, kish) {
  p <- grid_of(with_cells(design, x, y))
  n <- rows_of(design)
  expected <- outer(rowSums(p), colSums(p))
  test <- suppressWarnings(svychisq(reformulate(c(x, y)), design, statistic = "F"))
  f <- as.numeric(test$statistic)
  trace <- n * sum((p - expected)^2 / expected) / f
  w <- weights(design, "sampling")
  size <- if (kish) sum(w)^2 / sum(w^2) else min(n, n * prod(dim(p) - 1) / trace)
  list(
    chi2 = list(statistic = f, df = test$parameter[[1]], df2 = test$parameter[[2]], p_value = as.numeric(test$p.value), n_effective = size),
    phi2 = sum((p - expected)^2 / expected),
    g = f_test(2 * n * sum(p * log(p / expected), na.rm = TRUE) / trace, test$parameter[[1]], design),
    homogeneity = t_test(sign(p[2, 2] - expected[2, 2]) * sqrt(f), design)
  )
}

goodness_of_fit <- function(tab, target, kish) {
  n <- rows_of(tab$design)
  C <- diag(length(target))[-1, ]
  size <- if (!kish) list(n_effective = min(n, n / mean(diag(delta(tab, C)))))
  c(second_order(tab, n * sum((shares_of(tab) - target)^2 / target), C), size)
}

# One contrast of the shares: its classical z over the root of its design effect.
corrected_z <- function(tab, z, contrast) t_test(z / sqrt(drop(delta(tab, rbind(contrast)))), tab$design)
sign_test <- function(tab, p0) corrected_z(tab, (shares_of(tab)[2] - p0) * sqrt(rows_of(tab$design) / p0 / (1 - p0)), c(0, 1))
mcnemar <- function(tab, correction) {
  n <- shares_of(tab) * rows_of(tab$design)
  corrected_z(tab, sign(n[2] - n[3]) * max(abs(n[2] - n[3]) - correction, 0) / sqrt(n[2] + n[3]), c(0, 1, -1, 0))
}

# Bowker's and Stuart and Maxwell's statistics are both dᵀV⁻¹d, with V under the null hypothesis.
paired <- function(tab, C) {
  p <- shares_of(tab)
  d <- C %*% p
  second_order(tab, rows_of(tab$design) * drop(t(d) %*% solve(C %*% diag(p) %*% t(C), d)), C)
}
row_of <- rep(1:3, each = 3)
col_of <- rep(1:3, 3)
bowker <- function(tab) paired(tab, t(apply(combn(3, 2), 2, function(k) (row_of == k[1] & col_of == k[2]) - (row_of == k[2] & col_of == k[1]))))
stuart_maxwell <- function(tab) paired(tab, t(sapply(1:2, function(k) (row_of == k) - (col_of == k))))

ratio <- function(tab, text, level = 0.95) {
  f <- figure(tab, paste0("log(", text, ")"))
  reach <- qt((1 + level) / 2, degf(tab$design)) * sqrt(f$variance)
  list(estimate = exp(f$value), lower = exp(f$value - reach), upper = exp(f$value + reach))
}

wilson <- function(p, variance, design) {
  n <- p * (1 - p) / variance
  t <- qt(0.975, degf(design))
  reach <- t * sqrt(variance + t^2 / 4 / n^2)
  list(lower = (p + t^2 / 2 / n - reach) / (1 + t^2 / n), upper = (p + t^2 / 2 / n + reach) / (1 + t^2 / n))
}
proportion <- function(design, method) {
  if (method == "wilson") {
    m <- svymean(~agree, design)
    return(c(list(estimate = coef(m)[[1]]), wilson(coef(m)[[1]], vcov(m)[1], design)))
  }
  p <- svyciprop(~agree, design, method = method)
  list(estimate = as.numeric(p), lower = attr(p, "ci")[[1]], upper = attr(p, "ci")[[2]])
}

# Applies f to each cell, with the cells of its row and of its column, and joins the results by field.
each_cell <- function(tab, f) {
  k <- seq_along(tab$names) - 1
  results <- lapply(k, function(i) unlist(f(i + 1, k %/% tab$cols == i %/% tab$cols, k %% tab$cols == i %% tab$cols)))
  as.list(as.data.frame(do.call(rbind, results)))
}

shares <- function(tab, within) each_cell(tab, function(k, row, col) {
  base <- tab$names[switch(within, x = row, y = col, all = TRUE)]
  f <- figure(tab, paste(tab$names[k], "/", sum_of(base)))
  v <- tab$design$variables
  c(list(count = sum(v[tab$names[k]]), total = figure(tab, tab$names[k])$value, base = sum(v[base]), share = f$value, se = sqrt(f$variance),
         deff = f$variance / (f$value * (1 - f$value) / sum(v[base]))), wilson(f$value, f$variance, tab$design))
})

adjusted_residuals <- function(tab) each_cell(tab, function(k, row, col) {
  all <- sum_of(tab$names)
  f <- figure(tab, paste0(tab$names[k], "/", all, "-", sum_of(tab$names[row]), "*", sum_of(tab$names[col]), "/", all, "^2"))
  p <- shares_of(tab)
  r <- sum(p[row])
  c <- sum(p[col])
  slope <- (seq_along(p) == k) - row * c - col * r
  deff <- f$variance / drop(slope %*% multinomial(tab) %*% slope)
  list(residual = f$value * sqrt(rows_of(tab$design) / (r * c * (1 - r) * (1 - c)) / deff))
})

# The value of a function of the matrix of shares, its variance, and its design effect.
matrix_figure <- function(tab, f) {
  as_grid <- function(totals) matrix(totals, ncol = tab$cols, byrow = TRUE)
  totals <- svytotal(tab$cells, tab$design)
  grid <- as_grid(coef(totals))
  slope <- c(t(matrix(gradient(f, grid), nrow(grid))))
  variance <- if (is_replicated(tab$design)) {
    as.numeric(SE(withReplicates(tab$design, function(w, data) f(prop.table(as_grid(colSums(w * data[tab$names])))))))^2
  } else drop(slope %*% vcov(totals) %*% slope)
  list(value = f(prop.table(grid)), variance = variance, deff = variance / drop(slope %*% multinomial(tab) %*% slope * sum(grid)^2))
}

association <- function(tab, measure) {
  f <- matrix_figure(tab, measures[[measure]])
  list(estimate = f$value, se = sqrt(f$variance), upper = min(1, f$value + qt(0.975, degf(tab$design)) * sqrt(f$variance)))
}

concordance_p <- function(tab) with(matrix_figure(tab, excess), t_test(value / sqrt(variance), tab$design)["p_value"])

trend <- function(tab) {
  p <- grid_of(tab)
  x <- seq_len(nrow(p))
  y <- seq_len(ncol(p))
  f_test((rows_of(tab$design) - 1) * correlation(p, x, y)^2 / matrix_figure(tab, function(q) covariance(q, x, y))$deff, 1, tab$design)
}

# Newcombe's interval, with the correlation of the two rates as in Zou and Donner (2008).
risk_difference <- function(tab) {
  a <- figure(tab, "c3 / (c1 + c3)")
  b <- figure(tab, "c4 / (c2 + c4)")
  d <- figure(tab, "c4 / (c2 + c4) - c3 / (c1 + c3)")
  rho <- max(-1, min(1, (a$variance + b$variance - d$variance) / 2 / sqrt(a$variance * b$variance)))
  reach <- function(x, y) sqrt(x^2 + y^2 - 2 * rho * x * y)
  wa <- wilson(a$value, a$variance, tab$design)
  wb <- wilson(b$value, b$variance, tab$design)
  list(estimate = d$value, lower = d$value - reach(b$value - wb$lower, wa$upper - a$value), upper = d$value + reach(wb$upper - b$value, a$value - wa$lower))
}
