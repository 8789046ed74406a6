//! `macadam inspect`

use std::path::PathBuf;

use clap::Args;
use macadam::{Site, SiteReport};

use super::console::{self, Verbosity};
use super::inputs::RecipeFlags;
use super::{Outcome, overwrite};

/// Say what the inputs amount to, without growing
#[derive(Args)]
#[command(after_help = "Example:\n  macadam inspect --dem N37W026.hgt --population census.shp")]
pub struct Inspect {
    /// Save the working grids (height, people, cover) as GeoTIFF
    #[arg(long, value_name = "DIR")]
    grids: Option<PathBuf>,
    /// Replace grids that exist
    #[arg(long)]
    overwrite: bool,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    recipe: RecipeFlags,
    #[command(flatten)]
    verbosity: Verbosity,
}

impl Inspect {
    pub fn run(self) -> Outcome {
        let recipe = self.recipe.recipe()?;
        let site = Site::load(&recipe, &self.verbosity.console())?;
        self.grids
            .iter()
            .try_for_each(|folder| site.save_grids(folder, &overwrite(self.overwrite, self.recipe.files(&recipe))))?;
        console::print(&if self.json { serde_json::to_string(site.report())? } else { describe(site.report()) })
    }
}

fn describe(report: &SiteReport) -> String {
    let [west, south, east, north] = report.bounds_lonlat;
    let origin =
        if report.population_invented { "made up".to_owned() } else { format!("{:.0} read", report.population_read) };
    [
        format!("CRS          {}, in cells of {} m", report.crs, report.resolution_m),
        format!("Land         {:.2} km²", report.land_km2),
        format!("Bounds       {west:.5}, {south:.5} to {east:.5}, {north:.5}"),
        format!("Heights      {:.0} to {:.0} m", report.height_min_m, report.height_max_m),
        format!("People       {:.0} placed ({origin})", report.population),
        format!("Settlements  {}", report.settlements),
    ]
    .join("\n")
}
