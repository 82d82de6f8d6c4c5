# Solves the program that Ecos.cs wrote. With no argument, prints the version of the package.
suppressMessages({ library(Matrix); library(ECOSolveR) })
path <- commandArgs(trailingOnly = TRUE)
if (length(path) == 0) {
  writeLines(format(packageVersion("ECOSolveR")))
  quit()
}

input <- file(path, "rb")
read <- function(type) readBin(input, type, readBin(input, "integer"))
read_rows <- function() {
  side <- read("double")
  starts <- read("integer")
  indices <- read("integer")
  values <- read("double")
  matrix <- new("dgCMatrix", p = starts, i = indices, x = values, Dim = c(length(side), length(starts) - 1L))
  list(matrix = matrix, side = side)
}
objective <- setNames(read("double"), c("sign", "constant"))
cost <- read("double")
sizes <- read("integer")
limits <- read_rows()
equalities <- read_rows()
cones <- list(l = sizes[1], q = if (length(sizes) > 1) sizes[-1], e = 0L)

writeLines("solving")
flush(stdout())
start <- Sys.time()
result <- ECOS_csolve(cost, limits$matrix, limits$side, cones, equalities$matrix, equalities$side, control = ecos.control(maxit = 500L))
seconds <- as.double(Sys.time() - start, units = "secs")

# 10 is "close to optimal". Such an answer counts if it agrees with ours.
if (!result$retcodes[["exitFlag"]] %in% c(0, 10)) {
  message(result$infostring)
  quit(status = 1)
}
writeLines(sprintf("%.6f %.17g", seconds, objective[["sign"]] * sum(cost * result$x) + objective[["constant"]]))
