//! Clearing part of a site to grow it again.

use super::{Cover, GivenRoad, Site};
use crate::error::{Error, Result};
use crate::geom::{Point, Polygon, segment};
use crate::grid::Grid;

impl Site {
    /// Drops the given roads inside `polygons`, and lets roads grow only there.
    pub(crate) fn confine_to(&mut self, polygons: &[Polygon]) -> Result<()> {
        let frame = self.frame();
        let inside = Grid::of_cells(
            frame,
            polygons.iter().flat_map(|polygon| frame.cells_touched(&crate::geom::Shape::Polygon(polygon.clone()))),
        );
        self.cover = Grid::from_fn(frame, |cell| {
            if self.cover[cell] == Cover::Land && !inside[cell] { Cover::Outside } else { self.cover[cell] }
        });
        if !self.cover.values.contains(&Cover::Land) {
            return Err(
                Error::new("it has no polygon on the area's land").cure("Draw a polygon round the part to grow again")
            );
        }
        let runs = |road: &GivenRoad| {
            outside(&road.line, polygons).into_iter().map(|line| GivenRoad { line, ..road.clone() }).collect::<Vec<_>>()
        };
        self.given.roads = self.given.roads.iter().flat_map(runs).collect();
        Ok(())
    }
}

/// The runs of a line that lie outside all the polygons.
fn outside(line: &[Point], polygons: &[Polygon]) -> Vec<Vec<Point>> {
    let edges = || polygons.iter().flat_map(|polygon| &polygon.rings).flat_map(|ring| ring.windows(2));
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for leg in line.windows(2) {
        let mut cuts: Vec<f64> =
            edges().filter_map(|edge| segment::crossing(leg[0], leg[1], edge[0], edge[1])).collect();
        cuts.sort_by(f64::total_cmp);
        let stops: Vec<Point> = [leg[0]]
            .into_iter()
            .chain(cuts.into_iter().map(|share| leg[0].lerp(leg[1], share)))
            .chain([leg[1]])
            .collect();
        for part in
            stops.windows(2).filter(|part| !polygons.iter().any(|polygon| polygon.contains(part[0].lerp(part[1], 0.5))))
        {
            match runs.last_mut() {
                Some(run) if run.last() == Some(&part[0]) => run.push(part[1]),
                _ => runs.push(part.to_vec()),
            }
        }
    }
    runs
}
