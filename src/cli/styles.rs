//! `macadam styles`

use std::path::PathBuf;

use clap::Args;

use super::{Outcome, overwrite};

/// Write the QGIS styles and Mapnik stylesheets into a folder
#[derive(Args)]
#[command(after_help = "Example:\n  macadam styles -o styles")]
pub struct Styles {
    /// The folder
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Replace files that exist
    #[arg(long)]
    overwrite: bool,
}

impl Styles {
    pub fn run(self) -> Outcome {
        Ok(macadam::save_styles(&self.output, &overwrite(self.overwrite, Vec::new()))?)
    }
}
