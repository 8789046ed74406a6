//! From a grown network to the layers of a map.

mod blocks;
mod bridges;
mod classes;
mod curves;
mod directions;
mod ground;
mod plots;
mod profile;
mod roads;
mod tidy;

use crate::grow::{Growth, Traces};
use crate::map::{Junction, Layer, Road, RoadMap, Terrain, schema};
use crate::network::Network;
use crate::settings::{choice, settings};
use crate::site::Site;

choice! {
    pub enum Classes {
        Traffic,
        Grown,
    }
}

settings! {
    /// The `[finish]` table.
    pub struct Finish {
        /// `traffic` classes each road by the trips that it would carry; `grown` keeps what its stage gave it.
        classes: Classes = Classes::Traffic;
        /// Round corners and ease curves to the least radius of each class.
        smooth: bool = true;
        /// Dead ends shorter than this are removed, in metres.
        min_dead_end: f64 = 25.0, 0.0..=10_000.0;
        /// Junctions nearer than this are made one, in metres.
        min_link: f64 = 9.0, 0.0..=100.0;
        /// Blocks narrower than this lose a side, in metres.
        min_block_width: f64 = 13.0, 0.0..=1000.0;
        /// Drop the small pieces that are joined to nothing.
        drop_strays: bool = true;
        /// Traffic keeps left, which settles the direction of grown roundabouts, carriageways and ramps.
        drive_on_left: bool = false;
        /// Faces larger than this are countryside, not blocks, in hectares.
        max_block_ha: f64 = 60.0, 0.0..=1e9;
        /// Cut built-up blocks into plots of about this many m².
        plot_m2: Option<f64> = None, 50.0..=1e7;
    }
}

impl Finish {
    /// `methods` names the stages, after `given`.
    pub fn apply(&self, mut growth: Growth, methods: Vec<String>) -> RoadMap {
        let site = growth.site;
        growth.gate.network.renumber(site.frame().bounds());
        tidy::tidy(&mut growth.gate, self);
        if self.classes == Classes::Traffic {
            classes::assign(&mut growth.gate.network, site, &growth.traces.exits);
            directions::class_roundabouts(&mut growth.gate.network);
        }
        if self.smooth {
            for _ in 0..2 {
                curves::smooth(&mut growth.gate);
                growth.gate.swap_networks();
            }
        }
        directions::turn_roundabouts(&mut growth.gate.network);
        if self.drive_on_left {
            directions::keep_left(&mut growth.gate.network);
        }
        debug_assert_eq!(growth.network().check(), Ok(()));
        let Growth { gate, traces, step, .. } = growth;
        let (network, rails) = (gate.network, gate.apart);
        let (blocks, ground) =
            rayon::join(|| blocks::find(&network, site, self.max_block_ha), || ground::layers(site, &traces));
        let plots = self.plot_m2.map(|area| plots::of_blocks(&blocks, [&network, &rails], area)).unwrap_or_default();
        let (roads, nodes) = roads::build(network, &rails, site);
        let rails = roads::build(rails, &Network::new(site.bounds), site).0;
        // Features take twice the memory of bare blocks, so they are made once the network is gone.
        let mut layers = vec![blocks::layer(blocks, step), Layer { schema: &schema::PLOTS, features: plots }];
        layers.extend(ground);
        layers.retain(|layer| layer.schema.always || !layer.features.is_empty());
        RoadMap {
            crs: site.crs.clone(),
            roads,
            road_ids: Vec::new(),
            nodes,
            rails,
            layers,
            methods,
            provenances: traces.provenances,
            terrain: Terrain::of(site),
            recipe: String::new(),
            seed: 0,
        }
    }
}

impl RoadMap {
    /// Roads that need no finishing, on their ground.
    pub(crate) fn of_roads(site: &Site, roads: Vec<Road>, nodes: Vec<Junction>, methods: Vec<String>) -> Self {
        let mut layers = ground::layers(site, &Traces::default());
        layers.push(blocks::layer(Vec::new(), 0));
        layers.retain(|layer| layer.schema.always || !layer.features.is_empty());
        Self {
            crs: site.crs.clone(),
            roads,
            road_ids: Vec::new(),
            nodes,
            rails: Vec::new(),
            layers,
            methods,
            provenances: Default::default(),
            terrain: Terrain::of(site),
            recipe: String::new(),
            seed: 0,
        }
    }
}
