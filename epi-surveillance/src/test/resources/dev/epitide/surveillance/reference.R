# Writes reference.csv with R's surveillance, from the influenza counts that it ships. Run it in this folder.
suppressMessages(library(surveillance))
flu <- read.csv("../../../../../../../examples/data/flu-southern-germany.csv")
flu <- flu[flu$location == "Oberbayern", ]
plain <- sts(flu$cases, frequency = 52)
dated <- sts(flu$cases, epoch = as.Date(flu$date), frequency = 52)
range <- 365:394
usual <- list(range = range, b = 5, w = 3, noPeriods = 10, weightsThreshold = 2.58, pastWeeksNotIncluded = 26,
              pThresholdTrend = 1, alpha = 0.01, limit54 = c(0, 4), thresholdMethod = "nbPlugin", glmWarnings = FALSE)
farrington <- function(counts, ...) farringtonFlexible(counts, modifyList(usual, list(...)))
results <- list(
  usual = farrington(plain),
  dated = farrington(dated, b = 4),
  original = farrington(plain, noPeriods = 1, pastWeeksNotIncluded = 3, weightsThreshold = 1, pThresholdTrend = 0.05, thresholdMethod = "delta"),
  C1 = earsC(plain, list(range = range, method = "C1")),
  C2 = earsC(plain, list(range = range, method = "C2", baseline = 10, minSigma = 1)))
rows <- Map(function(name, result) data.frame(method = name, date = flu$date[range], upper = signif(c(upperbound(result)), 7),
                                              alert = tolower(c(alarms(result)) == 1)), names(results), results)
write.csv(do.call(rbind, rows), "reference.csv", row.names = FALSE, quote = FALSE)
