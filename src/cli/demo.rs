//! `macadam demo`

use std::path::PathBuf;

use clap::Args;

use super::Outcome;
use super::console::Verbosity;
use super::grow::Grow;

macro_rules! sample {
    ($($name:literal),*) => { [$(($name, include_bytes!(concat!("../../data/olinda/", $name)).as_slice())),*] };
}

const SAMPLE: [(&str, &[u8]); 5] =
    sample!["olinda_dem_utm25s.tif", "olinda1.shp", "olinda1.shx", "olinda1.dbf", "olinda1.prj"];

/// Grow Olinda, Brazil, from the sample inside this program
#[derive(Args)]
#[command(after_help = "Example:\n  macadam demo -o olinda")]
pub struct Demo {
    /// The folder for roads.gpkg, roads.geojson and roads.png
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    output: PathBuf,
    /// The stages to grow; see `macadam preset` [default: auto]
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Another number gives another network [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Replace files that exist
    #[arg(long)]
    overwrite: bool,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    verbosity: Verbosity,
}

impl Demo {
    pub fn run(self) -> Outcome {
        let unpacked = |error: std::io::Error| {
            format!(
                "the sample cannot be unpacked in {}: {error}. Set TMPDIR to a folder that can be written",
                std::env::temp_dir().display()
            )
        };
        let folder = tempfile::tempdir().map_err(unpacked)?;
        SAMPLE
            .iter()
            .try_for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes))
            .map_err(unpacked)?;
        let mut grow = Grow {
            output: vec![self.output.join("roads.gpkg"), self.output.join("roads.geojson")],
            preview: Some(self.output.join("roads.png")),
            seed: self.seed,
            overwrite: self.overwrite,
            json: self.json,
            verbosity: self.verbosity,
            ..Grow::default()
        };
        grow.recipe.preset = self.preset;
        (grow.recipe.language, grow.recipe.buildings) = (Some("pt".into()), true);
        let inputs = &mut grow.recipe.inputs;
        inputs.dem = vec![folder.path().join(SAMPLE[0].0)];
        inputs.population = Some(folder.path().join(SAMPLE[1].0));
        inputs.population_field = Some("V014".into());
        grow.run()
    }
}
