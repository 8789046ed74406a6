//! Between the working CRS and WGS 84 longitude and latitude, for grown geometry.
//!
//! PROJ is called directly, because the `proj` crate frees PROJ's global state whenever one of its transforms is
//! dropped, while other threads and GDAL may be using that state.

use std::ffi::CString;
use std::ptr::null_mut;

use proj_sys::{PJ, PJ_CONTEXT, PJ_COORD};

use crate::error::{Error, Result};
use crate::geom::Point;

/// A transform one way, with a PROJ context of its own. It cannot be shared between threads: make one for each.
pub struct LonLat {
    context: *mut PJ_CONTEXT,
    transform: *mut PJ,
}

impl LonLat {
    /// From a CRS to degrees.
    pub fn from_crs(wkt: &str) -> Result<Self> {
        Self::between(wkt, "EPSG:4326")
            .ok_or_else(|| Error::new("the working CRS cannot be turned into longitude and latitude"))
    }

    /// From degrees to a CRS.
    pub fn to_crs(wkt: &str) -> Result<Self> {
        Self::between("EPSG:4326", wkt)
            .ok_or_else(|| Error::new("longitude and latitude cannot be turned into the working CRS"))
    }

    fn between(from: &str, to: &str) -> Option<Self> {
        let (from, to) = (CString::new(from).ok()?, CString::new(to).ok()?);
        // SAFETY: the names are C strings, each handle is checked before it is used, and `drop` frees the two kept.
        unsafe {
            let context = Some(proj_sys::proj_context_create()).filter(|context| !context.is_null())?;
            let mut made = Self { context, transform: null_mut() };
            proj_sys::proj_log_level(context, proj_sys::PJ_LOG_LEVEL_PJ_LOG_NONE);
            let as_defined = proj_sys::proj_create_crs_to_crs(context, from.as_ptr(), to.as_ptr(), null_mut());
            if !as_defined.is_null() {
                made.transform = proj_sys::proj_normalize_for_visualization(context, as_defined);
                proj_sys::proj_destroy(as_defined);
            }
            Some(made).filter(|made| !made.transform.is_null())
        }
    }

    pub fn convert(&self, p: Point) -> Result<Point> {
        // SAFETY: the transform is valid and on its own thread, and every view of a coordinate is four numbers.
        let [x, y, ..] = unsafe {
            let timeless = PJ_COORD { v: [p.x, p.y, 0.0, f64::INFINITY] };
            proj_sys::proj_errno_reset(self.transform);
            proj_sys::proj_trans(self.transform, proj_sys::PJ_DIRECTION_PJ_FWD, timeless).v
        };
        Some(Point::new(x, y)).filter(|p| p.is_finite()).ok_or_else(|| Error::new("a position lies beyond its CRS"))
    }
}

impl Drop for LonLat {
    fn drop(&mut self) {
        // SAFETY: both are this value's own, and PROJ accepts a null transform.
        unsafe {
            proj_sys::proj_destroy(self.transform);
            proj_sys::proj_context_destroy(self.context);
        }
    }
}

/// `longitude` give or take whole turns, as near as can be to `near`.
pub fn unwrap(longitude: f64, near: f64) -> f64 {
    longitude + 360.0 * ((near - longitude) / 360.0).round()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_make_and_drop_transforms_side_by_side() {
        std::thread::scope(|scope| {
            for zone in 31..35 {
                scope.spawn(move || {
                    for _ in 0..20 {
                        let to_degrees = LonLat::from_crs(&format!("EPSG:326{zone}")).unwrap();
                        let meridian = Point::new(f64::from(zone * 6 - 183), 0.0);
                        assert!(to_degrees.convert(Point::new(500_000.0, 0.0)).unwrap().distance(meridian) < 1e-9);
                    }
                });
            }
        });
    }

    #[test]
    fn nonsense_is_an_error() {
        assert!(LonLat::from_crs("no such CRS").is_err());
        assert!(LonLat::to_crs("EPSG:32631").unwrap().convert(Point::new(3.0, 95.0)).is_err());
    }
}
