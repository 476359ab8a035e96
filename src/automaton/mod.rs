//! Finite automata for regular rules (Pace, section 5).
//!
//! The input is the generator's forest, in which context conditions and attributes are already
//! states. It is [unfolded](unfold) into a network, made into [`tries`], and minimised. What is
//! left reads letters and puts out the steps of derivations, from which come attributes and trees.

mod list;
mod network;
mod reader;
mod summary;
mod transducer;
mod tries;
mod unfold;

pub(crate) use self::list::{Alphabetical, Found};
pub(crate) use self::reader::Reader;
pub(crate) use self::summary::Scratch;
pub(crate) use self::transducer::{Symbol, Tagged};

use self::network::Network;
use self::unfold::{IDLE, Step};
use crate::Error;
use crate::derivation::forest::{Branch, Forest, Output, Part};
use crate::derivation::pool::{Pool, Texts};
use crate::grammar::id::{Id, Interner};

/// Runs of steps, as lists that share their beginnings.
type Outputs = Interner<Output, Option<(Output, Step)>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Label {
    Letter(char),
    /// It reads nothing.
    Output(Output),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Its letters are folded, and its output keeps their spelling.
    Parsing,
    /// Its letters are as they are spelled.
    Listing,
}

/// It has one path for each derivation, and no two states with the same future.
pub(crate) struct Automaton {
    network: Network<Label>,
    steps: Steps,
    texts: Texts,
}

/// For each output, its last step and the output before that.
pub(crate) struct Steps(Vec<Option<(Output, Step)>>);

impl Automaton {
    /// The automaton of the derivations of `root`, unless a rule recurs in its middle.
    pub fn new(
        pool: Pool<'_>,
        mut forest: Forest,
        root: Option<Branch>,
        purpose: Purpose,
    ) -> Result<Option<Self>, Error> {
        let (budget, mut outputs) = (&pool.budget, Outputs::with_default());
        let network = match root {
            Some(root) => {
                let Some(steps) = unfold::unfold(&mut forest, root, budget)? else { return Ok(None) };
                drop(forest);
                tries::tries(&steps.minimised(Some(IDLE), budget)?, &pool, purpose, &mut outputs)?
            }
            None => {
                let mut nothing = network::Draft::new();
                let unreachable = nothing.state();
                nothing.finish(unreachable)
            }
        };
        let steps = Steps(outputs.into_values().collect());
        Ok(Some(Automaton { network: network.minimised(None, budget)?, steps, texts: pool.texts }))
    }
}

impl Steps {
    /// The steps of an output, last first.
    fn of(&self, output: Output) -> impl Iterator<Item = Step> {
        std::iter::successors(self.0[output.index()], |&(before, _)| self.0[before.index()]).map(|(_, step)| step)
    }

    /// The derivation that a path's outputs stand for. They are given last first.
    pub fn derivation(&self, outputs: impl Iterator<Item = Output>) -> Vec<Part> {
        let steps: smallvec::SmallVec<[Step; 64]> = outputs.flat_map(|output| self.of(output)).collect();
        let mut parts = Vec::with_capacity(steps.len());
        unfold::in_order(steps.iter().rev().copied(), &mut parts);
        parts
    }
}
