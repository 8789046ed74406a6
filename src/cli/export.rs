//! `macadam export`

use std::path::PathBuf;

use clap::Args;
use macadam::{Overwrite, RoadMap, SaveOptions};

use super::{Outcome, overwrite};

/// The flags that some formats take.
#[derive(Args, Default)]
pub struct FormatFlags {
    /// For .geojson, .shp and .fgb: the layer to write [default: roads]
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    /// For .glb and .dae: add the terrain under the roads
    #[arg(long)]
    terrain: bool,
}

impl FormatFlags {
    pub fn options(&self, overwrite: &Overwrite) -> SaveOptions {
        let mut options = SaveOptions::default();
        (options.overwrite, options.layer, options.terrain) = (overwrite.clone(), self.layer.clone(), self.terrain);
        options
    }
}

/// Write a result in another format
#[derive(Args)]
#[command(after_help = "Example:\n  macadam export roads.gpkg -o town.glb --terrain")]
pub struct Export {
    #[arg(value_name = "RESULT.gpkg")]
    result: PathBuf,
    /// The file to write: .geojson, .shp, .fgb, .osm, .glb or .dae
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    format: FormatFlags,
    /// Replace the file if it exists
    #[arg(long)]
    overwrite: bool,
}

impl Export {
    pub fn run(self) -> Outcome {
        let options = self.format.options(&overwrite(self.overwrite, vec![self.result.clone()]));
        options.check(&self.output)?;
        Ok(RoadMap::open(&self.result)?.save(&self.output, &options)?)
    }
}
