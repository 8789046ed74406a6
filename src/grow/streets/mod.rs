//! Town streets, traced one whole street at a time along a field of directions.
//!
//! Avenues come first and cut the town into districts. Each district then takes an orientation of
//! its own, and is filled with long streets and the cross streets between them, as closely as its
//! people warrant. Last, loose ends are closed or cut back.

mod ends;
mod field;
mod pattern;
mod sow;
mod tiles;
mod town;
mod trace;

use std::collections::BTreeMap;

use super::Growth;
use crate::error::Result;
use crate::settings::settings;
pub use ends::tidy;
pub use pattern::Pattern;
use sow::Tracer;
pub use town::{Reach, Town};
use trace::Kind;

settings! {
    /// A stage with `method = "streets"`.
    pub struct Streets {
        /// The look of the streets, wherever no district says otherwise.
        pattern: Pattern = Pattern::default();
        /// Patterns for the `--districts` layer to name, besides the presets.
        patterns: BTreeMap<String, Pattern> = BTreeMap::new();
    }
}

impl Streets {
    pub fn grow(&self, growth: &mut Growth) -> Result<()> {
        let Some(mut town) = Town::new(growth, self, None)? else { return Ok(()) };
        let first = growth.network().segment_ids();
        town.fill(growth)?;
        ends::tidy(growth, &town, first);
        Ok(())
    }
}

impl Town<'_> {
    /// Lays avenues, and then the streets between them.
    pub fn fill(&mut self, growth: &mut Growth) -> Result<()> {
        Tracer::new(growth, self, Kind::Avenue).fill()?;
        self.divide(growth);
        // A growing town gains too little in a step to be worth sharing out.
        if self.frontier.is_some() { Tracer::new(growth, self, Kind::Street).fill() } else { tiles::fill(growth, self) }
    }
}
