//! Reads the contents of model files of earlier versions.

use std::sync::Arc;

use serde::Deserialize;

use super::{Calibration, Parts, Tuning};
use crate::dtw::{Metric, Vmlp};
use crate::features::encoder::{Block, Encoder};
use crate::hmm::{ChainSettings, Elements};
use crate::network::Dense;

const DILATIONS: [usize; 6] = [1, 2, 4, 1, 3, 6];

#[derive(Deserialize)]
struct SixBlockEncoder {
    entry: Dense,
    blocks: [(Dense, Dense); DILATIONS.len()],
    meaning: Dense,
    detail: Dense,
    sound: Dense,
}

type Version1 = (Option<SixBlockEncoder>, Metric, Vmlp, Elements, ChainSettings, Calibration);

pub fn parts(version: u32, body: &[u8]) -> postcard::Result<Parts> {
    if version == 3 {
        // It ends before the near-voice network, and a zero says that there is none.
        return postcard::from_bytes(&[body, &[0]].concat());
    }
    let ((encoder, metric, voice, elements, chains, calibration), rest) = postcard::take_from_bytes::<Version1>(body)?;
    let encoder = encoder.map(|SixBlockEncoder { entry, blocks, meaning, detail, sound }| {
        let blocks = blocks.into_iter().zip(DILATIONS).map(|((taps, mix), dilation)| Block { dilation, taps, mix });
        Arc::new(Encoder { entry, blocks: blocks.collect(), meaning, detail, sound })
    });
    let voice_network = if version == 1 { None } else { postcard::from_bytes(rest)? };
    let tuning = Tuning::untuned(&calibration);
    Ok(Parts { encoder, metric, voice, elements, chains, calibration, voice_network, tuning, near_voice: None })
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn version_three_is_the_same_without_the_near_voice_network() {
        let model = crate::Model::from_bytes(include_bytes!("../../models/default")).unwrap();
        let without = postcard::to_allocvec(&Parts { near_voice: None, ..model.parts().clone() }).unwrap();
        let upgraded = parts(3, &without[..without.len() - 1]).unwrap();
        assert_eq!(postcard::to_allocvec(&upgraded).unwrap(), without);
    }
}
