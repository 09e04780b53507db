//! Reads the contents of model files of earlier versions.

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::Deserialize;

use super::calibration::Term;
use super::{Decoding, Parts, Tuning};
use crate::features::encoder::{Block, Encoder};
use crate::network::Dense;
use crate::simd::StepCosts;

const DILATIONS: [usize; 6] = [1, 2, 4, 1, 3, 6];

#[derive(Deserialize)]
struct SixBlockEncoder {
    entry: Dense,
    blocks: [(Dense, Dense); DILATIONS.len()],
    meaning: Dense,
    detail: Dense,
    sound: Dense,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(serde::Serialize))]
struct Version3Tuning {
    steps: StepCosts,
    costs: [f32; 4],
    details: Vec<Term>,
    surroundings: [f32; 9],
    of_runs: [f32; 3],
    voice_noise: Term,
}

impl Version3Tuning {
    fn put_into(self, tuning: &mut Tuning) {
        let Decoding { steps, word, other_speech, other_speech_in_spotting, edge_frames, .. } = &mut tuning.decoding;
        (*steps, [*word, *other_speech, *other_speech_in_spotting, *edge_frames]) = (self.steps, self.costs);
        [tuning.long_run, tuning.most_other_speech, tuning.expected] = self.of_runs;
        tuning.surroundings[..self.surroundings.len()].copy_from_slice(&self.surroundings);
        (tuning.details, tuning.voice_details[0]) = (self.details, self.voice_noise.weight);
    }
}

impl From<SixBlockEncoder> for Encoder {
    fn from(SixBlockEncoder { entry, blocks, meaning, detail, sound }: SixBlockEncoder) -> Self {
        let blocks = blocks.into_iter().zip(DILATIONS).map(|((taps, mix), dilation)| Block { dilation, taps, mix });
        Self { entry, blocks: blocks.collect(), meaning, detail, sound }
    }
}

fn take<T: DeserializeOwned>(bytes: &mut &[u8]) -> postcard::Result<T> {
    let (value, rest) = postcard::take_from_bytes(bytes)?;
    *bytes = rest;
    Ok(value)
}

pub fn parts(version: u32, mut body: &[u8]) -> postcard::Result<Parts> {
    let body = &mut body;
    let encoder = match version {
        ..3 => take::<Option<SixBlockEncoder>>(body)?.map(|encoder| Arc::new(encoder.into())),
        3.. => take(body)?,
    };
    let (metric, voice, elements, chains, calibration) = take(body)?;
    let voice_network = if version < 2 { None } else { take(body)? };
    let mut tuning = Tuning::untuned(&calibration);
    if version >= 3 {
        take::<Version3Tuning>(body)?.put_into(&mut tuning);
    }
    let near_voice = if version < 4 { None } else { take(body)? };
    Ok(Parts {
        encoder,
        metric,
        voice,
        elements,
        chains,
        calibration,
        voice_network,
        tuning,
        near_voice,
        common_sounds: None,
    })
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn versions_three_and_four_keep_their_networks_and_their_fit() {
        let model = crate::Model::from_bytes(include_bytes!("../../models/default")).unwrap();
        let Parts { encoder, metric, voice, elements, chains, calibration, voice_network, near_voice, .. } =
            model.parts();
        let tuning = Version3Tuning {
            steps: StepCosts { free_distance: 0.1, stay: 0.2, free_skip: 0.3, skip: 0.4 },
            costs: [1.0, 2.0, 3.0, 4.0],
            details: vec![Term { usual: 5.0, weight: 6.0 }; 19],
            surroundings: [7.0; 9],
            of_runs: [8.0, 9.0, 10.0],
            voice_noise: Term { usual: 0.0, weight: 11.0 },
        };
        let three = (encoder, metric, voice, elements, chains, calibration, voice_network, &tuning);
        for (version, body) in [(3, postcard::to_allocvec(&three)), (4, postcard::to_allocvec(&(three, near_voice)))] {
            let Parts { tuning, near_voice, voice_network, .. } = parts(version, &body.unwrap()).unwrap();
            assert!(tuning.is_sound() && voice_network.is_some());
            assert_eq!(near_voice.is_some(), version == 4);
            assert_eq!([tuning.decoding.steps.skip, tuning.decoding.edge_frames, tuning.expected], [0.4, 4.0, 10.0]);
            assert_eq!((&tuning.surroundings[8..], tuning.details.len()), (&[7.0, 0.0][..], 19));
            assert_eq!(tuning.voice_details, [11.0, 0.0, 0.0, 0.0]);
        }
    }
}
