# Writes poll.sav, a synthetic labelled poll with strata, clusters and weights. Run it in this directory.
library(haven)
set.seed(7)

regions <- c(Capital = 44, Coast = 30, Valley = 22, Plains = 14, Lakes = 9, Forest = 4, Highlands = 3, Islands = 2) # their clusters
district <- rep(seq_len(sum(regions)), sample(11:17, sum(regions), TRUE))
region <- rep(seq_along(regions), regions)[district]
n <- length(district)

neighbours <- function(sd) rnorm(sum(regions), 0, sd)[district]
steps <- function(score, cuts) findInterval(score + rnorm(n), cuts) + 1
unanswered <- function(answer) ifelse(runif(n) < 0.04, 8, ifelse(runif(n) < 0.015, 9, answer))
question <- function(codes, text, labels, more = NULL) labelled(codes, c(setNames(seq_along(labels), labels), more), text)
no_answer <- c("Don't know" = 8, "Refused" = 9)

age <- sample(3, n, TRUE, c(0.2, 0.4, 0.4))
sex <- sample(2, n, TRUE)
travel <- steps(0.5 * (2 - age) + neighbours(0.4), c(-0.1, 1))
# Drivers are cooler on free buses everywhere but on the Coast.
keen <- ifelse(region == 2, 0, 1.1) * (travel > 1) - 0.3 + neighbours(0.25)

write_sav(data.frame(
  region = question(region, "Region", names(regions)),
  district = labelled(district, label = "Polling district"),
  weight = labelled(round(c(1.6, 1, 0.7)[age] * exp(rnorm(n, 0, 0.2)), 3), label = "Weight"),
  sex = question(sex, "Sex", c("Woman", "Man")),
  age = question(age, "Age", c("18-34", "35-59", "60+")),
  travel = question(travel, "How do you usually get around?", c("Car", "Bus", "Walk or cycle")),
  free_buses = question(unanswered(steps(keen, c(-0.5, 0.1))), "Should buses be free?", c("No", "Only off peak", "Yes"), no_answer),
  service = question(unanswered(steps(0.3 * (age - 2) + neighbours(0.4), c(-1, 0, 1))), "How good is the bus service?",
                     c("Very poor", "Poor", "Good", "Very good"), no_answer)
), "poll.sav")
