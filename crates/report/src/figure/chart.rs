//! Laying out plots: frames, ticks, marks, and a legend below them, where no data can be.

use super::backend::text_width;
use super::geometry::{Point, between, clip, distance, walk};
use super::plot::{Look, Mark, Plot};
use super::scene::{GREY, INK, Lettering, PALETTE, PAPER, Scene, fitted, tint};
use models::Stability;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;
use std::collections::BTreeSet;

const LABEL: f64 = 15.0;
const TICK: f64 = 13.0;
/// More dots than this are drawn small, and behind the curves.
const CROWD: usize = 100;
const GUIDE_PATTERNS: [&[f64]; 3] = [&[5.0, 5.0], &[0.5, 4.0], &[10.0, 4.0, 1.0, 4.0]];

#[derive(Clone, Copy)]
struct Pen {
    colour: RGBColor,
    pattern: &'static [f64],
}

/// The first mark with each label, and the pen that all marks with that label share.
fn legend(plots: &[Plot]) -> Vec<(&Mark, Pen)> {
    let mut entries: Vec<(&Mark, Pen)> = Vec::new();
    let marks = || plots.iter().flat_map(|plot| &plot.marks);
    let coloured = |mark: &Mark| {
        !matches!(
            mark.look,
            Look::Guide
                | Look::Equilibrium(_)
                | Look::Band
                | Look::Arrow
                | Look::Field
                | Look::Note
        )
    };
    let mut colours = PALETTE
        .iter()
        .cycle()
        .skip(usize::from(marks().any(|mark| mark.label.is_empty() && coloured(mark))));
    let (mut patterns, mut shades) = (GUIDE_PATTERNS.iter().cycle(), [0.16, 0.36].iter().cycle());
    for mark in marks().filter(|mark| !mark.label.is_empty() && mark.look != Look::Note) {
        if entries.iter().all(|entry| entry.0.label != mark.label) {
            let pen = match mark.look {
                Look::Guide => {
                    Pen { colour: GREY, pattern: patterns.next().unwrap_or(&GUIDE_PATTERNS[0]) }
                }
                Look::Band => {
                    Pen { colour: tint(PALETTE[0], *shades.next().unwrap_or(&0.2)), pattern: &[] }
                }
                Look::Equilibrium(_) => Pen { colour: INK, pattern: &[] },
                _ => Pen { colour: *colours.next().unwrap_or(&INK), pattern: &[] },
            };
            entries.push((mark, pen));
        }
    }
    entries.sort_by_key(|entry| matches!(entry.0.look, Look::Equilibrium(_)));
    entries
}

pub(super) fn lay_out(plots: &[Plot]) -> Scene {
    let square = plots.iter().any(|plot| plot.square);
    let (columns, cell) = match (plots.len(), square) {
        (1, false) => (1, [660.0, 400.0]),
        (1, true) => (1, [620.0, 540.0]),
        (2 | 3, false) => (1, [660.0, 260.0]),
        (3 | 9, true) => (3, [280.0, 280.0]),
        (_, true) => (2, [370.0, 360.0]),
        (_, false) => (2, [370.0, 270.0]),
    };
    let (width, bottom) =
        (cell[0] * columns as f64, cell[1] * plots.len().div_ceil(columns) as f64);
    let mut scene = Scene::new([width, bottom]);
    let legend = legend(plots);
    let ticks = [(cell[0] / 95.0) as usize + 1, (cell[1] / 80.0) as usize + 1];
    let scales: Vec<_> = plots.iter().map(|plot| plot.scales(ticks)).collect();
    let widest = scales
        .iter()
        .flat_map(|[_, y]| &y.ticks)
        .map(|tick| text_width(&tick.1, TICK))
        .fold(0.0, f64::max);
    for (index, (plot, scales)) in plots.iter().zip(&scales).enumerate() {
        let corner = [cell[0] * (index % columns) as f64, cell[1] * (index / columns) as f64];
        let top = if plot.title.is_empty() { 16.0 } else { 36.0 };
        let mut frame = Frame {
            low: [corner[0] + widest + 42.0, corner[1] + top],
            high: [corner[0] + cell[0] - 22.0, corner[1] + cell[1] - 54.0],
        };
        let spare = if plot.square {
            (frame.high[0] - frame.low[0] - (frame.high[1] - frame.low[1])).max(0.0)
        } else {
            0.0
        };
        frame.low[0] += 0.5 * spare;
        frame.high[0] -= 0.5 * spare;
        frame.axes(&mut scene, plot, scales, corner[0] + 0.5 * spare);
        let mut marks: Vec<&Mark> = plot.marks.iter().collect();
        marks.sort_by_key(|mark| match mark.look {
            Look::Band | Look::Field | Look::Cloud => 0,
            Look::Guide => 1,
            Look::Dots if mark.points.len() > CROWD => 1,
            Look::Dots | Look::Arrow => 3,
            Look::Equilibrium(_) | Look::Note => 4,
            _ => 2,
        });
        for mark in marks {
            let unlabelled = if mark.look == Look::Guide {
                Pen { colour: GREY, pattern: &[] }
            } else {
                Pen { colour: PALETTE[0], pattern: &[] }
            };
            let pen = legend
                .iter()
                .find(|entry| entry.0.label == mark.label)
                .map_or(unlabelled, |entry| entry.1);
            let points: Vec<Point> = mark
                .points
                .iter()
                .map(|p| frame.place([scales[0].place(p[0]), scales[1].place(p[1])]))
                .collect();
            frame.draw(&mut scene, mark, &points, pen);
        }
    }
    draw_legend(&mut scene, &legend);
    scene
}

fn draw_legend(scene: &mut Scene, legend: &[(&Mark, Pen)]) {
    let room = scene.size[0] - 10.0;
    let mut rows: Vec<Vec<(&Mark, Pen, String, f64)>> = Vec::new();
    for &(mark, pen) in legend {
        let label = fitted(&mark.label, 14.0, room - 60.0);
        let width = text_width(&label, 14.0) + 50.0;
        match rows
            .last_mut()
            .filter(|row| row.iter().map(|entry| entry.3).sum::<f64>() + width <= room)
        {
            Some(row) => row.push((mark, pen, label, width)),
            None => rows.push(vec![(mark, pen, label, width)]),
        }
    }
    let anywhere = Frame { low: [0.0; 2], high: [1e4; 2] };
    for row in &rows {
        let (mut x, y) = (
            0.5 * (scene.size[0] + 20.0 - row.iter().map(|entry| entry.3).sum::<f64>()),
            scene.size[1] + 10.0,
        );
        for (mark, pen, label, width) in row {
            let (left, middle, right) = ([x, y], [x + 14.0, y], [x + 28.0, y]);
            match mark.look {
                Look::Band => scene.rectangle([x, y - 7.0], [x + 28.0, y + 7.0], pen.colour),
                Look::Dots | Look::Cloud | Look::Equilibrium(_) => {
                    anywhere.draw(scene, mark, &[[x + 22.0, y]], *pen)
                }
                Look::Steps => {
                    scene.stroke(&[left, right], 1.3, pen.colour, &[]);
                    scene.disc(middle, 3.4, pen.colour);
                }
                _ => anywhere.draw(scene, mark, &[left, right], *pen),
            }
            scene.text([x + 35.0, y], label, Lettering::anchored(14.0, HPos::Left));
            x += width;
        }
        scene.size[1] += 24.0;
    }
    scene.size[1] += 6.0;
}

/// The box inside a pair of axes.
struct Frame {
    low: Point,
    high: Point,
}

impl Frame {
    fn place(&self, share: Point) -> Point {
        [
            self.low[0] + share[0] * (self.high[0] - self.low[0]),
            self.high[1] - share[1] * (self.high[1] - self.low[1]),
        ]
    }

    fn holds(&self, point: &Point) -> bool {
        (0..2).all(|i| (self.low[i] - 0.5..=self.high[i] + 0.5).contains(&point[i]))
    }

    fn axes(
        &self,
        scene: &mut Scene,
        plot: &Plot,
        [x, y]: &[super::scale::Scale; 2],
        left_edge: f64,
    ) {
        let (low, high, faint) = (self.low, self.high, tint(INK, 0.08));
        let mut taken = f64::NEG_INFINITY;
        for (value, label) in &x.ticks {
            let (at, half) = (self.place([x.place(*value), 0.0])[0], 0.5 * text_width(label, TICK));
            scene.stroke(&[[at, low[1]], [at, high[1]]], 0.8, faint, &[]);
            scene.stroke(&[[at, high[1]], [at, high[1] + 5.0]], 1.0, INK, &[]);
            if at - half > taken + 8.0 && at + half < high[0] + 22.0 {
                scene.text([at, high[1] + 16.0], label, Lettering::centred(TICK));
                taken = at + half;
            }
        }
        for (value, label) in &y.ticks {
            let at = self.place([0.0, y.place(*value)])[1];
            scene.stroke(&[[low[0], at], [high[0], at]], 0.8, faint, &[]);
            scene.stroke(&[[low[0] - 5.0, at], [low[0], at]], 1.0, INK, &[]);
            scene.text([low[0] - 9.0, at], label, Lettering::anchored(TICK, HPos::Right));
        }
        scene.stroke(&[low, [low[0], high[1]], high], 1.1, INK, &[]);
        let middle = between(low, high, 0.5);
        let (width, height) = (high[0] - low[0] + 40.0, high[1] - low[1] + 30.0);
        scene.text(
            [middle[0], high[1] + 38.0],
            &fitted(&plot.x.label, LABEL, width),
            Lettering::centred(LABEL),
        );
        let upright = Lettering { upright: true, ..Lettering::centred(LABEL) };
        scene.text([left_edge + 16.0, middle[1]], &fitted(&plot.y.label, LABEL, height), upright);
        scene.text(
            [middle[0], low[1] - 16.0],
            &fitted(&plot.title, LABEL, width),
            Lettering::centred(LABEL),
        );
    }

    fn draw(&self, scene: &mut Scene, mark: &Mark, points: &[Point], pen: Pen) {
        let stroke = |scene: &mut Scene, width: f64, pattern: &[f64]| {
            clip(points, self.low, self.high)
                .iter()
                .for_each(|piece| scene.stroke(piece, width, pen.colour, pattern));
        };
        let mut visible = points.iter().copied().filter(|point| self.holds(point));
        match mark.look {
            Look::Line => stroke(scene, 2.3, &[]),
            Look::Dashed => stroke(scene, 2.1, &[7.0, 6.0]),
            Look::Thin => stroke(scene, 1.3, &[]),
            Look::Guide => {
                stroke(scene, if pen.pattern.is_empty() { 0.9 } else { 1.4 }, pen.pattern)
            }
            Look::Orbit => {
                stroke(scene, 1.4, &[]);
                for piece in clip(points, self.low, self.high).iter().take(1) {
                    let length: f64 = piece.windows(2).map(|ends| distance(ends[0], ends[1])).sum();
                    let first = distance(piece[0], piece[1]);
                    let spot = if first > 24.0 { 0.5 * first } else { (0.45 * length).min(70.0) };
                    if let Some((at, towards)) = walk(piece, spot).filter(|_| length > 20.0) {
                        scene.arrowhead(at, towards, 10.0, pen.colour);
                    }
                }
            }
            Look::Steps => {
                stroke(scene, 1.3, &[]);
                let radius = (0.3 * (self.high[0] - self.low[0]) / points.len() as f64).min(3.4);
                visible.filter(|_| radius > 1.2).for_each(|at| scene.disc(at, radius, pen.colour));
            }
            Look::Dots => visible.for_each(|at| {
                scene.disc(at, if points.len() > CROWD { 1.6 } else { 4.0 }, pen.colour)
            }),
            Look::Cloud => draw_cloud(scene, visible, pen.colour),
            Look::Band => {
                let inside = |p: &Point| [0, 1].map(|i| p[i].clamp(self.low[i], self.high[i]));
                scene.fill(points.iter().map(inside).collect(), pen.colour);
            }
            Look::Arrow => visible.take(1).for_each(|at| scene.arrowhead(at, points[1], 13.0, INK)),
            Look::Field if distance(points[0], points[1]) > 0.0 => {
                let end = |length: f64| {
                    between(points[0], points[1], length / distance(points[0], points[1]))
                };
                scene.stroke(&[end(-6.0), end(4.0)], 0.9, tint(INK, 0.35), &[]);
                scene.arrowhead(end(4.5), end(9.0), 5.5, tint(INK, 0.35));
            }
            Look::Field => {}
            Look::Equilibrium(stability) => {
                visible.for_each(|at| draw_equilibrium(scene, at, stability))
            }
            Look::Note => visible
                .next()
                .into_iter()
                .for_each(|at| scene.text(at, &mark.label, Lettering::centred(14.0))),
        }
    }
}

/// Draws each pixel once and joins neighbours in a column, so that the file stays small.
fn draw_cloud(scene: &mut Scene, points: impl Iterator<Item = Point>, colour: RGBColor) {
    let mut pixels: Vec<[i32; 2]> =
        points.map(|p| [p[0].round() as i32, p[1].round() as i32]).collect();
    pixels.dedup();
    let pixels = Vec::from_iter(BTreeSet::from_iter(pixels));
    for run in pixels.chunk_by(|a, b| a[0] == b[0] && a[1] + 1 == b[1]) {
        let (x, top, bottom) =
            (f64::from(run[0][0]), f64::from(run[0][1]), f64::from(run[run.len() - 1][1]));
        scene.shapes.push(super::scene::Shape::Stroke(
            vec![[x, top - 0.25], [x, bottom + 0.25]],
            1.25,
            colour,
        ));
    }
}

fn draw_equilibrium(scene: &mut Scene, [x, y]: Point, stability: Stability) {
    if stability == Stability::Undecided {
        let diamond = |size: f64| vec![[x - size, y], [x, y - size], [x + size, y], [x, y + size]];
        scene.fill(diamond(7.5), INK);
        return scene.fill(diamond(5.0), tint(INK, 0.25));
    }
    scene.disc([x, y], 6.0, INK);
    if stability != Stability::Stable {
        scene.disc([x, y], 4.3, PAPER);
    }
    if stability == Stability::SemiStable {
        let half = models::evenly(0.0..=std::f64::consts::PI, 13)
            .map(|angle| [x - 5.0 * angle.sin(), y + 5.0 * angle.cos()]);
        scene.fill(half.collect(), INK);
    } else if stability == Stability::Neutral {
        scene.disc([x, y], 1.8, INK);
    }
}
