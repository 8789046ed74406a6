//! Relief, water, and the ground beyond the area.

use rayon::prelude::*;

use super::canvas::{Canvas, Pen};
use crate::geom::{Point, Polygon, Shape};
use crate::grid::Grid;
use crate::map::{RoadMap, schema};
use crate::output::Look;
use crate::output::style::{Colour, river_mm};

const PAPER: Colour = Colour(0xfbfaf6);
/// The atlas tints ground from the land's colour towards this as it rises.
const UPLAND: Colour = Colour(0xcfdab4);

pub fn draw(canvas: &mut Canvas, map: &RoadMap, look: Look) {
    let palette = look.palette();
    shade(canvas, map, look);
    let shapes = |schema| map.features(schema).iter().map(|feature| &feature.shape);
    let frame =
        Shape::Polygon(Polygon::new(canvas.window.grown(10.0 * canvas.metres_per_pixel).to_polygon(1).rings.remove(0)));
    canvas.fill(canvas.rings(shapes(&schema::LAND).chain([&frame])).as_ref(), PAPER, 0.6);
    canvas.fill(canvas.rings(shapes(&schema::AVOID)).as_ref(), palette.avoid, 0.75);
}

/// Rivers, lakes and the sea, which go over the blocks.
pub fn draw_water(canvas: &mut Canvas, map: &RoadMap, look: Look) {
    let palette = look.palette();
    let shapes = |schema| map.features(schema).iter().map(|feature| &feature.shape);
    draw_rivers(canvas, map, palette.river);
    let water = canvas.rings(shapes(&schema::WATER));
    canvas.fill(water.as_ref(), palette.water, 1.0);

    // The water's outline is a shore except where it runs along the edge of the grid.
    let inner = map
        .terrain
        .0
        .frame
        .bounds()
        .grown(-map.terrain.0.frame.cell)
        .intersection(canvas.window.grown(50.0 * canvas.metres_per_pixel));
    let shores = shapes(&schema::WATER)
        .filter_map(Shape::as_polygon)
        .flat_map(|polygon| &polygon.rings)
        .flat_map(|ring| inner.clip_line(ring));
    canvas.stroke(canvas.lines(shores).as_ref(), palette.shore, 0.18, Pen::Round);
}

fn draw_rivers(canvas: &mut Canvas, map: &RoadMap, colour: Colour) {
    for river in map.features(&schema::RIVERS) {
        let line = river.shape.outline().iter().copied();
        if canvas.shows(line.clone()) {
            let millimetres = river_mm(river.values[1].number().unwrap_or(1.0), canvas.scale());
            canvas.stroke(canvas.lines([line]).as_ref(), colour, millimetres, Pen::Round);
        }
    }
}

fn shade(canvas: &mut Canvas, map: &RoadMap, look: Look) {
    let (palette, frame) = (look.palette(), map.terrain.0.frame);
    let heights = map.terrain.filled().blurred(frame.cell.max(0.6 * canvas.metres_per_pixel).min(6.0 * frame.cell));
    let light = Grid::from_fn(frame, |cell| {
        // The sun is in the north-west, 45 degrees up; level ground comes out as 1.
        let rise = heights.cell_gradient(cell) * 1.3;
        ((1.0 + (rise.x - rise.y) * std::f64::consts::FRAC_1_SQRT_2) / (1.0 + rise.dot(rise)).sqrt()) as f32
    });
    let (low, high) = heights
        .values
        .iter()
        .fold((f32::INFINITY, f32::NEG_INFINITY), |(low, high), &height| (low.min(height), high.max(height)));
    let (window, metres, width) = (canvas.window, canvas.metres_per_pixel, canvas.pixels.width() as usize);
    canvas.pixels.data_mut().par_chunks_mut(4 * width).enumerate().for_each(|(row, pixels)| {
        for (column, pixel) in pixels.chunks_mut(4).enumerate() {
            let p =
                Point::new(window.min.x + (column as f64 + 0.5) * metres, window.max.y - (row as f64 + 0.5) * metres);
            let upland = if look == Look::Atlas {
                ((heights.sample(p) - f64::from(low)) / f64::from(high - low).max(400.0) * 2.0).min(1.0)
            } else {
                0.0
            };
            let brightness = if frame.bounds().contains(p) {
                1.0 + palette.relief * (light.sample(p) - 1.0).clamp(-1.0, 0.14) * 0.7
            } else {
                1.0
            };
            for (channel, (land, upper)) in pixel.iter_mut().zip(palette.land.parts().into_iter().zip(UPLAND.parts())) {
                *channel = ((f64::from(land) + (f64::from(upper) - f64::from(land)) * upland) * brightness) as u8;
            }
            pixel[3] = 255;
        }
    });
}
