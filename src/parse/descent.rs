//! The list-of-successes parser (Wadler; Pace, sections 2 to 4), as a backtracking machine.
//!
//! Each call of [`Descent::next`] runs to the next success and no further. Continuations and
//! choice points live on the heap, so no input can overflow the stack. Time is exponential in an
//! ambiguous grammar, and the work limit bounds it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::mismatch::{Expected, Furthest};
use super::tree::{Tree, TreeBuilder};
use crate::Error;
use crate::grammar::Grammar;
use crate::grammar::env::{Clash, Effect, Env};
use crate::grammar::expr::Look;
use crate::grammar::keys::{Key, Keys};
use crate::grammar::lookahead::Follow;
use crate::grammar::node::{Node, NodeId, Read, Slot};
use crate::grammar::table::{Column, Entry};
use crate::text::BOUNDARY;

const MOST_MEGABYTES: usize = 500;

/// What a run has used up.
pub(crate) enum Spent {
    Steps,
    Memory,
}

impl Spent {
    pub fn error(self, steps: u64) -> Error {
        match self {
            Spent::Steps => Error::WorkLimit { limit: steps },
            Spent::Memory => Error::Limit { what: "the parser's memory, in MB,", limit: MOST_MEGABYTES as u64 },
        }
    }
}

pub(crate) struct Descent<'g> {
    grammar: &'g Grammar,
    pub keys: Cow<'g, Keys>,
    pub steps_left: u64,
    pub furthest: Furthest,
    /// With this, a branch that the next character rules out is not tried, so an LL(1) rule
    /// never backtracks (Leermakers, section 5). It holds only for a whole text.
    pub follow: Option<&'g Follow>,
    /// Memory is measured each time that this wraps.
    ticks: u8,
    state: State,
    choices: Vec<Choice<'g>>,
    // Stacks that states point into. Backtracking cuts each to the height that a choice recorded.
    frames: Vec<(Frame<'g>, Link)>,
    bindings: Vec<(Slot, Range<usize>, Link)>,
    envs: Vec<Env>,
    log: Vec<Event<'g>>,
}

/// The top of a linked list within one of the stacks.
type Link = Option<u32>;

#[derive(Clone, Copy, Default)]
struct State {
    at: usize,
    /// Where the text ends. A look-back sees only the text gone by.
    end: usize,
    env: u32,
    bindings: Link,
    frames: Link,
    in_condition: bool,
}

/// What is left to do after the current expression.
#[derive(Clone, Copy)]
enum Frame<'g> {
    Items(&'g [NodeId]),
    Again(NodeId),
    Return {
        bindings: Link,
        shown: bool,
    },
    Bind {
        slot: Slot,
        from: usize,
    },
    Leave {
        scope: Key,
        outer: u32,
    },
    /// The first branch of an ordered choice matched: cancel this choice point.
    Commit(usize),
    /// A condition's body matched: settle it at this choice point.
    Settle(usize, Look),
}

struct Choice<'g> {
    state: State,
    heights: [u32; 4],
    retry: Step<'g>,
}

#[derive(Clone, Copy)]
enum Step<'g> {
    Run(NodeId),
    Branches(&'g [NodeId]),
    Once {
        body: NodeId,
        repeat: NodeId,
    },
    Entry(&'g Column, &'g Entry),
    /// Tries a look-back's body from one character earlier, so many more times.
    Earlier {
        body: NodeId,
        tries: usize,
    },
    /// Nothing matched this condition's body.
    Unmatched(NodeId, Look),
    Continue,
    Fail,
}

enum Event<'g> {
    Open(&'g Arc<str>),
    Text(&'g str),
    /// These bytes of the input, as they are.
    Input(Range<usize>),
    /// These bytes of the input, as they were spelled before.
    Echo(Range<usize>),
    Close,
}

impl<'g> Descent<'g> {
    pub fn new(grammar: &'g Grammar, keys: Cow<'g, Keys>, steps: u64) -> Self {
        Descent {
            grammar,
            keys,
            steps_left: steps,
            furthest: Furthest::default(),
            follow: None,
            ticks: 0,
            state: State::default(),
            choices: Vec::new(),
            frames: Vec::new(),
            bindings: Vec::new(),
            envs: vec![Env::default()],
            log: Vec::new(),
        }
    }

    /// Sets out to match `root` within `span` of a text. A `quiet` run keeps no tree and no
    /// reasons for failure.
    pub fn start(&mut self, root: NodeId, span: Range<usize>, quiet: bool) {
        self.furthest.reset(span.start);
        let state = State { at: span.start, end: span.end, in_condition: quiet, ..State::default() };
        self.choices.clear();
        self.choices.push(Choice { state, heights: [0, 0, 1, 0], retry: Step::Run(root) });
    }

    /// Runs to the next success in the folded `text`, and returns where it ends.
    pub fn next(&mut self, text: &str) -> Result<Option<usize>, Spent> {
        let mut step = Step::Fail;
        loop {
            self.steps_left = self.steps_left.checked_sub(1).ok_or(Spent::Steps)?;
            self.ticks = self.ticks.wrapping_add(1);
            if self.ticks == 0 && self.memory() >> 20 >= MOST_MEGABYTES {
                return Err(Spent::Memory);
            }
            step = match step {
                Step::Run(node) => self.run(node, text),
                Step::Branches(branches) => {
                    let mut viable = (0..branches.len()).filter(|&index| self.may_lead(branches[index], text));
                    match (viable.next(), viable.next()) {
                        (Some(first), Some(next)) => {
                            self.or_else(Step::Run(branches[first]), Step::Branches(&branches[next..]))
                        }
                        (only, _) => only.map_or(Step::Fail, |only| Step::Run(branches[only])),
                    }
                }
                Step::Once { body, repeat } => self.then(body, Frame::Again(repeat)),
                Step::Entry(column, entry) => self.entry(column, entry),
                Step::Earlier { body, tries } => match text[..self.state.at].chars().next_back() {
                    Some(c) if c != BOUNDARY && tries > 0 => {
                        self.state.at -= c.len_utf8();
                        self.or_else(Step::Run(body), Step::Earlier { body, tries: tries - 1 })
                    }
                    _ => Step::Fail,
                },
                Step::Unmatched(_, look) if look.negated => Step::Continue,
                Step::Unmatched(node, _) => self.expected(node),
                Step::Continue => match self.state.frames {
                    Some(top) => self.resume(top as usize),
                    None => return Ok(Some(self.state.at)),
                },
                Step::Fail => match self.backtrack() {
                    Some(retry) => retry,
                    None => return Ok(None),
                },
            };
        }
    }

    /// About how many bytes the stacks hold.
    fn memory(&self) -> usize {
        let stacks = size_of_val(&*self.choices) + size_of_val(&*self.frames) + size_of_val(&*self.bindings);
        stacks + size_of_val(&*self.log) + self.envs.len() * (size_of::<Env>() + size_of_val(self.env().pairs()))
    }

    /// The attributes of the latest success.
    pub fn env(&self) -> &Env {
        &self.envs[self.state.env as usize]
    }

    /// The bytes that a name of the current rule captured.
    pub fn captured(&self, slot: Slot) -> Option<Range<usize>> {
        let binding = |link: Link| link.map(|index| &self.bindings[index as usize]);
        let mut bindings = std::iter::successors(binding(self.state.bindings), |&&(_, _, below)| binding(below));
        bindings.find(|binding| binding.0 == slot).map(|binding| binding.1.clone())
    }

    /// The tree of the latest success, which began at `start` of the unfolded `text`.
    pub fn tree(&self, name: &Arc<str>, text: &str, start: usize) -> Tree {
        let mut tree = TreeBuilder::default();
        tree.open(name);
        for event in &self.log {
            match event {
                Event::Open(name) => tree.open(name),
                Event::Text(text) => tree.text(text),
                Event::Input(range) => tree.text(&text[range.clone()]),
                Event::Echo(range) => tree.echo(range.start - start..range.end - start),
                Event::Close => tree.close(),
            }
        }
        tree.finish()
    }

    fn run(&mut self, node: NodeId, text: &str) -> Step<'g> {
        let grammar = self.grammar;
        let at = self.state.at;
        let rest = &text[at..self.state.end];
        match grammar.nodes[node] {
            Node::Text(_) | Node::Class(_) => match grammar.read(node, rest) {
                Some(Read::Own(spelling)) => self.spell(spelling.shown()),
                Some(Read::Other(length)) => self.advance(length, Event::Input(at..at + length)),
                None => self.expected(node),
            },
            Node::Column(column) => {
                let column = &grammar.columns[column];
                let before = self.choices.len();
                for entry in column.prefixes_of(rest) {
                    self.offer(Step::Entry(column, &column.entries[entry as usize]));
                }
                self.choices[before..].reverse();
                self.expected(node)
            }
            Node::End if rest.is_empty() || rest.starts_with(BOUNDARY) => Step::Continue,
            Node::End => self.expected(node),
            Node::Rule(rule) => {
                let rule = &grammar.rules[rule];
                let (bindings, shown) = (self.state.bindings.take(), rule.is_shown());
                if shown {
                    self.record(Event::Open(&rule.name));
                }
                self.then(rule.body, Frame::Return { bindings, shown })
            }
            // With no tree to build, there is no need to take the rest letter by letter.
            Node::Seq(_) if node == grammar.rem && self.state.in_condition => {
                self.state.at += rest.find(BOUNDARY).unwrap_or(rest.len());
                Step::Continue
            }
            Node::Seq(ref items) => self.items(items),
            Node::Alt(ref branches) => Step::Branches(branches),
            Node::Ordered { first, second } => {
                let choice = self.offer(Step::Run(second));
                self.then(first, Frame::Commit(choice))
            }
            Node::Repeat { body, .. } if !self.may_lead(body, text) => Step::Continue,
            Node::Repeat { body, .. } if self.follow.is_some_and(|follow| !follow.admits(node, rest)) => {
                Step::Once { body, repeat: node }
            }
            Node::Repeat { body, fewest_first: true } => {
                self.or_else(Step::Continue, Step::Once { body, repeat: node })
            }
            Node::Repeat { body, .. } => self.or_else(Step::Once { body, repeat: node }, Step::Continue),
            Node::Look(look, body) => {
                if let Some(reversed) = look.behind.then(|| grammar.reversed(body)).flatten() {
                    let (matches, steps) = reversed.matches(grammar, &text[..at]);
                    self.steps_left = self.steps_left.saturating_sub(steps as u64);
                    return if matches == look.negated { self.expected(node) } else { Step::Continue };
                }
                let choice = self.offer(Step::Unmatched(node, look));
                self.state.in_condition = true;
                let step = self.then(body, Frame::Settle(choice, look));
                if look.behind {
                    self.state.end = at;
                    self.offer(Step::Earlier { body, tries: grammar.facts[body].longest.unwrap_or(usize::MAX) });
                }
                step
            }
            Node::Capture(slot, body) => self.then(body, Frame::Bind { slot, from: at }),
            Node::Echo(slot) => match self.captured(slot) {
                Some(range) if rest.starts_with(&text[range.clone()]) => self.advance(range.len(), Event::Echo(range)),
                Some(range) => self.fail(Expected::Input(range)),
                None => Step::Fail,
            },
            Node::Spell(key) => match self.env().get(key) {
                Some(value) if rest.starts_with(&grammar.fold.letters(&grammar.values[value])) => {
                    self.spell(&grammar.values[value])
                }
                Some(value) => self.fail(Expected::Value(value)),
                None => Step::Fail,
            },
            Node::Op(ref op) => match op.apply(self.env(), &grammar.values) {
                Effect::Keep => Step::Continue,
                Effect::Change(env) => self.change(Ok(env)),
                Effect::Clash(clash) => self.change(Err(clash)),
                Effect::Fail => Step::Fail,
            },
            Node::Scope(scope, body) => {
                let outer = self.state.env;
                self.change(Ok(self.env().enter(scope, &self.keys)));
                self.then(body, Frame::Leave { scope, outer })
            }
        }
    }

    fn may_lead(&self, node: NodeId, text: &str) -> bool {
        self.follow.is_none_or(|follow| self.grammar.may_lead(node, &text[self.state.at..self.state.end], follow))
    }

    fn resume(&mut self, top: usize) -> Step<'g> {
        let (frame, below) = self.frames[top];
        self.state.frames = below;
        // A frame that no choice can come back to is done with.
        if self.choices.last().is_none_or(|choice| choice.heights[0] as usize <= top) {
            self.frames.truncate(top);
        }
        match frame {
            Frame::Items(items) => self.items(items),
            Frame::Again(repeat) => Step::Run(repeat),
            Frame::Return { bindings, shown } => {
                self.state.bindings = bindings;
                if shown {
                    self.record(Event::Close);
                }
                Step::Continue
            }
            Frame::Bind { slot, from } => {
                self.bindings.push((slot, from..self.state.at, self.state.bindings));
                self.state.bindings = Some(self.bindings.len() as u32 - 1);
                Step::Continue
            }
            Frame::Leave { scope, outer } => {
                let env = self.envs[outer as usize].leave(scope, &self.envs[self.state.env as usize], &mut self.keys);
                self.change(Ok(env))
            }
            Frame::Commit(choice) => {
                self.choices[choice].retry = Step::Fail;
                Step::Continue
            }
            Frame::Settle(_, look) if look.behind && self.state.at < self.state.end => Step::Fail,
            Frame::Settle(choice, _) => {
                self.choices.truncate(choice + 1);
                match self.backtrack() {
                    Some(Step::Unmatched(node, look)) if look.negated => self.expected(node),
                    _ => Step::Continue,
                }
            }
        }
    }

    fn items(&mut self, items: &'g [NodeId]) -> Step<'g> {
        match items {
            [] => Step::Continue,
            [last] => Step::Run(*last),
            [first, rest @ ..] => self.then(*first, Frame::Items(rest)),
        }
    }

    fn entry(&mut self, column: &'g Column, entry: &'g Entry) -> Step<'g> {
        self.record(Event::Open(&column.name));
        self.spell(entry.spelling.shown());
        self.record(Event::Close);
        self.change(self.env().with(self.grammar.tables[column.table].rows[entry.row].pairs()))
    }

    fn then(&mut self, node: NodeId, frame: Frame<'g>) -> Step<'g> {
        self.frames.push((frame, self.state.frames));
        self.state.frames = Some(self.frames.len() as u32 - 1);
        Step::Run(node)
    }

    fn offer(&mut self, retry: Step<'g>) -> usize {
        let heights = [self.frames.len(), self.bindings.len(), self.envs.len(), self.log.len()].map(|len| len as u32);
        self.choices.push(Choice { state: self.state, heights, retry });
        self.choices.len() - 1
    }

    fn or_else(&mut self, first: Step<'g>, retry: Step<'g>) -> Step<'g> {
        self.offer(retry);
        first
    }

    fn backtrack(&mut self) -> Option<Step<'g>> {
        let Choice { state, heights: [frames, bindings, envs, log], retry } = self.choices.pop()?;
        self.state = state;
        self.frames.truncate(frames as usize);
        self.bindings.truncate(bindings as usize);
        self.envs.truncate(envs as usize);
        self.log.truncate(log as usize);
        Some(retry)
    }

    fn record(&mut self, event: Event<'g>) {
        if !self.state.in_condition {
            self.log.push(event);
        }
    }

    fn spell(&mut self, text: &'g str) -> Step<'g> {
        self.advance(text.len(), Event::Text(text))
    }

    fn advance(&mut self, bytes: usize, event: Event<'g>) -> Step<'g> {
        self.state.at += bytes;
        self.record(event);
        Step::Continue
    }

    fn change(&mut self, env: Result<Env, Clash>) -> Step<'g> {
        match env {
            Ok(env) => {
                self.steps_left = self.steps_left.saturating_sub(env.pairs().len() as u64 / 2);
                self.state.env = self.envs.len() as u32;
                self.envs.push(env);
                Step::Continue
            }
            Err(clash) => self.fail(Expected::Agreement(clash)),
        }
    }

    fn expected(&mut self, node: NodeId) -> Step<'g> {
        self.fail(Expected::Node(node))
    }

    fn fail(&mut self, expected: Expected) -> Step<'g> {
        // A run with look-ahead skips what it would have expected, so it explains nothing.
        if !self.state.in_condition && self.follow.is_none() {
            self.furthest.note(self.state.at, expected);
        }
        Step::Fail
    }
}
