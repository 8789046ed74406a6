//! Between the working CRS and WGS 84 longitude and latitude, for grown geometry.

use proj::Proj;

use crate::error::{Context, Result};
use crate::geom::Point;

/// A transform one way. It cannot be shared between threads: make one for each.
pub struct LonLat(Proj);

impl LonLat {
    /// From a CRS to degrees.
    pub fn from_crs(wkt: &str) -> Result<Self> {
        Proj::new_known_crs(wkt, "EPSG:4326", None)
            .map(Self)
            .context("the working CRS cannot be turned into longitude and latitude")
    }

    /// From degrees to a CRS.
    pub fn to_crs(wkt: &str) -> Result<Self> {
        Proj::new_known_crs("EPSG:4326", wkt, None)
            .map(Self)
            .context("longitude and latitude cannot be turned into the working CRS")
    }

    pub fn convert(&self, p: Point) -> Result<Point> {
        self.0.convert((p.x, p.y)).map(|(x, y)| Point::new(x, y)).context("a position lies beyond its CRS")
    }
}

/// `longitude` give or take whole turns, as near as can be to `near`.
pub fn unwrap(longitude: f64, near: f64) -> f64 {
    longitude + 360.0 * ((near - longitude) / 360.0).round()
}
