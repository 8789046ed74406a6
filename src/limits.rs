//! The most that a run may ask for. Each is checked before the memory is taken.

use crate::error::{Error, Result};

/// Cells of the working grid, and of a window read from a raster.
pub const GRID_CELLS: f64 = 100e6;
/// Attractors in one round of space colonisation.
pub const ATTRACTORS: f64 = 50e6;
/// Straight segments in a network.
pub const SEGMENTS: f64 = 50e6;
/// Symbols in the string of an L-system.
pub const SYMBOLS: usize = 20_000_000;
/// Pixels of a picture.
pub const PIXELS: f64 = 100e6;

/// Refuses a stage that expects to lay more segments than a network may hold.
pub fn check_segments(expected: f64, cure: &str) -> Result<()> {
    if expected <= SEGMENTS {
        return Ok(());
    }
    Err(Error::new(format!("this would grow about {expected:.0} segments, and the limit is {SEGMENTS:.0}"))
        .cure(format!("An area {:.1} times smaller would fit; or {cure}", expected / SEGMENTS)))
}

/// Refuses an L-system that has grown to more symbols or living nodes than the limit.
pub fn check_expansion(size: usize, step: u32) -> Result<()> {
    if size <= SYMBOLS {
        return Ok(());
    }
    Err(Error::new(format!("the rules run away, and pass the limit of {SYMBOLS} symbols at step {step}"))
        .cure(format!("{} steps would fit", step - 1)))
}
