//! What the nearest rows of two speakers tell, in place of a transcript.

use crate::dtw::{Metric, Prepared, Side, Vmlp};
use crate::features::{Row, Sound};
use crate::network::Scratch;

/// A taught row is measured against this share of the heard rows: those nearest to it.
const NEAR_SHARE: f32 = 0.04;

fn prepared(metric: &Metric, side: Side, rows: &[Row]) -> Prepared {
    metric.prepare(side, Sound { rows: rows.to_vec(), presence: vec![1.0; rows.len()], ..Sound::default() })
}

/// The taught row that is nearest to each heard row.
pub fn nearest(metric: &Metric, heard: &[Row], taught: &[Row]) -> Vec<Row> {
    let (heard, prepared) = (prepared(metric, Side::Heard, heard), prepared(metric, Side::Taught, taught));
    let nearest = |row| metric.distances(&heard, row, &prepared).zip(taught).min_by(|a, b| a.0.total_cmp(&b.0));
    (0..heard.sound.len()).filter_map(nearest).map(|(_, row)| *row).collect()
}

/// From 0 if the rows of each pair are surely in one voice, to 1 if surely in two.
pub fn voice_distance(voice: &Vmlp, heard: &[Row], taught: &[Row]) -> f32 {
    let mut scratch = Scratch::default();
    heard.iter().zip(taught).map(|(a, b)| voice.between(a, b, &mut scratch)).sum::<f32>() / heard.len() as f32
}

/// How far each template's sounds lie from the nearest that this speaker makes. A word that is near
/// everything draws other words to it, and a remote one is never chosen.
pub fn remoteness<'a>(metric: &Metric, heard: &[Row], templates: impl Iterator<Item = &'a Prepared>) -> Vec<f32> {
    let (count, near) = (heard.len(), (heard.len() as f32 * NEAR_SHARE) as usize + 1);
    let heard = prepared(metric, Side::Heard, heard);
    let of_template = |template: &Prepared| {
        let mut columns = vec![0.0; template.sound.len() * count];
        for row in 0..count {
            for (column, distance) in metric.distances(&heard, row, template).enumerate() {
                columns[column * count + row] = distance;
            }
        }
        let weighted = columns.chunks_exact_mut(count).zip(&template.sound.presence).map(|(column, presence)| {
            column.select_nth_unstable_by(near - 1, f32::total_cmp);
            presence * column[..near].iter().sum::<f32>() / near as f32
        });
        weighted.sum::<f32>() / (template.sound.weight() + 1e-6)
    };
    templates.map(of_template).collect()
}
