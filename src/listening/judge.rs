//! The second pass: both recognisers, in full, for one sound against some words. The work can stop and
//! go on, so that no single call from the audio thread bears much of it.

use std::ops::Range;

use super::voice::VoiceCheck;
use crate::adaptation::Adaptation;
use crate::dtw::{Prepared, Side, Warp};
use crate::features::{describe, Frame, Sound};
use crate::hmm::{Decoder, Fit};
use crate::limits::MAX_WORDS;
use crate::model::{Evidence, Parts, Rule};
use crate::network::Scratch;
use crate::words::{Costs, WordModel, LONGEST_TEMPLATE};

/// The work of comparing two rows, in multiply-adds.
pub const CELL: usize = 256;
/// The most that a poor fit to the merged template can add to a good fit to one take, or the other way round.
const DISSENT: f32 = 0.1;

#[derive(Clone, Copy)]
pub struct Verdict {
    /// The word's place in the lexicon.
    pub place: usize,
    /// Normalised for the word, by what its impostors cost.
    pub cost: f32,
    pub log_odds: f32,
}

impl Verdict {
    /// For a word that has not been judged.
    pub fn against(place: usize) -> Self {
        Self { place, cost: f32::MAX, log_odds: f32::MIN }
    }
}

pub struct Judge {
    pub adaptation: Option<Adaptation>,
    heard: Prepared,
    voice: VoiceCheck,
    noise: f32,
    likelihoods: Vec<Fit>,
    /// Best first, once the work is done.
    pub verdicts: Vec<Verdict>,
    judged: usize,
    /// The present word's cost against each of its templates so far.
    template_costs: Vec<f32>,
    under_way: bool,
    warp: Warp,
    decoder: Decoder,
    scratch: Scratch,
}

impl Judge {
    /// Sounds of up to `rows` are judged without allocating.
    pub fn new(parts: &Parts, rows: usize) -> Self {
        Self {
            adaptation: None,
            voice: VoiceCheck::default(),
            heard: Prepared {
                sound: Sound::with_capacity(rows),
                halves: Vec::with_capacity(rows * parts.metric.vmlp.units()),
            },
            noise: 0.0,
            likelihoods: Vec::with_capacity(rows),
            verdicts: Vec::with_capacity(MAX_WORDS),
            judged: 0,
            template_costs: Vec::with_capacity(8),
            under_way: false,
            warp: Warp::with_capacity(rows, LONGEST_TEMPLATE),
            decoder: Decoder::with_capacity(2 * LONGEST_TEMPLATE),
            scratch: Scratch::default(),
        }
    }

    /// Takes up `frames`, of which `word` are thought to be the word, against the words at `places`.
    pub fn begin<'a>(
        &mut self,
        frames: impl Iterator<Item = &'a Frame> + Clone,
        word: Range<usize>,
        places: impl Iterator<Item = usize>,
    ) {
        self.noise = describe(frames, word, &mut self.heard.sound);
        self.heard.sound.trim();
        if let Some(adaptation) = &self.adaptation {
            adaptation.apply(&mut self.heard.sound);
        }
        self.voice.cancel();
        self.heard.halves.clear();
        self.likelihoods.clear();
        self.verdicts.clear();
        self.verdicts.extend(places.map(Verdict::against));
        self.template_costs.clear();
        (self.judged, self.under_way) = (0, false);
    }

    /// Does about `budget` multiply-adds. Returns whether the verdicts are ready.
    pub fn work<'a>(
        &mut self,
        parts: &Parts,
        rule: &Rule,
        words: impl Fn(usize) -> &'a WordModel,
        mut budget: usize,
    ) -> bool {
        while let Some(verdict) = self.verdicts.get(self.judged) {
            if budget == 0 {
                return false;
            }
            budget = budget.saturating_sub(self.step(parts, rule, words(verdict.place)));
        }
        self.verdicts.sort_unstable_by(|a, b| a.cost.total_cmp(&b.cost).then(a.place.cmp(&b.place)));
        for rank in 0..self.verdicts.len() {
            self.verdicts[rank].log_odds = rule.log_odds(&self.evidence(rank, rule, words(self.verdicts[rank].place)));
        }
        // A word that fits worse is never the likelier, however lenient its own limit is.
        for rank in 1..self.verdicts.len() {
            self.verdicts[rank].log_odds = self.verdicts[rank].log_odds.min(self.verdicts[rank - 1].log_odds);
        }
        true
    }

    /// After the verdicts, does about `budget` multiply-adds towards whether the teacher of `word` spoke.
    pub fn hear_voice(&mut self, parts: &Parts, word: &WordModel, budget: usize) -> Option<bool> {
        self.voice.work(parts, &mut self.warp, &self.heard, word, budget)
    }

    fn evidence(&self, rank: usize, rule: &Rule, word: &WordModel) -> Evidence {
        Evidence {
            cost: self.verdicts[rank].cost,
            rival: self.verdicts.get(usize::from(rank == 0)).map_or(f32::INFINITY, |rival| rival.cost),
            spread: word.facts.spread.map(|spread| spread.under(rule)),
            frames: self.heard.sound.weight(),
            noise: self.noise,
        }
    }

    /// One row's worth of work. Returns how much that was.
    fn step(&mut self, parts: &Parts, rule: &Rule, word: &WordModel) -> usize {
        let (rows, vmlp) = (self.heard.sound.len(), &parts.metric.vmlp);
        if let Some(row) = self.heard.sound.rows.get(self.heard.halves.len() / vmlp.units()) {
            vmlp.push_half(Side::Heard, row, &mut self.heard.halves, &mut self.scratch);
            if rule.hmm == 0.0 {
                return 16 * CELL;
            }
            self.likelihoods.push(parts.chains.likelihoods(&parts.elements.fit(row, &mut self.scratch)));
            return 128 * CELL;
        }

        let fresh = !std::mem::replace(&mut self.under_way, true);
        if let Some(template) = word.templates.get(self.template_costs.len()).filter(|_| rule.dtw != 0.0) {
            if fresh {
                self.warp.begin(&template.sound);
            }
            if self.warp.rows() < rows {
                self.warp.advance(&parts.metric, &self.heard, template);
            } else {
                self.template_costs.push(self.warp.cost());
                self.under_way = false;
            }
            return CELL * template.sound.len();
        }

        let chain = &word.facts.chain;
        if fresh {
            self.decoder.begin(chain);
        }
        if let Some(likelihoods) = self.likelihoods.get(self.decoder.frames()) {
            self.decoder.push(chain, likelihoods, self.heard.sound.presence[self.decoder.frames()], &parts.chains);
        } else {
            let hmm = if self.likelihoods.is_empty() { 0.0 } else { self.decoder.cost() };
            let relief = self.adaptation.as_ref().map_or(0.0, |adaptation| adaptation.relief(word.word()));
            let costs = Costs { dtw: pooled(&self.template_costs) - relief, hmm };
            self.verdicts[self.judged].cost = costs.under(rule) - rule.impostor.at(word.facts.impostor.under(rule));
            self.template_costs.clear();
            (self.judged, self.under_way) = (self.judged + 1, false);
        }
        CELL * chain.len()
    }
}

/// One cost from those of the merged template and the takes. The likest take counts, not the mean,
/// so that a bad take does no harm.
fn pooled(costs: &[f32]) -> f32 {
    match costs {
        [] => 0.0,
        [only] => *only,
        [merged, takes @ ..] => {
            let likest = takes.iter().copied().fold(f32::MAX, f32::min);
            ((merged + likest) / 2.0).min(merged.min(likest) + DISSENT)
        }
    }
}
