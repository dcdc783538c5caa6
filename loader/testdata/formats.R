# Writes the synthetic files readstata13_*.dta, haven_*.xpt and labels.sav.
library(haven)

stata <- data.frame(
  id = c(1L, NA, -70000L),
  weight = c(0.5, NA, -1234.5678),
  town = c("Bern", "", "Oslo"),
  vote = factor(c("yes", NA, "no")),
  day = as.Date(c("2024-02-29", NA, "1959-12-31"))
)
attr(stata, "var.labels") <- c("", "", "", "Will you vote?", "")
for (format in c(110, 111, 113, 120, 121)) {
  readstata13::save.dta13(stata, sprintf("readstata13_%d.dta", format), version = format)
}

sas <- tibble::tibble(
  id = c(1, 0, -70000),
  weight = labelled(c(0.1, NA, -1234.5678), label = "Weight"),
  town = c("Zürich", "", "007"),
  vote = c(2, tagged_na("A"), tagged_na("Z")),
  day = as.Date(c("2024-02-29", NA, "1959-12-31")),
  moment = as.POSIXct(c("2024-02-29 13:14:15", NA, "1960-01-01 00:00:00"), tz = "UTC"),
  clock = hms::hms(c(3723, NA, 0))
)
write_xpt(sas, "haven_5.xpt", version = 5, name = "SURVEY")
names(sas)[2] <- "weight_of_the_interview"
attr(sas[[2]], "label") <- "The weight of the interview, after raking to the census"
write_xpt(sas, "haven_8.xpt", version = 8, name = "SURVEY")

agree <- c(Agree = 1, Disagree = 2)
write_sav(tibble::tibble(
  before = labelled(c(1, 2, 2, 7), agree),
  after = labelled(c(1, 2, 1, 1), agree),
  score = labelled(c(1, 11, 10, 1), setNames(1:11, 0:10)),
  party = labelled(c(1, 2, 8, 9), c(Left = 1, Right = 2, "Don't know" = 8, "(VOL) Refused" = 9))
), "labels.sav")
