//! The ground that each point of a table of densities stands for.

use rstar::RTree;

use crate::geom::{Bounds, Point, Polygon, Shape, keep_side};

/// So many neighbours are enough to shut a point in, even where rows are much closer than columns.
const NEIGHBOURS: usize = 12;
/// A point with no neighbours stands for a square with this side, the commonest cell of population grids.
const LONE_M: f64 = 1000.0;
/// Points are a lattice if half of them have cells within this share of one size.
const REGULAR: f64 = 0.05;

/// Turns each point into its ground: its cell if the points are a lattice, which may have holes; otherwise the ground
/// that is nearest to it, out to about the points' spacing.
pub fn spread_points(mut shapes: Vec<&mut Shape>) {
    shapes.retain(|shape| matches!(shape, Shape::Point(_)));
    let points: Vec<Point> = shapes.iter().map(|shape| shape.centre()).collect();
    let tree = RTree::bulk_load(points.iter().map(|p| p.to_array()).collect());
    let steps_from = |p: Point| -> Vec<Point> {
        let steps = tree.nearest_neighbor_iter(&p.to_array()).map(|&[x, y]| Point::new(x, y) - p);
        steps.take(4 * NEIGHBOURS).filter(|step| step.length() > 0.0).take(NEIGHBOURS).collect()
    };
    let cell = common_cell(
        points.iter().step_by(points.len().div_ceil(500).max(1)).filter_map(|&p| cell_of(&steps_from(p))).collect(),
    );
    for (shape, p) in shapes.into_iter().zip(points) {
        let ring = match cell {
            Some([a, b]) => [a + b, b - a, (a + b) * -1.0, a - b].map(|corner| p + corner / 2.0).to_vec(),
            None => nearest_ground(p, &steps_from(p)),
        };
        *shape = Shape::Polygon(Polygon::new(ring));
    }
}

/// The steps to the nearest neighbour, and to the nearest in another direction.
fn cell_of(steps: &[Point]) -> Option<[Point; 2]> {
    let first = *steps.first()?;
    Some([first, *steps.iter().find(|step| first.unit().cross(step.unit()).abs() > 0.5)?])
}

fn common_cell(mut cells: Vec<[Point; 2]>) -> Option<[Point; 2]> {
    let area = |[a, b]: &[Point; 2]| a.cross(*b).abs();
    cells.sort_by(|a, b| area(a).total_cmp(&area(b)).then(a[1].length().total_cmp(&b[1].length())));
    // Holes make some cells look larger, and none smaller.
    let usual = area(cells.get(cells.len() / 4)?);
    let alike: Vec<&[Point; 2]> = cells.iter().filter(|cell| (area(cell) / usual - 1.0).abs() < REGULAR).collect();
    let squarest = alike.iter().min_by(|a, b| a[1].length().total_cmp(&b[1].length()));
    squarest.filter(|_| alike.len() * 2 >= cells.len()).map(|cell| **cell)
}

fn nearest_ground(p: Point, steps: &[Point]) -> Vec<Point> {
    let spacing = steps.iter().take(3).next_back().map_or(LONE_M, |step| step.length());
    let reach = if steps.len() < 3 { 0.5 * steps.first().map_or(LONE_M, |step| step.length()) } else { 0.6 * spacing };
    let square = Bounds::of([p]).grown(reach).to_polygon(1).outer().to_vec();
    steps.iter().fold(square, |ring, &step| keep_side(&ring, p + step / 2.0, step * -1.0))
}
