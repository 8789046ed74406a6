//! The terrain as a mesh, dug away where it would bury a road.

use super::Part;
use crate::class::Structure;
use crate::geom::{Point, Shape, line};
use crate::grid::Grid;
use crate::map::{RoadMap, flat, schema};
use crate::output::style::Colour;

/// A larger terrain is thinned to about this many vertices.
const MOST_VERTICES: f64 = 1.2e6;
/// The ground lies this far under a road, in metres.
const KERB_M: f64 = 0.25;

pub fn parts(map: &RoadMap, origin: Point) -> [Part; 2] {
    let fine = map.terrain.filled();
    let frame = fine.frame.coarsened((fine.frame.len() as f64 / MOST_VERTICES).sqrt().ceil() as usize);
    let mut heights = Grid::from_fn(frame, |cell| fine.sample(frame.centre(cell)) as f32);
    dig(&mut heights, map);
    let polygons = map.features(&schema::WATER).iter().map(|feature| &feature.shape).filter_map(Shape::as_polygon);
    let water = Grid::of_cells(frame, polygons.flat_map(|polygon| frame.cells_inside(polygon)));

    let mut parts = [Part::new("terrain", Colour(0x9db27c)), Part::new("water", Colour(0x5f9bc4))];
    let mut numbers = vec![[u32::MAX; 2]; frame.len()];
    for cell in (0..frame.len() - frame.columns).filter(|cell| (cell + 1) % frame.columns != 0) {
        let [a, b, c, d] = [cell, cell + 1, cell + 1 + frame.columns, cell + frame.columns];
        for corners in [[a, b, c], [a, c, d]] {
            let kind = usize::from(corners.iter().all(|&corner| water[corner]));
            let triangle = corners.map(|corner| {
                if numbers[corner][kind] == u32::MAX {
                    numbers[corner][kind] = parts[kind].vertex(frame.centre(corner) - origin, heights[corner].into());
                }
                numbers[corner][kind]
            });
            parts[kind].triangles.push(triangle);
        }
    }
    parts
}

/// Lowers the corners of each square in which the mesh would stand above the edge of a road.
fn dig(heights: &mut Grid<f32>, map: &RoadMap) {
    let frame = heights.frame;
    for road in map
        .roads
        .iter()
        .chain(&map.rails)
        .filter(|road| matches!(road.structure, Structure::Ground | Structure::Bridge))
    {
        for leg in road.line.windows(2) {
            let (a, b) = (flat(leg[0]), flat(leg[1]));
            let side = a.towards(b).left() * (f64::from(road.width_m) / 2.0);
            for p in std::iter::once(a).chain(line::steps(a, b, frame.cell / 5.0)) {
                let level = leg[0][2] + (leg[1][2] - leg[0][2]) * a.distance(p) / a.distance(b) - KERB_M;
                [p - side, p + side].into_iter().for_each(|edge| lower_to(heights, edge, level as f32));
            }
        }
    }
}

fn lower_to(heights: &mut Grid<f32>, p: Point, level: f32) {
    let frame = heights.frame;
    let Some(cell) =
        frame.cell_at(p - Point::new(0.5, 0.5) * frame.cell).filter(|&cell| cell + frame.columns + 1 < frame.len())
    else {
        return;
    };
    let Point { x, y } = (p - frame.centre(cell)) / frame.cell;
    let third = if x > y { cell + 1 } else { cell + frame.columns };
    let weights = [(cell, 1.0 - x.max(y)), (third, (x - y).abs()), (cell + frame.columns + 1, x.min(y))]
        .map(|(corner, weight)| (corner, weight as f32));
    let excess = weights.iter().map(|&(corner, weight)| heights[corner] * weight).sum::<f32>() - level;
    let spread: f32 = weights.iter().map(|(_, weight)| weight * weight).sum();
    weights
        .into_iter()
        .filter(|_| excess > 0.0)
        .for_each(|(corner, weight)| heights[corner] -= excess * weight / spread);
}
