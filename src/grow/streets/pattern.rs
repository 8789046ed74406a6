//! The figures that make one town's streets differ from another's.

use crate::settings::settings;

settings! {
    /// A street pattern. The defaults are a mixed town.
    pub struct Pattern {
        /// Streets come to `density · p^density_power` km per km², for p people per km².
        density: f64 = 0.42, 0.01..=100.0;
        /// See `density`.
        density_power: f64 = 0.41, 0.0..=1.0;
        /// Ground with fewer people per km² than this gets no streets.
        min_per_km2: f64 = 420.0, 0.0..=1e6;
        /// However few the people, long streets lie no farther apart than this, in metres.
        max_spacing: f64 = 175.0, CLOSEST_M..=5000.0;
        /// A block's length over its width.
        block_ratio: f64 = 1.9, 1.0..=8.0;
        /// How unevenly streets are spaced, from 0 to 1.
        uneven: f64 = 0.4, 0.0..=1.0;
        /// Metres between avenues, in a town of 5,000 people per km².
        avenue_spacing: f64 = 620.0, 150.0..=20_000.0;
        /// The size of the quarters that share one orientation, in metres.
        quarter: f64 = 1200.0, 200.0..=100_000.0;
        /// How strictly a district keeps its own grid (1), or bends to the roads round it (0).
        regularity: f64 = 0.65, 0.0..=1.0;
        /// How far regularity varies from one district to the next.
        mix: f64 = 0.35, 0.0..=1.0;
        /// How far streets wind, in degrees.
        bend: f64 = 12.0, 0.0..=60.0;
        /// The length of one winding, in metres.
        bend_length: f64 = 420.0, 50.0..=10_000.0;
        /// How far each street is askew of its neighbours, in degrees.
        skew: f64 = 12.0, 0.0..=40.0;
        /// How strongly streets turn to follow the contours and the shore.
        terrain: f64 = 1.0, 0.0..=10.0;
        /// How strongly streets run to and round the centre of each town.
        radial: f64 = 0.0, 0.0..=100.0;
        /// The chance that a long street goes on through a junction.
        run_on: f64 = 0.85, 0.0..=1.0;
        /// The chance that a cross street does.
        cross_on: f64 = 0.42, 0.0..=1.0;
        /// The chance that a street stops short of the next as a cul-de-sac.
        cul_de_sacs: f64 = 0.2, 0.0..=1.0;
        /// How freely streets join main roads, from 0 to 1. Low values give estates with few ways in.
        access: f64 = 0.9, 0.05..=1.0;
        /// The steepest street, in percent.
        max_grade: f64 = 15.0, 1.0..=22.0;
    }
}

/// Streets are never closer than this, in metres.
const CLOSEST_M: f64 = 48.0;

impl Pattern {
    /// The metres between long streets that give the density wanted for so many people per km².
    /// Streets come to about 9% more than their spacing implies, as avenues and corners add to them.
    pub fn spacing(&self, per_km2: f64) -> f64 {
        let km_per_km2 = self.density * per_km2.max(1.0).powf(self.density_power);
        // Where many streets stop short, they lie closer.
        (1090.0 * (1.0 + 1.0 / self.block_ratio) * (1.0 - 0.3 * self.cul_de_sacs) * (0.8 + 0.2 * self.access)
            / km_per_km2)
            .clamp(CLOSEST_M, self.max_spacing)
    }
}
