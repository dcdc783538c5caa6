# Writes rows.csv: a synthetic sample of 24 clusters, with several ways to describe its design.
set.seed(1)
sizes <- sample(8:22, 24, replace = TRUE)
psu <- rep(1:24, sizes)
n <- length(psu)
by_cluster <- function(sd) rnorm(24, sd = sd)[psu]
three <- function(score) findInterval(score + rlogis(n), c(-0.5, 0.9)) + 1
two <- function(score) as.integer(score + rlogis(n) > 0)

stratum <- rep(1:4, c(4, 5, 7, 8))[psu]
before <- three(by_cluster(0.8))
group <- two(by_cluster(0.6))
agree <- two(by_cluster(0.8) + 0.5 * group - 0.4)
rows <- data.frame(
  id = 1:n, psu, stratum,
  cluster = psu - c(0, 4, 9, 16)[stratum],  # the numbers repeat from stratum to stratum
  pair = (psu + 1) %/% 2,                   # strata of two clusters
  lonely = ifelse(psu == 24, 5, stratum),   # the last cluster is a stratum of its own
  clusters = c(4, 12, 30, 500)[stratum],    # in the population; the first stratum is taken whole
  people = c(100, 200, 1000, 5000)[stratum],
  weight = round(exp(rnorm(n, sd = 0.5)) * 10 * stratum * (1 + group) * (1 + agree / 2), 1),
  before, after = three(before - 1.8 + by_cluster(0.5)), agree, group,
  # A subgroup that misses all of stratum 1, all but one cluster of stratum 2, and two more.
  inside = as.integer(psu > 8 & !psu %in% c(12, 20) & runif(n) < 0.8)
)
rows$sparse <- ifelse(rows$before == 3 & rows$group == 0, 2, rows$before)  # leaves a cell empty
write.csv(rows, "rows.csv", row.names = FALSE, quote = FALSE)
