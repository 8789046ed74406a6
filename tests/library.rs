//! The library as another program uses it. Debug builds check the network's invariants after every stage.

use gdal::vector::{FieldValue, LayerAccess};
use macadam::{Heights, Measure, Recipe, RoadMap, SaveOptions, Silent, Site, Value};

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

#[test]
fn heights_in_memory_grow_what_their_file_grows() {
    let mut recipe = olinda("grid");
    let dataset = gdal::Dataset::open(&recipe.inputs().dem[0]).unwrap();
    let (band, [west, cell, _, north, ..]) = (dataset.rasterband(1).unwrap(), dataset.geo_transform().unwrap());
    let (_, metres) = band.read_band_as::<f32>().unwrap().into_shape_and_vec();
    let heights = Heights::new(metres, band.x_size(), cell, [west, north], &dataset.projection());

    let from_file = Site::load(&recipe, &Silent).unwrap();
    recipe.inputs_mut().dem.clear();
    let from_memory = Site::from_heights(&heights, &recipe, &Silent).unwrap();
    let [expected, found] = [from_file, from_memory].map(|site| macadam::grow(&site, &recipe, &Silent).unwrap().map);
    assert!(expected.road_count() > 100 && expected.roads().eq(found.roads()));
}

#[test]
fn heights_that_make_no_grid_are_refused() {
    for (count, columns, cell, crs, cause) in [
        (10, 4, 30.0, "EPSG:32633", "10 heights do not make rows of 4"),
        (16, 0, 30.0, "EPSG:32633", "rows of 0"),
        (0, 4, 30.0, "EPSG:32633", "0 heights"),
        (16, 4, -30.0, "EPSG:32633", "make no grid"),
        (16, 4, f64::NAN, "EPSG:32633", "make no grid"),
        (16, 4, 30.0, "nowhere", "not a known CRS"),
    ] {
        let heights = Heights::new(vec![5.0; count], columns, cell, [500_000.0, 4_500_000.0], crs);
        let error = Site::from_heights(&heights, &Recipe::preset("auto").unwrap(), &Silent).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn every_layer_is_what_gdal_reads_from_the_saved_map() {
    let (recipe, folder) = (olinda("grid"), tempfile::tempdir().unwrap());
    let map = macadam::grow(&Site::load(&recipe, &Silent).unwrap(), &recipe, &Silent).unwrap().map;
    let path = folder.path().join("roads.gpkg");
    map.save(&path, &SaveOptions::default()).unwrap();
    let saved = gdal::Dataset::open(&path).unwrap();
    for name in map.layer_names() {
        let mut layer = saved.layer_by_name(name).unwrap();
        assert_eq!(map.layer(name).unwrap().count() as u64, layer.feature_count(), "{name}");
        for (ours, theirs) in map.layer(name).unwrap().zip(layer.features()) {
            assert_eq!(Some(ours.id), theirs.fid());
            let mut plan = theirs.geometry().unwrap().clone();
            plan.flatten_to_2d();
            assert_eq!(ours.geometry, plan.to_geo().unwrap(), "{name}");
            for (field, value) in theirs.fields() {
                let expected = match value {
                    None => Value::Null,
                    Some(FieldValue::StringValue(text)) => Value::Text(text),
                    Some(FieldValue::RealValue(real)) => Value::Real(real),
                    Some(whole) => Value::Integer(whole.into_int64().unwrap()),
                };
                assert_eq!(ours.fields[field.as_str()], expected, "{name}.{field}");
            }
        }
    }

    let nodes: Vec<_> = map.nodes().collect();
    assert_eq!(map.roads().count(), map.road_count());
    for road in map.roads() {
        let source = &nodes[road.fields["source"].number().unwrap() as usize - 1];
        assert_eq!((road.geometry[0], road.heights_m[0]), (source.geometry.0, source.heights_m[0]));
    }
    assert!(map.layer("raods").err().unwrap().to_string().contains("roads"));
}
