//! Type, and the scale bar.

use tiny_skia::{Path, PathBuilder, Transform};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::canvas::{Canvas, Pen};
use crate::geom::Point;
use crate::output::style::labels::HALO_MM;
use crate::output::style::{Colour, WHITE};

/// No more of a name than this many letters is written.
const LONGEST: usize = 60;

/// Sizes are in pixels.
pub struct Font(Face<'static>);

impl Font {
    pub fn new(is_bold: bool) -> Option<Self> {
        let file = if is_bold { dejavu::sans_condensed::bold() } else { dejavu::sans_condensed::regular() };
        Face::parse(file, 0).ok().map(Self)
    }

    fn glyphs(&self, words: &str, size: f32) -> impl Iterator<Item = (GlyphId, f32)> {
        let scale = size / f32::from(self.0.units_per_em());
        let glyphs = words.chars().take(LONGEST).filter_map(|letter| self.0.glyph_index(letter));
        glyphs.map(move |glyph| (glyph, scale * f32::from(self.0.glyph_hor_advance(glyph).unwrap_or(0))))
    }

    pub fn width(&self, words: &str, size: f32) -> f32 {
        self.glyphs(words, size).map(|glyph| glyph.1).sum()
    }

    /// Each letter's outline at the origin, unless it is a space, and its width.
    pub fn letters(&self, words: &str, size: f32) -> impl Iterator<Item = (Option<Path>, f32)> {
        let scale = size / f32::from(self.0.units_per_em());
        self.glyphs(words, size).map(move |(glyph, advance)| {
            let mut pen = Outline(PathBuilder::new());
            self.0.outline_glyph(glyph, &mut pen);
            (pen.0.finish().and_then(|path| path.transform(Transform::from_scale(scale, -scale))), advance)
        })
    }

    /// The outline of some words, starting at the origin.
    pub fn text(&self, words: &str, size: f32) -> Option<Path> {
        let (mut path, mut x) = (PathBuilder::new(), 0.0);
        for (letter, advance) in self.letters(words, size) {
            let letter = letter.and_then(|letter| letter.transform(Transform::from_translate(x, 0.0)));
            letter.iter().for_each(|letter| path.push_path(letter));
            x += advance;
        }
        path.finish()
    }
}

/// Writes words `size` pixels high, with `p` at this share of the way along their baseline.
pub fn caption(canvas: &mut Canvas, words: &str, p: Point, share: f32, size: f32, ink: Colour) {
    let (x, y) = canvas.pixel(p);
    let label = Font::new(false).and_then(|font| font.text(words, size));
    if let Some(label) = label
        .and_then(|label| label.clone().transform(Transform::from_translate(x - share * label.bounds().right(), y)))
    {
        canvas.fill(Some(&label), ink, 1.0);
    }
}

/// Draws an outline of words, with a halo.
pub fn write(canvas: &mut Canvas, label: &Path, ink: Colour) {
    canvas.stroke(Some(label), WHITE, 1.4 * HALO_MM, Pen::Round);
    canvas.fill(Some(label), ink, 1.0);
}

pub fn scale_bar(canvas: &mut Canvas, ink: Colour) {
    let most = canvas.window.size().x / 5.0;
    let decade = 10f64.powf(most.log10().floor());
    let metres = decade * [5.0, 2.0].into_iter().find(|multiple| multiple * decade <= most).unwrap_or(1.0);
    let (left, bottom, length) =
        (20.0, canvas.pixels.height() as f32 - 20.0, (metres / canvas.metres_per_pixel) as f32);
    let mut bar = PathBuilder::new();
    bar.move_to(left, bottom - 6.0);
    [(left, bottom), (left + length, bottom), (left + length, bottom - 6.0)]
        .into_iter()
        .for_each(|(x, y)| bar.line_to(x, y));
    let bar = bar.finish();
    canvas.stroke(bar.as_ref(), WHITE, 1.0, Pen::Round);
    canvas.stroke(bar.as_ref(), ink, 0.35, Pen::Round);
    let words = if metres >= 1000.0 { format!("{} km", metres / 1000.0) } else { format!("{metres} m") };
    let label = Font::new(false).and_then(|font| font.text(&words, 14.0));
    if let Some(label) = label.and_then(|label| label.transform(Transform::from_translate(left + 6.0, bottom - 7.0))) {
        write(canvas, &label, ink);
    }
}

struct Outline(PathBuilder);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
