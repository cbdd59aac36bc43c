//! Shapes in pixels, with y running downwards.

use super::geometry::{Point, between, dashes, distance, thin_out};
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

pub(super) const INK: RGBColor = RGBColor(34, 34, 34);
pub(super) const GREY: RGBColor = RGBColor(110, 110, 110);
pub(super) const PAPER: RGBColor = RGBColor(255, 255, 255);
/// Okabe and Ito's colours for colour-blind readers, without their yellow, which is faint on white.
pub(super) const PALETTE: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(60, 60, 60),
];

/// `colour` at `strength`, from white at 0 to itself at 1.
pub(super) fn tint(colour: RGBColor, strength: f64) -> RGBColor {
    let mix = |c: u8| (255.0 - strength * (255.0 - f64::from(c))) as u8;
    RGBColor(mix(colour.0), mix(colour.1), mix(colour.2))
}

#[derive(Clone, Copy)]
pub(super) struct Lettering {
    pub size: f64,
    pub colour: RGBColor,
    pub anchor: HPos,
    pub upright: bool,
}

impl Lettering {
    pub fn centred(size: f64) -> Self {
        Self { size, colour: INK, anchor: HPos::Center, upright: false }
    }

    pub fn anchored(size: f64, anchor: HPos) -> Self {
        Self { anchor, ..Self::centred(size) }
    }
}

pub(super) enum Shape {
    Stroke(Vec<Point>, f64, RGBColor),
    Fill(Vec<Point>, RGBColor),
    Disc(Point, f64, RGBColor),
    Text(Point, String, Lettering),
}

pub(super) struct Scene {
    pub size: Point,
    pub shapes: Vec<Shape>,
}

impl Scene {
    pub fn new(size: Point) -> Self {
        Self { size, shapes: Vec::new() }
    }

    /// A line; solid if `pattern` is empty.
    pub fn stroke(&mut self, points: &[Point], width: f64, colour: RGBColor, pattern: &[f64]) {
        if points.len() >= 2 {
            let points = thin_out(points);
            let parts = if pattern.is_empty() { vec![points] } else { dashes(&points, pattern) };
            self.shapes.extend(parts.into_iter().map(|part| Shape::Stroke(part, width, colour)));
        }
    }

    pub fn fill(&mut self, corners: Vec<Point>, colour: RGBColor) {
        self.shapes.push(Shape::Fill(corners, colour));
    }

    pub fn rectangle(&mut self, a: Point, b: Point, colour: RGBColor) {
        self.fill(vec![a, [b[0], a[1]], b, [a[0], b[1]]], colour);
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: RGBColor) {
        self.shapes.push(Shape::Disc(centre, radius, colour));
    }

    pub fn text(&mut self, at: Point, text: &str, lettering: Lettering) {
        if !text.is_empty() {
            self.shapes.push(Shape::Text(at, crate::plain(text), lettering));
        }
    }

    /// An arrowhead of length `size`, centred on `at` and facing `towards`.
    pub fn arrowhead(&mut self, at: Point, towards: Point, size: f64, colour: RGBColor) {
        let length = distance(at, towards);
        if length > 0.0 {
            let tip = between(at, towards, 0.5 * size / length);
            let (dx, dy) = (tip[0] - at[0], tip[1] - at[1]);
            let barb = |side: f64| [at[0] - dx - side * dy, at[1] - dy + side * dx];
            self.fill(vec![tip, barb(0.8), between(at, tip, -0.55), barb(-0.8)], colour);
        }
    }
}

/// `text`, cut short with an ellipsis if it is wider than `room`.
pub(super) fn fitted(text: &str, size: f64, room: f64) -> String {
    let mut shown: Vec<char> = text.chars().take(200).collect();
    while shown.len() > 2 && super::backend::text_width(&String::from_iter(&shown), size) > room {
        shown.truncate(shown.len() - 2);
        shown.push('…');
    }
    shown.into_iter().collect()
}
