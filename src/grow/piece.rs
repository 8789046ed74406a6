//! A piece of a town, and what it was built as.

use crate::geom::{Bounds, Polygon};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum LandUse {
    Residential,
    Commercial,
    Industrial,
    School,
    Cemetery,
    Park,
}

impl LandUse {
    /// OpenStreetMap's word.
    pub fn name(self) -> &'static str {
        ["residential", "commercial", "industrial", "education", "cemetery", "park"][self as usize]
    }
}

pub struct Piece {
    pub outline: Polygon,
    pub bounds: Bounds,
    pub land_use: LandUse,
}

impl Piece {
    pub fn new(outline: Polygon, land_use: LandUse) -> Self {
        Self { bounds: outline.bounds(), outline, land_use }
    }
}
