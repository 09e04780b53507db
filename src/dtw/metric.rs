//! How far apart two frames are: the streams' distances, each with its weight.

use serde::{Deserialize, Serialize};

use super::{Side, Vmlp};
use crate::features::{Pitch, Row, Sound, CEPSTRAL, CONTENT};
use crate::network::{moderate, Scratch};
use crate::simd;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct StreamWeights {
    pub vmlp: f32,
    /// Euclidean distance between cepstra. Alone, this is the baseline.
    pub cepstra: f32,
    /// Cosine distance between the encoder's frames.
    pub content: f32,
    pub tone: f32,
    pub tone_slope: f32,
    /// The distance charged for sound that is left unmatched at either end.
    pub unmatched: f32,
    /// Charged for each step off the diagonal.
    pub warping: f32,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Metric {
    pub vmlp: Vmlp,
    pub weights: StreamWeights,
}

/// A sound, with each row's half of the VMLP's hidden layer.
#[derive(Clone, Default)]
pub struct Prepared {
    pub sound: Sound,
    pub halves: Vec<f32>,
}

impl Metric {
    pub fn is_sound(&self) -> bool {
        let StreamWeights { vmlp, cepstra, content, tone, tone_slope, unmatched, warping } = self.weights;
        self.vmlp.is_sound() && moderate(&[vmlp, cepstra, content, tone, tone_slope, unmatched, warping])
    }

    pub fn prepare(&self, side: Side, sound: Sound) -> Prepared {
        let (mut halves, mut scratch) = (Vec::with_capacity(sound.len() * self.vmlp.units()), Scratch::default());
        for row in &sound.rows {
            self.vmlp.push_half(side, row, &mut halves, &mut scratch);
        }
        Prepared { sound, halves }
    }

    fn half<'a>(&self, prepared: &'a Prepared, row: usize) -> &'a [f32] {
        &prepared.halves[row * self.vmlp.units()..][..self.vmlp.units()]
    }

    /// The distances from one heard row to each taught row.
    pub fn distances<'a>(
        &'a self,
        heard: &'a Prepared,
        row: usize,
        taught: &'a Prepared,
    ) -> impl Iterator<Item = f32> + 'a {
        let (a, half) = (&heard.sound.rows[row], self.half(heard, row));
        let taught = taught.sound.rows.iter().zip(taught.halves.chunks_exact(self.vmlp.units()));
        taught.map(move |(b, other_half)| {
            self.weights.vmlp * self.vmlp.distance(half, other_half) + self.weights.plain(a, b)
        })
    }
}

impl StreamWeights {
    /// The distance without the VMLP's part.
    #[inline]
    pub fn plain(&self, a: &Row, b: &Row) -> f32 {
        let cepstral = self.cepstra * simd::squared_distance(&a[CEPSTRAL], &b[CEPSTRAL]).sqrt();
        if self.content == 0.0 {
            return cepstral;
        }
        cepstral + self.tone(a, b) + self.content * (1.0 - simd::dot(&a[CONTENT], &b[CONTENT]))
    }

    #[inline]
    fn tone(&self, a: &Row, b: &Row) -> f32 {
        let (p, q) = (Pitch::of(a), Pitch::of(b));
        p.voicing * q.voicing * (self.tone * (p.height - q.height).abs() + self.tone_slope * (p.slope - q.slope).abs())
    }
}
