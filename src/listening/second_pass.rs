//! The careful work on what the decoder found. Each job is done in slices, and begins again if the words change.

use std::ops::Range;

use super::decoder::Segment;
use super::halting::{Fluent, WholeTurn};
use super::history::{History, LONGEST_CASE};
use super::judge::{Case, Judge, Verdict};
use super::mouth_sounds::SecondOpinion;
use super::nearness::{EndedTurn, Reviser};
use super::said::{Said, ALWAYS_JUDGED, JUDGED};
use super::sentences::Sentences;
use super::situation::Situation;
use crate::model::Parts;

pub struct SecondPass {
    pub judge: Judge,
    pub fluent: Fluent,
    pub second_opinion: SecondOpinion,
    reviser: Reviser,
    is_under_way: bool,
}

impl SecondPass {
    pub fn new(parts: &Parts) -> Self {
        let (judge, fluent) =
            (Judge::new(parts, LONGEST_CASE), Fluent::new(parts.networks.encoder().map(AsRef::as_ref)));
        Self {
            judge,
            fluent,
            second_opinion: SecondOpinion::default(),
            reviser: Reviser::default(),
            is_under_way: false,
        }
    }

    /// Lets the present job begin again.
    pub fn interrupt(&mut self) {
        self.is_under_way = false;
    }

    /// Returns whether the work is done.
    pub fn revise(&mut self, turn: &EndedTurn, parts: &Parts, history: &mut History, budget: usize) -> bool {
        let network = parts.networks.near_voice().expect("without one, no turn is found crowded");
        if !self.is_under_way {
            self.reviser.begin(network, turn, history);
        }
        self.is_under_way = !self.reviser.work(network, turn, history, budget);
        !self.is_under_way
    }

    /// Gives the judged word once the work is done.
    pub fn judge_word(
        &mut self,
        segment: &Segment,
        sentences: &Sentences,
        now: &Situation,
        budget: usize,
    ) -> Option<Said> {
        let Segment { frames, window, shortlist, is_hopeless } = segment;
        let listed = shortlist.iter().map(|ending| ending.word).filter(|&word| now.lexicon.get(word).is_some());
        let is_whole = now.history.kept(window.clone()) == *window && window.end - window.start <= LONGEST_CASE as u64;
        if *is_hopeless || !is_whole {
            self.is_under_way = false;
            let verdicts = listed.take(ALWAYS_JUDGED).map(Verdict::against);
            return Some(Said::new(frames.clone(), now.history.peak(frames.clone()), verdicts));
        }
        if !self.is_under_way {
            let expected = listed.clone().skip(ALWAYS_JUDGED).filter(|&word| sentences.lists(word));
            let word = (frames.start - window.start) as usize..(frames.end - window.start) as usize;
            let case = Case { frames: now.history.frames(window.clone()), word };
            self.judge.begin(now.parts, &now.question(), case, listed.take(ALWAYS_JUDGED).chain(expected).take(JUDGED));
        }
        self.go_on_judging(frames, now, budget)
    }

    /// The same for a turn that [`Fluent`] has rewritten.
    pub fn judge_whole(&mut self, turn: &WholeTurn, now: &Situation, budget: usize) -> Option<Said> {
        if !self.is_under_way {
            let known = turn.candidates.into_iter().flatten().filter(|&word| now.lexicon.get(word).is_some());
            self.judge.begin(now.parts, &now.question(), self.fluent.case(), known);
        }
        self.go_on_judging(&turn.frames, now, budget)
    }

    fn go_on_judging(&mut self, frames: &Range<u64>, now: &Situation, budget: usize) -> Option<Said> {
        self.is_under_way = !self.judge.work(now.parts, &now.question(), now.lexicon, budget);
        // An adaptation is for another person, whose mouth sounds have another spectrum.
        let revised = |&verdict: &Verdict| {
            let entry = now.lexicon.get(verdict.word).filter(|_| self.judge.adaptation.is_none());
            let revised = entry.map(|entry| self.second_opinion.revised(verdict.fit, &entry.model, frames, now));
            Verdict { fit: revised.unwrap_or(verdict.fit), ..verdict }
        };
        let verdicts = self.judge.verdicts.iter().map(revised);
        (!self.is_under_way).then(|| Said::new(frames.clone(), now.history.peak(frames.clone()), verdicts))
    }
}
