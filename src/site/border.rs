//! Where the area's edge is land.

use super::{Cover, Site};
use crate::geom::Point;
use crate::grid::Grid;

/// Land this near the shore is a sliver between the census's coast and the DEM's, not a border.
const COASTAL_M: f32 = 350.0;

impl Site {
    /// The open cells beyond which the land goes on.
    pub(crate) fn land_border(&self) -> Vec<Point> {
        let frame = self.frame();
        let beyond = Grid::from_fn(frame, |cell| {
            !self.land[cell] && self.cover[cell] != Cover::Water && self.shore[cell] > COASTAL_M
        });
        let beyond = beyond.keep_regions(|cell| frame.is_edge(cell), |_, goes_on| goes_on);
        let on_border = |&cell: &usize| {
            self.cover[cell] == Cover::Land
                && self.shore[cell] > COASTAL_M
                && (frame.is_edge(cell) || frame.sides(cell).any(|side| beyond[side]))
        };
        (0..frame.len()).filter(on_border).map(|cell| frame.centre(cell)).collect()
    }
}
