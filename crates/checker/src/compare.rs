//! Comparing two values as Rust prints them: numbers to a tolerance, and the rest exactly.

/// The relative difference allowed, which forgives rounding and nothing else.
const TOLERANCE: f64 = 1e-6;

fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(['[', ']', '(', ')', ',']).flat_map(|piece| {
        let (word, mark) = piece.split_at(piece.trim_end_matches(['[', ']', '(', ')', ',']).len());
        [word.trim(), mark]
    })
}

pub(crate) fn agree(expected: &str, returned: &str) -> bool {
    let numbers = pieces(expected).filter_map(|piece| piece.parse::<f64>().ok());
    // An expected zero is met by anything negligible beside the other numbers.
    let negligible = 1e-12 * numbers.fold(1.0, |largest: f64, x| largest.max(x.abs()));
    let same = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) if a.is_finite() => (a - b).abs() <= TOLERANCE * a.abs() + negligible,
        _ => a == b,
    };
    pieces(expected).count() == pieces(returned).count()
        && pieces(expected).zip(pieces(returned)).all(same)
}

pub(crate) fn is_finite(value: &str) -> bool {
    pieces(value).filter_map(|piece| piece.parse::<f64>().ok()).all(f64::is_finite)
}

/// The value with its numbers cut to eight digits, which is enough to show any failure.
pub(crate) fn readable(value: &str) -> String {
    let shorten = |piece: &str| match piece.parse::<f64>() {
        Ok(x) if x.is_finite() => report::about(x, 8).replace('−', "-"),
        _ => piece.replace(',', ", "),
    };
    crate::outcome::excerpt(&pieces(value).map(shorten).collect::<String>())
}
