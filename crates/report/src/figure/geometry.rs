//! Clipping, thinning and dashing of lines.

pub(crate) type Point = [f64; 2];

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

pub(crate) fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}

/// The parts of a line inside the box from `low` to `high`. An undefined point breaks the line.
pub(crate) fn clip(points: &[Point], low: Point, high: Point) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut joined = false;
    for ends in points.windows(2) {
        let (a, b) = (ends[0], ends[1]);
        let (mut enter, mut leave) =
            (0.0f64, if (a[0] + a[1] + b[0] + b[1]).is_finite() { 1.0f64 } else { -1.0 });
        for i in 0..2 {
            let (low, high) = (low[i] - 1e-6, high[i] + 1e-6);
            if a[i] != b[i] {
                let (p, q) = ((low - a[i]) / (b[i] - a[i]), (high - a[i]) / (b[i] - a[i]));
                (enter, leave) = (enter.max(p.min(q)), leave.min(p.max(q)));
            } else if a[i] < low || a[i] > high {
                leave = -1.0;
            }
        }
        if enter <= leave {
            match pieces.last_mut().filter(|_| joined) {
                Some(piece) => piece.push(between(a, b, leave)),
                None => pieces.push(vec![between(a, b, enter), between(a, b, leave)]),
            }
        }
        joined = enter <= leave && leave == 1.0;
    }
    pieces
}

/// Drops the points that move a line by less than a twentieth of a pixel.
pub(crate) fn thin_out(points: &[Point]) -> Vec<Point> {
    let mut keep = vec![false; points.len()];
    let mut spans: Vec<(usize, usize)> = (0..points.len().saturating_sub(1))
        .step_by(256)
        .map(|i| (i, (i + 256).min(points.len() - 1)))
        .collect();
    while let Some((first, last)) = spans.pop() {
        (keep[first], keep[last]) = (true, true);
        let (a, b) = (points[first], points[last]);
        let length = distance(a, b).powi(2).max(1e-12);
        let offset = |p: Point| {
            let share = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / length;
            distance(p, between(a, b, share.clamp(0.0, 1.0)))
        };
        let furthest =
            (first + 1..last).map(|i| (offset(points[i]), i)).max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, middle)) = furthest.filter(|furthest| furthest.0 > 0.05) {
            spans.extend([(first, middle), (middle, last)]);
        }
    }
    points.iter().zip(keep).filter_map(|(&point, keep)| keep.then_some(point)).collect()
}

/// Cuts a line into dashes; `pattern` alternates lengths drawn and lengths skipped.
pub(crate) fn dashes(points: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let mut parts = vec![points[..1].to_vec()];
    let mut left = pattern[0];
    for ends in points.windows(2) {
        let mut from = ends[0];
        while distance(from, ends[1]) > left {
            from = between(from, ends[1], left / distance(from, ends[1]));
            parts.last_mut().into_iter().for_each(|part| part.push(from));
            left = pattern[parts.len() % pattern.len()];
            parts.push(vec![from]);
        }
        left -= distance(from, ends[1]);
        parts.last_mut().into_iter().for_each(|part| part.push(ends[1]));
    }
    parts.into_iter().step_by(2).collect()
}

/// The point `length` along a line, and a point just beyond it.
pub(crate) fn walk(points: &[Point], mut length: f64) -> Option<(Point, Point)> {
    for ends in points.windows(2) {
        let step = distance(ends[0], ends[1]);
        if step > length {
            return Some((
                between(ends[0], ends[1], length / step),
                between(ends[0], ends[1], (length + 1.0) / step),
            ));
        }
        length -= step;
    }
    None
}
