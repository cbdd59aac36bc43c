//! A plot sketched in Braille characters, which hold 2 × 4 dots each.

use super::text::{styled, wrap};
use crate::figure::geometry::{Point, clip};
use crate::figure::{Look, Plot};

const COLUMNS: usize = 64;
const ROWS: usize = 14;
const COLOURS: [&str; 6] = ["34", "31", "32", "35", "33", "36"];

#[derive(Clone, Copy, Default)]
struct Cell {
    dots: u32,
    symbol: Option<char>,
    colour: &'static str,
}

fn locate(point: Point) -> Option<(usize, usize, u32)> {
    const BITS: [[u32; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];
    let inside = point.iter().all(|x| (-1e-9..=1.0 + 1e-9).contains(x));
    let x = (point[0] * (2 * COLUMNS - 1) as f64).round() as usize;
    let y = ((1.0 - point[1]) * (4 * ROWS - 1) as f64).round() as usize;
    inside.then(|| (y / 4, x / 2, BITS[y % 4][x % 2]))
}

/// Points along a line in the unit square, closer together than the dots are.
fn along(points: &[Point]) -> Vec<Point> {
    let pieces = clip(points, [0.0, 0.0], [1.0, 1.0]);
    let segments = pieces.iter().flat_map(|piece| piece.windows(2));
    let fill = |ends: &[Point]| {
        let (a, b) = (ends[0], ends[1]);
        let count = (200.0 * (b[0] - a[0]).hypot(b[1] - a[1])) as usize + 2;
        models::evenly(0.0..=1.0, count)
            .map(move |s| [a[0] + s * (b[0] - a[0]), a[1] + s * (b[1] - a[1])])
    };
    segments.flat_map(fill).collect()
}

pub(super) fn sketch(plot: &Plot) -> String {
    let [x, y] = plot.scales([5, 4]);
    let mut grid = [[Cell::default(); COLUMNS]; ROWS];
    let mut labels: Vec<&str> = Vec::new();
    for mark in
        plot.marks.iter().filter(|mark| !matches!(mark.look, Look::Band | Look::Field | Look::Note))
    {
        let points: Vec<Point> =
            mark.points.iter().map(|p| [x.place(p[0]), y.place(p[1])]).collect();
        let symbol = match mark.look {
            Look::Equilibrium(models::Stability::Stable) => Some('●'),
            Look::Equilibrium(models::Stability::SemiStable) => Some('◐'),
            Look::Equilibrium(_) => Some('○'),
            Look::Arrow => points.last().map(|end| if end[0] > points[0][0] { '>' } else { '<' }),
            _ => None,
        };
        let scattered = symbol.is_some() || matches!(mark.look, Look::Dots | Look::Cloud);
        let dots: Vec<_> = if scattered { points } else { along(&points) }
            .into_iter()
            .filter_map(locate)
            .collect();
        let named = symbol.is_none() && !mark.label.is_empty() && !dots.is_empty();
        let is_new = named && !labels.contains(&mark.label.as_str()) && labels.len() < 26;
        if is_new {
            labels.push(&mark.label);
        }
        let index = labels.iter().position(|label| *label == mark.label).unwrap_or(0);
        let colour = if symbol.is_some() || mark.look == Look::Guide {
            "0"
        } else {
            COLOURS[index % COLOURS.len()]
        };
        for &(row, column, bit) in dots.iter().take(if symbol.is_some() { 1 } else { usize::MAX }) {
            let cell = &mut grid[row][column];
            let symbol = symbol.or((mark.look == Look::Dots).then_some('•')).or(cell.symbol);
            *cell = Cell { dots: cell.dots | bit, symbol, colour };
        }
        // A letter on each curve tells them apart without colour.
        let spots = dots.iter().skip(dots.len() * (2 + index % 5) / 8).chain(&dots);
        if let Some(&(row, column, _)) =
            spots.into_iter().find(|d| is_new && grid[d.0][d.1].symbol.is_none_or(|c| c == '•'))
        {
            grid[row][column].symbol = Some(char::from(b'a' + index as u8));
        }
    }

    let margin = y.ticks.iter().map(|tick| tick.1.chars().count()).max().unwrap_or(0) + 2;
    let mut lines = vec![format!("  {}", [plot.title.as_str(), &plot.y.label].join("  ").trim())];
    for (index, row) in grid.iter().enumerate() {
        let tick = y
            .ticks
            .iter()
            .find(|tick| locate([0.0, y.place(tick.0)]).is_some_and(|at| at.0 == index));
        let mut line =
            tick.map_or(format!("{:margin$} │", ""), |tick| format!("{:>margin$} ┤", tick.1));
        for cell in &row[..row.iter().rposition(|cell| cell.dots != 0).map_or(0, |last| last + 1)] {
            let glyph =
                cell.symbol.or(char::from_u32(0x2800 + cell.dots)).filter(|_| cell.dots != 0);
            line += &glyph.map_or(" ".to_owned(), |glyph| styled(cell.colour, &glyph.to_string()));
        }
        lines.push(line);
    }
    let (mut axis, mut numbers) = (['─'; COLUMNS], String::new());
    for (value, label) in &x.ticks {
        let Some((_, column, _)) = locate([x.place(*value), 0.0]) else { continue };
        axis[column] = '┬';
        let start = (margin + 2 + column).saturating_sub(label.chars().count() / 2);
        if let Some(gap) = start.checked_sub(numbers.chars().count() + 1) {
            numbers += &format!("{:gap$} {label}", "");
        }
    }
    lines.extend([format!("{:margin$} └{}", "", String::from_iter(axis)), numbers]);
    lines.push(format!("{:margin$}  {:^COLUMNS$}", "", plot.x.label).trim_end().to_owned());
    let key = labels
        .iter()
        .zip('a'..)
        .map(|(label, letter)| format!("({letter})~{}", label.replace(' ', "~")));
    lines.extend(
        wrap(&key.collect::<Vec<_>>().join(" "), 76)
            .iter()
            .map(|line| format!("  {}", line.replace('~', " "))),
    );
    lines.join("\n")
}
