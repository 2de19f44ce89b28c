# Needs the R package surveillance.
# Times farringtonFlexible on a table's cases from its 62nd month on. Prints the median milliseconds, then each month's upper bound.
suppressMessages(library(surveillance))
cases <- read.csv(commandArgs(TRUE)[1])$cases
series <- sts(observed = cases, frequency = 12, start = c(2000, 1))
control <- list(range = 62:length(cases), b = 5, w = 1, noPeriods = 4, pastWeeksNotIncluded = 6, reweight = TRUE, weightsThreshold = 2.58,
                trend = TRUE, pThresholdTrend = 1, thresholdMethod = "nbPlugin", alpha = 0.01, limit54 = c(0, 1))
bounds <- upperbound(farringtonFlexible(series, control))
times <- replicate(5, system.time(farringtonFlexible(series, control))[["elapsed"]])
cat(1000 * median(times), bounds, "\n")
