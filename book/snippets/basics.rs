//! The code on the book's page about Rust. A test compiles and runs it.

// ANCHOR: functions
/// The size after some years of growth at rate r.
pub fn size_after(start: f64, r: f64, years: f64) -> f64 {
    let factor = 1.0 + r;
    start * factor.powf(years)
}
// ANCHOR_END: functions

// ANCHOR: control
pub fn verdict(slope: f64) -> &'static str {
    if slope.abs() < 1.0 { "stable" } else { "not shown to be stable" }
}

pub fn halved(start: f64, steps: usize) -> f64 {
    let mut size = start;
    for _ in 0..steps {
        size /= 2.0; // short for size = size / 2.0
    }
    size
}
// ANCHOR_END: control

// ANCHOR: lists
pub fn total(counts: [f64; 3]) -> f64 {
    counts[0] + counts[1] + counts[2]
}
// ANCHOR_END: lists
