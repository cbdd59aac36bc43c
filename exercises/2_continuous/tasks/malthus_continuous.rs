//! Malthusian growth in continuous time
//!
//! With birth rate b and death rate d per individual, dN/dt = (b − d)N.

/// The size at `time`.
pub fn size_at(start: f64, b: f64, d: f64, time: f64) -> f64 {
    // BEGIN SOLUTION
    start * ((b - d) * time).exp()
    // END SOLUTION
    // hint: Separate the variables: dN/N = (b − d) dt.
    // hint: Integrating gives ln N; undo the logarithm with .exp().
    // mistake: `((b - d) * time).exp()` => `(1.0 + b - d).powf(time)`: (1 + r)^t is for growth in steps.
}

/// The time in which the population halves. Here d > b.
pub fn half_life(b: f64, d: f64) -> f64 {
    // BEGIN SOLUTION
    2.0_f64.ln() / (d - b)
    // END SOLUTION
    // hint: Solve exp((b − d)T) = 1/2.
    // hint: ln(1/2) is −ln 2, and in Rust ln 2 is `2.0_f64.ln()`.
    // mistake: `(d - b)` => `(b - d)`: The sign is wrong: a time is positive.
}
