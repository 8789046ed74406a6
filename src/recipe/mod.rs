//! Recipes: TOML into typed stages, the presets, and running the stages in order.

mod edit;
mod parse;
mod part;
mod presets;
mod print;
mod run;
mod stage;
mod sweep;

use std::path::Path;

use crate::error::{Error, Result};
use crate::finish::Finish;
use crate::input::{self, Inputs};
use crate::settings::{Checked, Invalid, Setting, settings};
use crate::site::flow::FlowSetting;
use crate::site::housing::Housing;
use crate::site::rivers::RiverSettings;
pub use presets::{Preset, presets};
pub(crate) use run::verify;
pub use run::{Grown, GrowthReport, grow};
use stage::Stage;
pub use sweep::{Sweep, SweepRun};

/// The version of the recipe format that this release writes, and the newest that it reads.
const FORMAT: u32 = 1;

settings! {
    pub struct Spec then stages_are_distinct {
        /// The version of the recipe format.
        format: u32 = FORMAT, 1.0..=FORMAT as f64;
        /// The preset that this recipe changes. Its stages are used unless the recipe has its own.
        preset: Option<String> = None;
        /// The same inputs, recipe and seed always give the same roads.
        seed: u64 = 1;
        /// The files to read; paths are relative to the recipe.
        inputs: Inputs = Inputs::default();
        /// The streams and rivers that are found in the DEM; `enabled = false` for dry country.
        rivers: RiverSettings = RiverSettings::default();
        /// Where within each counted area the people live.
        people: Housing = Housing::default();
        /// Flow primitives, which steer the direction of streets.
        flow: Vec<FlowSetting> = Vec::new();
        /// What is done to the network after the last stage.
        finish: Finish = Finish::default();
        /// The stages, in order.
        stage: Vec<Stage> = Vec::new();
    }
}

impl Setting for u64 {
    fn check(&self, _: &std::ops::RangeInclusive<f64>) -> Checked {
        // TOML's integers are signed, and a recipe must be able to hold its seed.
        i64::try_from(*self).map(drop).map_err(|_| Invalid {
            path: Vec::new(),
            problem: format!("{self} is too large. Give a number up to {}", i64::MAX),
        })
    }
}

impl Spec {
    fn stages_are_distinct(&self) -> Checked {
        if self.stage.len() > 200 {
            return Err(Invalid::at("stage", "there are more than 200 stages. Use fewer"));
        }
        match self.stage.iter().position(|stage| stage.name == "given") {
            Some(i) => Err(Invalid::at("name", "`given` is the method of the user's own roads. Choose another name")
                .under(i)
                .under("stage")),
            None => Ok(()),
        }
    }
}

/// What to read, the stages to grow with it, and how to finish.
///
/// ```
/// let mut recipe = macadam::Recipe::preset("grid")?;
/// recipe.set("streets.pattern.block_ratio", "3")?;
/// recipe.inputs_mut().dem = vec!["island.tif".into()];
/// assert!(recipe.to_toml()?.contains("block_ratio = 3.0"));
/// # Ok::<(), macadam::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Recipe(Spec);

impl Recipe {
    /// One of the [`presets`].
    pub fn preset(name: &str) -> Result<Self> {
        Self::from_toml(Preset::named(name)?.text())
    }

    /// Reads a recipe. Relative paths in it are left as they are.
    pub fn from_toml(text: &str) -> Result<Self> {
        parse::parse(text, None, Path::new("")).map(Self)
    }

    /// Reads a recipe file, whose paths are relative to itself. A `preset` replaces its stages.
    pub fn from_file(path: impl AsRef<Path>, preset: Option<&str>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = parse::read_small(path)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut spec = parse::parse(&input::decode(&bytes), preset, folder).map_err(|error| error.in_file(path))?;
        spec.inputs.paths_mut().for_each(|relative| *relative = folder.join(&*relative));
        Ok(Self(spec))
    }

    /// The files to read.
    pub fn inputs(&self) -> &Inputs {
        &self.0.inputs
    }

    /// The files to read, for changing.
    pub fn inputs_mut(&mut self) -> &mut Inputs {
        &mut self.0.inputs
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.0.seed
    }

    /// Changes the seed.
    pub fn set_seed(&mut self, seed: u64) {
        self.0.seed = seed;
    }

    /// Changes one value, as `--set KEY=VALUE` does. A key is a path such as `finish.smooth`; a
    /// stage's keys start with its name, as in `connect.costs.bridge`. The value is TOML, or bare text.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        self.0 = edit::set(&self.0, key, value).map_err(|error| Error::new(format!("{key}={value}: {error}")))?;
        Ok(())
    }

    /// The recipe with every value filled in.
    pub fn to_toml(&self) -> Result<String> {
        print::plain(&self.0)
    }

    /// The same, with a comment on each key.
    pub fn to_commented_toml(&self) -> Result<String> {
        print::commented(&self.0)
    }

    /// Every file that a run of this recipe reads.
    pub fn files(&self) -> Vec<std::path::PathBuf> {
        self.0.inputs.clone().paths_mut().flat_map(|path| input::files_behind(path)).collect()
    }
}
