//! Water level from pressure.

/// Metres of sea water that weigh one kilopascal.
const METRES_PER_KPA: f64 = 0.0995;

/// The level over one interval, or `None` if the sensor gave nothing.
///
/// The median ignores wakes, which are short and large.
pub fn level(samples_kpa: &mut [f64], air_kpa: f64) -> Option<f64> {
    samples_kpa.sort_by(f64::total_cmp);
    let median = samples_kpa.get(samples_kpa.len() / 2)?;
    let depth = (median - air_kpa) * METRES_PER_KPA;
    Some(depth.max(0.0))
}
