# The benchmarks in R. Prints lines of: name, median seconds, answers.
# The one argument is lotka_volterra.c, which is compiled in the working folder.

report <- function(name, work, loops) {
  once <- function() {
    started <- Sys.time()
    for (i in seq_len(loops)) work()
    as.numeric(Sys.time() - started, units = "secs") / loops
  }
  cat(name, format(c(median(replicate(7, once())), work()), digits = 17), "\n")
}

if (requireNamespace("deSolve", quietly = TRUE)) {
  library(deSolve)
  rates <- c(1.5, 1, 1, 3)
  in_r <- function(time, state, p) {
    list(c(state[1] * (p[1] - p[2] * state[2]), state[2] * (p[3] * state[1] - p[4])))
  }
  report("desolve_r", function() lsoda(c(1, 1), c(0, 10), in_r, rates, rtol = 1e-8, atol = 1e-8)[2, -1], 100)

  file.copy(commandArgs(trailingOnly = TRUE), ".", overwrite = TRUE)
  if (system2(file.path(R.home("bin"), "R"), "CMD SHLIB lotka_volterra.c", stdout = FALSE) == 0) {
    dyn.load(paste0("lotka_volterra", .Platform$dynlib.ext))
    in_c <- function() {
      lsoda(c(1, 1), c(0, 10), "lotka_volterra", rates, rtol = 1e-8, atol = 1e-8,
            dllname = "lotka_volterra", initfunc = "set_rates")[2, -1]
    }
    report("desolve_c", in_c, 2000)
  }
}

if (nzchar(Sys.getenv("POPDYN_RAT42"))) {
  pasture <- read.csv(Sys.getenv("POPDYN_RAT42"))
  fit <- function() {
    found <- coef(nls(y ~ SSlogis(x, capacity, middle, scale), pasture))
    c(found[["capacity"]], 1 / found[["scale"]])
  }
  report("r_nls", fit, 100)
}
