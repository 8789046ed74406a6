//! Every public item of release 0.1.0, with its type. If this stops compiling, so do programs that use that release.
//! Add each release's items, and change none.

#![expect(clippy::type_complexity, reason = "signatures are written out")]

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::path::{Path, PathBuf};

use macadam::{
    Comparison, DecimalMark, Error, Grown, GrowthReport, Inputs, Look, Measure, Overlap, Overwrite, PatchLibrary,
    Picture, PopulationUnit, Preset, Progress, Recipe, Result, RoadMap, SaveOptions, Silent, Site, SiteReport, Stats,
    Sweep, SweepRun, ZUnit,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Compiles only if each function has that signature.
macro_rules! functions {
    ($($function:expr => $signature:ty;)*) => { $(const _: $signature = $function;)* };
}

/// Compiles only if the type has public fields of those types.
macro_rules! fields {
    ($owner:ty { $($($field:ident)+: $kind:ty),* $(,)? }) => {
        $($(const _: fn($owner) -> $kind = |owner| owner.$field;)+)*
    };
}

/// Compiles only if each type has those traits.
macro_rules! traits {
    ($($owner:ty),+: $($bounds:tt)+) => {
        const _: () = {
            const fn has<T: $($bounds)+>() {}
            $(has::<$owner>();)+
        };
    };
}

type Varied = [(String, Vec<String>)];
type Tagged = Vec<(String, Vec<String>)>;

functions! {
    macadam::abandon_writes => fn();
    macadam::grow => fn(&Site, &Recipe, &dyn Progress) -> Result<Grown>;
    macadam::presets => fn() -> &'static [Preset];
    macadam::save_styles => fn(PathBuf, &Overwrite) -> Result<()>;
    Error::file => fn(&Error) -> Option<&Path>;
    Measure::compare => fn(&Measure<'static>, PathBuf, String) -> Result<Comparison>;
    Measure::file => fn(&Measure<'static>, PathBuf) -> Result<Stats>;
    Measure::map => fn(&Measure<'static>, &RoadMap) -> Stats;
    PatchLibrary::built_in => fn() -> PatchLibrary;
    PatchLibrary::extract => fn(PathBuf, usize) -> Result<PatchLibrary>;
    PatchLibrary::list => fn(&PatchLibrary) -> Result<Tagged>;
    PatchLibrary::open => fn(PathBuf) -> Result<PatchLibrary>;
    PatchLibrary::save => fn(&PatchLibrary, PathBuf, &Overwrite) -> Result<()>;
    Preset::name => fn(&Preset) -> &'static str;
    Preset::named => fn(&str) -> Result<Preset>;
    Preset::summary => fn(&Preset) -> &'static str;
    Preset::text => fn(&Preset) -> &'static str;
    Recipe::files => fn(&Recipe) -> Vec<PathBuf>;
    Recipe::from_file => fn(PathBuf, Option<&str>) -> Result<Recipe>;
    Recipe::from_toml => fn(&str) -> Result<Recipe>;
    Recipe::inputs => fn(&Recipe) -> &Inputs;
    Recipe::inputs_mut => fn(&mut Recipe) -> &mut Inputs;
    Recipe::preset => fn(&str) -> Result<Recipe>;
    Recipe::seed => fn(&Recipe) -> u64;
    Recipe::set => fn(&mut Recipe, &str, &str) -> Result<()>;
    Recipe::set_seed => fn(&mut Recipe, u64);
    Recipe::to_commented_toml => fn(&Recipe) -> Result<String>;
    Recipe::to_toml => fn(&Recipe) -> Result<String>;
    RoadMap::length_km => fn(&RoadMap) -> f64;
    RoadMap::open => fn(PathBuf) -> Result<RoadMap>;
    RoadMap::recipe => fn(&RoadMap) -> &str;
    RoadMap::road_count => fn(&RoadMap) -> usize;
    RoadMap::save => fn(&RoadMap, PathBuf, &SaveOptions) -> Result<()>;
    SaveOptions::check => fn(&SaveOptions, PathBuf) -> Result<()>;
    Site::load => fn(&Recipe, &dyn Progress) -> Result<Site>;
    Site::report => fn(&Site) -> &SiteReport;
    Site::save_grids => fn(&Site, PathBuf, &Overwrite) -> Result<()>;
    Sweep::is_done => fn(&Sweep, &SweepRun, bool) -> bool;
    Sweep::merge => fn(&Sweep, &Overwrite) -> Result<usize>;
    Sweep::new => fn(&Recipe, &[u64], &Varied, PathBuf) -> Result<Sweep>;
    Sweep::run => fn(&Sweep, &Site, &[&SweepRun], bool, &dyn Progress) -> Result<()>;
    Sweep::runs => fn(&Sweep) -> &[SweepRun];
}

fields!(Comparison { stats against: Stats, overlap: Overlap, });
fields!(Grown { map: RoadMap, report: GrowthReport });
fields!(GrowthReport {
    seed: u64,
    roads segments segments_grown: usize,
    length_km: f64,
    seconds: Vec<(String, f64)>,
    refusals: BTreeMap<String, u64>,
    warnings: Vec<String>,
});
fields!(Inputs {
    dem: Vec<PathBuf>,
    population population_table places land water avoid roads regrow: Option<PathBuf>,
    attractors flow districts neighbours patches area: Option<PathBuf>,
    population_field population_layer population_join crs dem_crs population_crs: Option<String>,
    resolution sea_level pixel_size max_density: Option<f64>,
    population_unit: Option<PopulationUnit>,
    rasters: BTreeMap<String, PathBuf>,
    bbox: Option<[f64; 4]>,
    z_unit: Option<ZUnit>,
    lakes: Option<bool>,
    height_range: Option<[f64; 2]>,
    decimal_mark: Option<DecimalMark>,
});
fields!(Measure<'static> { site: Option<&'static Site>, all_classes: bool, });
fields!(Overlap { precision recall f1 main_road_f1 density_r: Option<f64>, });
fields!(Overwrite { allowed: bool, except: Vec<PathBuf>, });
fields!(Picture { bbox: Option<[f64; 4]>, until_step width: Option<u32>, look: Look, });
fields!(SaveOptions { overwrite: Overwrite, layer: Option<String>, terrain: bool, picture: Picture, });
fields!(SiteReport {
    crs: String,
    resolution_m land_km2 population population_read height_min_m height_max_m: f64,
    population_invented: bool,
    settlements voids_filled: usize,
    bounds_lonlat: [f64; 4],
    warnings: Vec<String>,
});
fields!(Stats {
    length_km area_km2: f64,
    links intersections blocks: usize,
    density_km_per_km2 dead_end_share four_way_share connected_node_ratio largest_piece_share: Option<f64>,
    block_median_ha block_p25_ha block_p75_ha block_squareness square_junctions street_run_m: Option<f64>,
    circuity detour orientation_entropy orientation_order mean_grade max_grade steep_share people_served: Option<f64>,
});
fields!(SweepRun { number: usize, seed: u64, values: Vec<String>, });

traits!(Error: std::error::Error + Clone);
traits!(Comparison, GrowthReport, Overlap, SiteReport, Stats: Debug + Clone + Serialize);
traits!(GrowthReport, Inputs, Overlap, Overwrite, Picture, SaveOptions, SiteReport, Stats: Debug + Clone + Default);
traits!(DecimalMark, Inputs, PopulationUnit, ZUnit: Serialize + DeserializeOwned);
traits!(DecimalMark, Look, PopulationUnit, ZUnit: Debug + Copy + Eq);
traits!(Inputs, Recipe: Debug + Clone + PartialEq);
traits!(Look, Measure<'static>, Silent: Copy + Default);
traits!(Preset, Silent: Debug + Copy + Send + Sync);
traits!(SweepRun: Debug + Clone);
traits!(Look: std::str::FromStr<Err = Error>);
traits!(Silent, Listener, Deaf: Progress);
traits!(Error, Grown, PatchLibrary, Recipe, RoadMap, Site, Sweep: Send + Sync);

struct Listener;

impl Progress for Listener {
    fn stage(&self, _name: &str) {}
    fn advance(&self, _share: f64) {}
    fn note(&self, _message: &str) {}
    fn warn(&self, _message: &str) {}
}

/// No method of `Progress` is required.
struct Deaf;

impl Progress for Deaf {}

#[test]
fn released_words_keep_their_meaning() {
    let looks = ["atlas", "plain", "diagnostic"].map(|word| word.parse::<Look>().unwrap());
    assert_eq!(looks, [Look::Atlas, Look::Plain, Look::Diagnostic]);
    let units = (ZUnit::M, ZUnit::Ft, PopulationUnit::Count, PopulationUnit::Density);
    assert_eq!(serde_json::json!(units), serde_json::json!(["m", "ft", "count", "density"]));
    assert_eq!(serde_json::json!([DecimalMark::Point, DecimalMark::Comma]), serde_json::json!(["point", "comma"]));
}
