//! Place names and the scale bar.

use tiny_skia::{Path, PathBuilder, Rect, Transform};
use ttf_parser::{Face, OutlineBuilder};

use super::canvas::{Canvas, Pen};
use crate::geom::Point;
use crate::map::{RoadMap, schema};
use crate::output::Look;
use crate::output::style::Colour;

const WHITE: Colour = Colour(0xffffff);

pub fn draw(canvas: &mut Canvas, map: &RoadMap, look: Look) {
    let Ok(font) = Face::parse(dejavu::sans_condensed::regular(), 0) else { return };
    let ink = look.palette().ink;
    let mut taken: Vec<Rect> = Vec::new();
    let (width, height) = (canvas.pixels.width() as f32, canvas.pixels.height() as f32);
    // Places come largest first, so the small ones give way.
    for place in map.features(&schema::PLACES) {
        let (Some(name), (x, y)) = (place.values[0].text(), canvas.pixel(place.shape.centre())) else { continue };
        let size = (4.0 + 3.0 * (place.values[1].number().unwrap_or(0.0) + 1.0).log10() as f32).clamp(11.0, 18.0);
        let Some(label) = text(&font, &name, size).and_then(|label| {
            label.clone().transform(Transform::from_translate(x - label.bounds().width() / 2.0, y - 9.0))
        }) else {
            continue;
        };
        let Some(room) = label.bounds().outset(12.0, 9.0) else { continue };
        let in_view = room.left() > 0.0 && room.top() > 0.0 && room.right() < width && room.bottom() < height;
        if in_view && taken.iter().all(|other| other.intersect(&room).is_none()) {
            write(canvas, &label, ink);
            taken.push(room);
        }
    }
    scale_bar(canvas, &font, ink);
}

/// Writes words `size` pixels high, with `p` at this share of the way along their baseline.
pub fn caption(canvas: &mut Canvas, words: &str, p: Point, share: f32, size: f32, ink: Colour) {
    let (x, y) = canvas.pixel(p);
    let label = Face::parse(dejavu::sans_condensed::regular(), 0).ok().and_then(|font| text(&font, words, size));
    if let Some(label) = label
        .and_then(|label| label.clone().transform(Transform::from_translate(x - share * label.bounds().right(), y)))
    {
        canvas.fill(Some(&label), ink, 1.0);
    }
}

fn write(canvas: &mut Canvas, label: &Path, ink: Colour) {
    canvas.stroke(Some(label), WHITE, 0.65, Pen::Round);
    canvas.fill(Some(label), ink, 1.0);
}

fn scale_bar(canvas: &mut Canvas, font: &Face, ink: Colour) {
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
    if let Some(label) =
        text(font, &words, 14.0).and_then(|label| label.transform(Transform::from_translate(left + 6.0, bottom - 7.0)))
    {
        write(canvas, &label, ink);
    }
}

/// The outline of some words, `size` pixels high, starting at the origin.
fn text(font: &Face, words: &str, size: f32) -> Option<Path> {
    let mut pen = Letters { path: PathBuilder::new(), x: 0.0 };
    for glyph in words.chars().take(60).filter_map(|letter| font.glyph_index(letter)) {
        font.outline_glyph(glyph, &mut pen);
        pen.x += f32::from(font.glyph_hor_advance(glyph).unwrap_or(0));
    }
    let scale = size / f32::from(font.units_per_em());
    pen.path.finish()?.transform(Transform::from_scale(scale, -scale))
}

struct Letters {
    path: PathBuilder,
    x: f32,
}

impl OutlineBuilder for Letters {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.x + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.x + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.x + x1, y1, self.x + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.x + x1, y1, self.x + x2, y2, self.x + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
