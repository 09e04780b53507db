//! Fits the rule of only my voice, by letting each speaker's words hear the others.

use ownwords::internals::{Parts, Term, VoiceEvidence, VoiceRule};
use ownwords::{Model, Settings};

use super::logistic::{self, Example};
use super::scenes::Stream;
use super::trial;

const RIDGE: f64 = 1e-4;
/// Each scene with what it costs to refuse the teacher there, and to obey another.
const STAKES: [(&str, f32, f32); 2] = [("calm", 1.0, 2.2), ("room", 0.5, 0.7)];

pub fn fit(parts: &mut Parts, model: &Model, streams: &[Stream]) {
    let mut settings = Settings::default();
    settings.only_my_voice = true;
    let mut examples = Vec::new();
    for (scene, refusing, obeying) in STAKES {
        let speakers = Vec::from_iter(streams.iter().filter(|stream| stream.scene == scene));
        for (teacher, speaker) in speakers.iter().flat_map(|a| speakers.iter().map(move |b| (a, b))) {
            if teacher.group != speaker.group {
                continue;
            }
            let is_right = teacher.fold == speaker.fold;
            let others = speakers.iter().filter(|other| other.group == teacher.group).count() - 1;
            let weight = if is_right { refusing } else { obeying / others as f32 };
            let heard = trial::run(model, settings, &Stream { words: teacher.words.clone(), ..(*speaker).clone() });
            // A word that is refused anyway puts nothing at stake.
            for decision in heard.decisions.iter().filter(|decision| decision.hits > 0 && decision.log_odds > 0.0) {
                let Some(voice) = decision.voice else { continue };
                let terms = [1.0].into_iter().chain(voice.values()).chain([decision.evidence.heard.noise]).collect();
                examples.push(Example { terms, offset: 0.0, is_right, weight });
            }
        }
    }
    let weights = logistic::fit(&Vec::from_iter(&examples), &[0.0; 7], RIDGE);
    let [distance, cost, timbre, pitch, spread] = std::array::from_fn(|term| -weights[1 + term]);
    let by_term = VoiceEvidence { distance, cost, timbre, pitch, spread };
    parts.calibration.voice = VoiceRule { weights: by_term, limit: weights[0] };
    parts.tuning.voice_noise = Term { usual: 0.0, weight: weights[6] };
}
