//! The library as another program uses it. Debug builds check the network's invariants after every stage.

use macadam::{Measure, Recipe, RoadMap, SaveOptions, Silent, Site};

fn olinda(preset: &str) -> Recipe {
    let mut recipe = Recipe::preset(preset).unwrap();
    let inputs = recipe.inputs_mut();
    inputs.dem = vec!["data/olinda/olinda_dem_utm25s.tif".into()];
    inputs.population = Some("data/olinda/olinda1.shp".into());
    inputs.population_field = Some("V014".into());
    inputs.bbox = Some([-34.88, -8.02, -34.83, -7.99]);
    recipe
}

#[test]
fn every_preset_grows_a_town_on_one_site() {
    let site = Site::load(&olinda("auto"), &Silent).unwrap();
    let mut measure = Measure::default();
    measure.site = Some(&site);
    for preset in macadam::presets() {
        let stats = measure.map(&macadam::grow(&site, &olinda(preset.name()), &Silent).unwrap().map);
        assert!(stats.people_served.unwrap() > 0.97, "{}: {stats:?}", preset.name());
        assert!((10.0..32.0).contains(&stats.density_km_per_km2.unwrap()), "{}: {stats:?}", preset.name());
    }
}

#[test]
fn a_saved_map_opens_the_same() {
    let (recipe, folder) = (olinda("organic"), tempfile::tempdir().unwrap());
    let map = macadam::grow(&Site::load(&recipe, &Silent).unwrap(), &recipe, &Silent).unwrap().map;
    let path = folder.path().join("roads.gpkg");
    map.save(&path, &SaveOptions::default()).unwrap();
    assert_eq!(map.save(&path, &SaveOptions::default()).unwrap_err().file(), Some(path.as_path()));
    let opened = RoadMap::open(&path).unwrap();
    assert_eq!((opened.road_count(), opened.length_km()), (map.road_count(), map.length_km()));
    assert_eq!(Recipe::from_toml(opened.recipe()).unwrap(), recipe);
}
