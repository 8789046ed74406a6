//! `macadam preset`

use clap::Args;
use macadam::Recipe;

use super::{Outcome, console};

/// List the presets, or print one as a commented recipe
#[derive(Args)]
#[command(after_help = "Example:\n  macadam preset grid > town.toml")]
pub struct Preset {
    /// The preset to print, with every value and what it means
    name: Option<String>,
    /// Print only the values in which it differs from the defaults
    #[arg(long, requires = "name")]
    short: bool,
}

impl Preset {
    pub fn run(self) -> Outcome {
        let Some(name) = self.name else {
            let lines: Vec<String> =
                macadam::presets().iter().map(|preset| format!("{:12}{}", preset.name(), preset.summary())).collect();
            return console::print(&lines.join("\n"));
        };
        let preset = macadam::Preset::named(&name)?;
        let text = if self.short {
            preset.text().to_owned()
        } else {
            format!("# {}\n\n{}", preset.summary(), Recipe::preset(&name)?.to_commented_toml()?)
        };
        console::print(text.trim_end())
    }
}
