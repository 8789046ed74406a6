//! `macadam stats`

use std::path::PathBuf;

use clap::Args;
use macadam::{Inputs, Measure, Recipe, Site};
use serde_json::{Value, json};

use super::Outcome;
use super::console::{self, Verbosity};
use super::inputs::InputFlags;

/// Measure any layer of roads, grown or real
///
/// With a DEM and a population, the roads are cut to that area, and their grades and the people
/// that they serve are measured too.
#[derive(Args)]
#[command(after_help = "Example:\n  macadam stats roads.gpkg --against real.osm.pbf")]
pub struct Stats {
    /// A line layer in any format and CRS
    lines: PathBuf,
    /// Another to set beside it
    #[arg(long, value_name = "REAL")]
    against: Option<PathBuf>,
    /// Count service roads, tracks and paths too
    #[arg(long)]
    all_classes: bool,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: InputFlags,
    #[command(flatten)]
    verbosity: Verbosity,
}

impl Stats {
    pub fn run(self) -> Outcome {
        let mut recipe = Recipe::from_toml("")?;
        self.inputs.apply(recipe.inputs_mut());
        let site = (*recipe.inputs() != Inputs::default())
            .then(|| Site::load(&recipe, &self.verbosity.console()))
            .transpose()?;
        let mut measure = Measure::default();
        (measure.site, measure.all_classes) = (site.as_ref(), self.all_classes);
        let figures = match &self.against {
            Some(against) => json!(measure.compare(&self.lines, against)?),
            None => json!(measure.file(&self.lines)?),
        };
        console::print(&if self.json { figures.to_string() } else { table(&figures) })
    }
}

fn table(figures: &Value) -> String {
    let cell = |value: &Value| match value.as_f64() {
        Some(number) if value.is_u64() || number >= 100.0 => format!("{number:>12.0}"),
        Some(number) => format!("{number:>12.3}"),
        None => format!("{:>12}", "-"),
    };
    let entries = |object: &Value| {
        object
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(_, value)| !value.is_object())
            .map(|(name, value)| (name.clone(), cell(value)))
            .collect::<Vec<_>>()
    };
    let against = figures.get("against");
    let mut rows: Vec<String> = against.iter().map(|_| format!("{:24}{:>12}{:>12}", "", "lines", "against")).collect();
    rows.extend(entries(figures).into_iter().map(|(name, ours)| {
        format!("{name:24}{ours}{}", against.map_or(String::new(), |theirs| cell(&theirs[&name])))
    }));
    rows.extend(
        entries(&figures["overlap"])
            .into_iter()
            .map(|(name, value)| format!("{:24}{value}", format!("overlap {name}"))),
    );
    rows.join("\n")
}
