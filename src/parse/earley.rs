//! The general parser: Earley's items over the grammar's [`Program`], into a shared forest.
//!
//! An item is a dot in a routine, the call that it belongs to, a place in the text, and the
//! attributes and captures that still matter. Each routine is predicted once at each place, and
//! each item is worked once, so time is cubic at worst in a context-free grammar.
//!
//! The agenda is not Earley's. Items are taken latest origin first, so a call is complete before
//! its caller goes on, unless the two are on one cycle of left recursion. That settles a negative
//! condition by one look at a finished call, and an empty rule needs no special care. Right
//! recursion is a jump within one call, which makes it linear as Leo's items do.

mod calls;
mod scan;

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::mismatch::{Expected, Furthest};
use crate::derivation::budget::Budget;
use crate::derivation::forest::{Branch, Forest, Part, Way};
use crate::derivation::pool::{EnvId, Pool};
use crate::grammar::Grammar;
use crate::grammar::id::{Interner, Store, ids};
use crate::grammar::keys::{Key, KeySet};
use crate::grammar::node::{ColumnId, NodeId, Slot};
use crate::grammar::program::{Dot, Instruction, Program, RoutineId};
use crate::{Error, Query};

ids! {
    CallId;
    LiveId;
    SpansId;
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    at: u32,
    env: EnvId,
    spans: SpansId,
}

/// An item, with the derivations that lead to it since its call began.
#[derive(Clone, Copy)]
struct Thread {
    call: CallId,
    dot: Dot,
    state: State,
    way: Way,
}

impl Thread {
    /// This thread, which waits for a call, after one of that call's ends.
    fn after(self, (end, branch): (State, Branch), pool: &mut Pool<'_>) -> Thread {
        // One of the two sets of spans is empty: either the caller kept them or the call took them.
        let state =
            State { at: end.at, env: pool.union(self.state.env, end.env), spans: self.state.spans.max(end.spans) };
        Thread { state, way: Way { right: Part::Branch(branch), ..self.way }, ..self }
    }
}

/// What makes two calls one.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Prediction {
    routine: RoutineId,
    state: State,
    /// The attributes that its callers want back.
    live: LiveId,
    /// Where the text ends. A look-back sees only the text gone by.
    end: u32,
    /// Its failures are not what was expected.
    quiet: bool,
}

struct Call {
    prediction: Prediction,
    ends: SmallVec<[(State, Branch); 1]>,
    /// The call before it at the same place.
    previous: Option<CallId>,
}

/// The calls at one place that may need each other's results before they are complete.
#[derive(Default)]
struct Frame {
    origin: u32,
    group: u32,
    /// Its threads lie above this height of the agenda.
    base: usize,
    items: FxHashMap<(CallId, Dot, State), Branch>,
    /// Threads that go on after each end of a call, with only what that call cannot touch.
    waiting: Vec<(CallId, Thread)>,
}

pub(crate) struct Earley<'g, 't> {
    grammar: &'g Grammar,
    program: &'g Program,
    /// Folded.
    text: &'t str,
    pub pool: Pool<'g>,
    pub forest: Forest,
    /// Present in a run that explains a failure. Such a run takes no short cuts.
    pub furthest: Option<Furthest>,
    clashing: Vec<Key>,
    /// Each seam's place in the text, and the folded text that look-backs see before it.
    seams: Vec<(usize, String)>,
    /// The furthest place whose letter, or lack of one, may have made a difference.
    pub reached: usize,
    calls: Store<CallId, Call>,
    start: usize,
    /// The latest call at each place that has been reached: from `start` on, and back from it.
    latest: [Vec<Option<CallId>>; 2],
    agenda: Vec<Thread>,
    /// Those from `depth` on are spare.
    frames: Vec<Frame>,
    depth: usize,
    /// The entries of a column that stand at a place, with so much text left.
    entries: FxHashMap<(ColumnId, u32, usize), SmallVec<[u32; 4]>>,
    lives: Interner<LiveId, KeySet>,
    wanted: FxHashMap<(Dot, LiveId), LiveId>,
    /// A capture that is still open has no end.
    spans: Interner<SpansId, Vec<(Slot, u32, Option<u32>)>>,
}

impl<'g, 't> Earley<'g, 't> {
    pub fn new(query: &Query<'g>, text: &'t str, limit: u64, explain: bool) -> Self {
        Earley {
            grammar: query.grammar,
            program: query.grammar.program(),
            text,
            pool: Pool::new(query, Budget::new(limit)),
            forest: Forest::new(),
            furthest: explain.then(Furthest::default),
            clashing: query.clashing.clone(),
            seams: query
                .seams
                .iter()
                .filter_map(|seam| {
                    let (space, _) = text[query.after.len()..].match_indices(' ').nth(seam.word.checked_sub(1)?)?;
                    Some((query.after.len() + space + 1, query.grammar.fold.letters(&seam.before)))
                })
                .collect(),
            reached: 0,
            calls: Store::default(),
            start: 0,
            latest: Default::default(),
            agenda: Vec::new(),
            frames: Vec::new(),
            depth: 0,
            entries: FxHashMap::default(),
            lives: Interner::with_default(),
            wanted: FxHashMap::default(),
            spans: Interner::with_default(),
        }
    }

    /// Where each match of the query's rule from `start` ends, whether it passes the filter, and
    /// its derivations.
    pub fn run(&mut self, query: &Query<'g>, start: usize) -> Result<Vec<(usize, bool, Branch)>, Error> {
        let end = u32::try_from(self.text.len()).map_err(|_| Error::WorkLimit { limit: u32::MAX.into() })?;
        self.start = start;
        self.furthest.iter_mut().for_each(|furthest| furthest.reset(start));
        let live = self.lives.intern(query.filter.0.keys().copied().collect());
        let state = State { at: start as u32, ..State::default() };
        self.predict(Prediction { routine: self.program.of_rule(query.root()), state, live, end, quiet: false }, None);
        while let Some(frame) = self.depth.checked_sub(1).map(|top| &mut self.frames[top]) {
            if self.agenda.len() > frame.base {
                self.agenda.pop().into_iter().for_each(|thread| self.run_thread(thread));
                self.pool.budget.check()?;
            } else {
                // Clearing costs as much as the table is large, so a large one is not kept.
                if frame.items.capacity() > 64 {
                    frame.items = FxHashMap::default()
                } else {
                    frame.items.clear()
                }
                frame.waiting.clear();
                self.depth -= 1;
            }
        }
        let ends = self.calls[CallId::default()].ends.iter();
        Ok(ends
            .map(|&(state, branch)| (state.at as usize, query.filter.accepts(&self.pool.envs[state.env]), branch))
            .collect())
    }

    /// Runs a thread until it fails, forks, waits, or meets an item that is known.
    fn run_thread(&mut self, mut thread: Thread) {
        let (grammar, program) = (self.grammar, self.program);
        let Prediction { live, end, .. } = self.calls[thread.call].prediction;
        loop {
            self.pool.budget.spend(1);
            self.reached = self.reached.max(thread.state.at as usize);
            let rest = &self.text[thread.state.at as usize..end as usize];
            let next = match program.instructions[thread.dot] {
                Instruction::Return => return self.complete(thread),
                Instruction::Match(node, next) => self.scan(node, rest, &mut thread, next).then_some(next),
                Instruction::Fork(ref branches) => {
                    let viable = |(first, _): &&(Option<NodeId>, Dot)| {
                        self.furthest.is_some() || first.is_none_or(|first| grammar.may_begin(first, rest))
                    };
                    let later = branches.iter().rev().filter(viable).map(|&(_, dot)| dot);
                    later.reduce(|dot, earlier| {
                        self.agenda.push(Thread { dot, ..thread });
                        earlier
                    })
                }
                Instruction::Join(ref later, next) => {
                    thread.state.env = self.keep(thread.state.env, later, live);
                    self.meet(thread).map(|left| {
                        thread.way = Way { left, right: Part::Nothing };
                        next
                    })
                }
                Instruction::Call(routine, ref later, next) => self.call(routine, later, next, thread).map(|first| {
                    thread = first;
                    next
                }),
                Instruction::Jump(routine) => {
                    let routine = &program.routines[routine];
                    thread.state.spans = SpansId::default();
                    self.step(&mut thread, Part::Jump(routine.node));
                    Some(routine.again)
                }
                Instruction::Require { look, routine, written, next } => {
                    let Some(matches) = self.matches(look, routine, thread) else { return };
                    if let Some(node) = written.filter(|_| matches == look.negated) {
                        self.fail(&thread, Expected::Node(node));
                    }
                    (matches != look.negated).then_some(next)
                }
                Instruction::Begin(slot, next) | Instruction::Bind(slot, next) => {
                    let State { at, spans, .. } = thread.state;
                    let mut spans = self.spans[spans].clone();
                    if let Instruction::Begin(..) = program.instructions[thread.dot] {
                        spans.push((slot, at, None));
                    } else if let Some(open) = spans.iter().rposition(|&(own, _, end)| own == slot && end.is_none()) {
                        let (_, start, _) = spans.remove(open);
                        spans.retain(|&(own, _, end)| own != slot || end.is_none());
                        spans.push((slot, start, Some(at)));
                    }
                    thread.state.spans = self.spans.intern(spans);
                    Some(next)
                }
                Instruction::Skip(next) => rest.chars().next().map(|c| {
                    thread.state.at += c.len_utf8() as u32;
                    next
                }),
            };
            let Some(next) = next else { return };
            thread.dot = next;
        }
    }

    /// Adds the thread's way to its item. Returns the item's branch, if the item is new.
    fn meet(&mut self, Thread { call, dot, state, way }: Thread) -> Option<Branch> {
        match self.frames[self.depth - 1].items.entry((call, dot, state)) {
            Entry::Occupied(known) => {
                self.forest.add(*known.get(), way);
                None
            }
            Entry::Vacant(new) => Some(*new.insert(self.forest.single(way))),
        }
    }

    /// The attributes that this routine or its callers may yet mention.
    fn keep(&mut self, env: EnvId, later: &KeySet, live: LiveId) -> EnvId {
        let live = &self.lives[live];
        self.pool.filtered(env, |key, keys| later.contains(key, keys) || live.contains(key, keys))
    }

    /// Puts `part` after the thread's derivations.
    fn step(&mut self, thread: &mut Thread, part: Part) {
        if thread.way.right != Part::Nothing {
            thread.way.left = self.forest.single(thread.way);
        }
        thread.way.right = part;
    }

    fn fail(&mut self, thread: &Thread, expected: Expected) -> bool {
        if let Some(furthest) = self.furthest.as_mut().filter(|_| !self.calls[thread.call].prediction.quiet) {
            furthest.note(thread.state.at as usize, expected);
        }
        false
    }
}
