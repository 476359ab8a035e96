//! Listing the texts of an automaton without cycles.
//!
//! All the paths that spell one text are followed together, so its repeats meet, and no memory of
//! earlier texts is needed.

use super::network::State;
use super::{Automaton, Label};
use crate::derivation::forest::{Output, Part};

/// The outputs of a path so far, as a linked list.
type Trail = Option<u32>;

/// The most paths that are followed together.
const MOST_PATHS: usize = 2048;

pub(crate) enum Found {
    Text,
    Nothing,
    /// The text so far has too many derivations to go on with.
    Crowd,
}

/// The texts, in the order of their characters.
pub(crate) struct Alphabetical {
    automaton: Automaton,
    text: String,
    /// Arcs still to take. The last ones have the least letter, after the longest text.
    agenda: Vec<Move>,
    trails: Vec<(Output, Trail)>,
    here: Vec<(State, Trail)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    /// The bytes of text before the letter, and the trails that there were.
    heights: (u32, u32),
    letter: Option<char>,
    to: State,
    trail: Trail,
}

impl Alphabetical {
    pub fn new(automaton: Automaton) -> Self {
        let first = Move { heights: (0, 0), letter: None, to: automaton.network.start, trail: None };
        Alphabetical { automaton, text: String::new(), agenda: vec![first], trails: Vec::new(), here: Vec::new() }
    }

    /// Goes on to the next text.
    pub fn advance(&mut self) -> Found {
        std::iter::repeat_with(|| self.read_letter()).flatten().next().unwrap_or(Found::Nothing)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text's derivations. Those that differ only in how they spell it may be left out.
    pub fn derivations(&self) -> impl Iterator<Item = Vec<Part>> {
        let Self { automaton, trails, here, .. } = self;
        let link = |trail: Trail| trail.map(|index| trails[index as usize]);
        let outputs =
            move |trail| std::iter::successors(link(trail), move |&(_, before)| link(before)).map(|own| own.0);
        let ends = here.iter().filter(|&&(state, _)| automaton.network.accepts(state));
        ends.map(move |&(_, trail)| automaton.steps.derivation(outputs(trail)))
    }

    /// `None` if the text so far only begins others.
    fn read_letter(&mut self) -> Option<Found> {
        let Some(&Move { heights, letter, .. }) = self.agenda.last() else { return Some(Found::Nothing) };
        self.text.truncate(heights.0 as usize);
        self.trails.truncate(heights.1 as usize);
        self.text.extend(letter);
        self.here.clear();
        while let Some(step) = self.agenda.pop_if(|step| (step.heights, step.letter) == (heights, letter)) {
            self.here.push((step.to, step.trail));
        }
        let (network, first) = (&self.automaton.network, self.agenda.len());
        let (mut next, mut ends) = (0, false);
        while let Some(&(state, trail)) = self.here.get(next) {
            if self.here.len() > MOST_PATHS || self.agenda.len() + self.trails.len() > MOST_PATHS * MOST_PATHS {
                return Some(Found::Crowd);
            }
            next += 1;
            ends |= network.accepts(state);
            for &(label, to) in network.arcs(state) {
                match label {
                    Label::Letter(c) => self.agenda.push(Move { heights, letter: Some(c), to, trail }),
                    Label::Output(output) if output != Output::default() => {
                        self.here.push((to, Some(self.trails.len() as u32)));
                        self.trails.push((output, trail));
                    }
                    Label::Output(_) if self.here.contains(&(to, trail)) => {}
                    Label::Output(_) => self.here.push((to, trail)),
                }
            }
        }
        let heights = (self.text.len() as u32, self.trails.len() as u32);
        self.agenda[first..].iter_mut().for_each(|step| step.heights = heights);
        self.agenda[first..].sort_unstable_by(|one, other| other.cmp(one));
        ends.then_some(Found::Text)
    }
}
