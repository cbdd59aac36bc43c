//! Logistic growth in steps
//!
//! In each step the population changes by rY(1 − Y/K).

/// The size one step after `y`.
pub fn next_size(y: f64, r: f64, k: f64) -> f64 {
    // BEGIN SOLUTION
    y + r * y * (1.0 - y / k)
    // END SOLUTION
    // hint: The formula above is the change.
    // hint: The next size is the present size plus the change.
    // mistake: `y + r` => `r`: That is the change in one step. Add it to the present size.
}

/// The size after `steps` steps. `for _ in 0..steps { … }` repeats something `steps` times.
pub fn size_after(start: f64, r: f64, k: f64, steps: usize) -> f64 {
    // BEGIN SOLUTION
    let mut y = start;
    for _ in 0..steps {
        y = next_size(y, r, k);
    }
    y
    // END SOLUTION
    // hint: There is no formula: each size must be computed from the one before.
    // hint: Begin with `let mut y = start;`, and replace y by next_size(y, r, k) inside the loop.
    // mistake: `0..steps` => `0..=steps`: That is one step too many.
    // mistake: `0..steps` => `1..steps`: That is one step too few.
}
