//! Any raster, vector or table in any CRS becomes plain data in the working CRS.

mod coastline;
mod counts;
mod crs;
mod dem;
mod drawings;
mod extent;
mod given;
mod inputs;
mod lines;
mod load;
mod mosaic;
mod number;
mod overlay;
mod population;
mod saved;
mod source;
mod table;
mod tile;
mod vector;

pub(crate) use drawings::{LIBRARY_FORMAT, LIBRARY_KIND, read_drawings};
pub use inputs::{DecimalMark, Inputs, PopulationUnit, ZUnit};
pub(crate) use lines::LineLayer;
pub(crate) use load::load;
pub(crate) use saved::{Facts, open_vector, read_rows};
pub(crate) use source::{Quiet, files_behind, take_failure};
pub(crate) use table::decode;
pub(crate) use vector::field_value;
