//! Builds the forest of a rule's derivations: Earley's algorithm with no input.
//!
//! Where a parser's item has a position, an item here has a [`State`]: the conditions that are
//! still open, what look-backs could see, and the attributes that still matter. Each expression
//! is worked out once for each state that it starts in, and gives the states that it can end in.
//!
//! A *sized* chart also tells states apart by length and takes its items shortest first, so it
//! can grow one length at a time through a language that has no end.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::context::{Context, Contexts};
use super::need::{Need, NeedId, Needs};
use crate::derivation::budget::Budget;
use crate::derivation::forest::{Branch, Forest, Part, Way};
use crate::derivation::pool::{CapturesId, EnvId, Pool, TextId, check_length};
use crate::grammar::Grammar;
use crate::grammar::demands::Reach;
use crate::grammar::expr::Look;
use crate::grammar::id::{Store, ids};
use crate::grammar::node::{ColumnId, Node, NodeId};
use crate::grammar::query::Filter;
use crate::{Error, Query};

ids! {
    CallId;
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    context: Context,
    env: EnvId,
    captures: CapturesId,
    /// The text since the call began, if a capture wants it.
    text: TextId,
    /// Its length, in a sized chart.
    length: u32,
}

/// An expression, begun in one state.
struct Call {
    node: NodeId,
    need: NeedId,
    /// The length of the shortest text that precedes it.
    earliest: u32,
    ends: SmallVec<[(State, Branch); 1]>,
    callers: SmallVec<[Caller; 1]>,
}

/// How far a call has got: past so many items of a sequence, or one of the two marks below.
type Dot = u32;
/// The body of a capture or a scope is done, and the call itself is not.
const WRAPPED: Dot = Dot::MAX - 1;
const DONE: Dot = Dot::MAX;

/// A place to go on from, with the derivations that lead there.
#[derive(Clone, Copy)]
struct Item {
    call: CallId,
    dot: Dot,
    state: State,
    branch: Branch,
}

/// An item that waits for a call. Its state holds only what the call cannot touch.
#[derive(Clone, Copy)]
struct Caller {
    next: Item,
    need: NeedId,
}

/// A request for phrases, from [`Chart::ask`].
pub(super) struct Request {
    /// `None` if nothing can set an attribute that the filter requires.
    call: Option<CallId>,
    filter: Filter,
    /// How many of the call's ends have been taken.
    taken: usize,
}

pub(super) struct Chart<'g> {
    grammar: &'g Grammar,
    pub contexts: Contexts<'g>,
    pub forest: Forest,
    /// Whether derivations record the branches of their trees.
    pub trees: bool,
    pub reach: Reach,
    root: NodeId,
    sized: bool,
    needs: Needs<'g>,
    calls: Store<CallId, Call>,
    call_ids: FxHashMap<(NodeId, NeedId, State), CallId>,
    items: FxHashMap<(CallId, Dot, State), Branch>,
    /// By the shortest text that they can end. Each list is a stack, so that ways are found depth
    /// first, in the order in which the grammar gives them.
    agenda: BTreeMap<u32, Vec<Item>>,
    /// The items that the current step has made.
    fresh: Vec<Item>,
}

impl<'g> Chart<'g> {
    pub fn new(query: &Query<'g>, sized: bool, limit: u64) -> Self {
        Chart {
            grammar: query.grammar,
            contexts: Contexts::new(query, Budget::new(limit)),
            forest: Forest::new(),
            trees: false,
            reach: Reach::All,
            root: query.root(),
            sized,
            needs: Needs::new(query.grammar),
            calls: Store::default(),
            call_ids: FxHashMap::default(),
            items: FxHashMap::default(),
            agenda: BTreeMap::new(),
            fresh: Vec::new(),
        }
    }

    pub fn into_forest(self) -> (Pool<'g>, Forest) {
        (self.contexts.monitor.pool, self.forest)
    }

    pub fn budget(&self) -> &Budget {
        &self.contexts.monitor.pool.budget
    }

    fn pool(&mut self) -> &mut Pool<'g> {
        &mut self.contexts.monitor.pool
    }

    /// Asks for the phrases that pass `filter`. A chart that is not sized takes many requests,
    /// which share their work.
    pub fn ask(&mut self, filter: &Filter) -> Request {
        let keys = &self.contexts.monitor.pool.keys;
        let need = Need::of_phrase(filter, self.root, self.grammar, keys);
        let checked = filter.0.iter().filter(|&(&key, _)| need.live.contains(key, keys));
        let filter = Filter(checked.map(|(&key, allowed)| (key, allowed.clone())).collect());
        let need = self.needs.intern(need);
        let mut required = filter.0.iter().filter(|(_, allowed)| !allowed.unset);
        if !required.all(|(&key, _)| self.needs.may_set(self.root, need, key, keys)) {
            return Request { call: None, filter, taken: 0 };
        }
        let call = self.call(self.root, need, State { context: self.contexts.start, ..State::default() }, 0);
        self.schedule();
        Request { call: Some(call), filter, taken: 0 }
    }

    /// The least length at which there is still work to do.
    pub fn next_length(&self) -> Option<usize> {
        self.agenda.keys().next().map(|&length| length as usize)
    }

    /// Does the work of the next length, or all of it in a chart that is not sized. Returns the
    /// phrases that this completes.
    pub fn grow(&mut self, request: &mut Request) -> Result<Option<Branch>, Error> {
        let length = self.agenda.keys().next().copied().unwrap_or(0);
        check_length(length as usize)?;
        while let Some(item) = self.agenda.get_mut(&length).and_then(Vec::pop) {
            self.budget().check()?;
            self.step(item);
            self.schedule();
        }
        self.budget().check()?;
        self.agenda.remove(&length);
        let ends = request.call.map_or(&[][..], |call| &self.calls[call].ends);
        let mut wanted = |state: &State| {
            request.filter.accepts(&self.contexts.monitor.pool.envs[state.env])
                && self.contexts.may_finish(state.context)
        };
        let phrases = ends[std::mem::replace(&mut request.taken, ends.len())..].iter().filter(|end| wanted(&end.0));
        Ok(self.forest.union(phrases.map(|end| end.1)))
    }

    fn schedule(&mut self) {
        while let Some(item) = self.fresh.pop() {
            self.agenda.entry(self.calls[item.call].earliest + item.state.length).or_default().push(item);
        }
    }

    fn step(&mut self, item: Item) {
        let Item { call, dot, state, branch } = item;
        let Call { node, need, .. } = self.calls[call];
        let grammar = self.grammar;
        let at = |dot| Item { dot, ..item };
        if dot == DONE {
            let close = Way { left: branch, right: Part::Close };
            let branch = if self.is_in_tree(node) { self.forest.single(close) } else { branch };
            self.calls[call].ends.push((state, branch));
            for index in 0..self.calls[call].callers.len() {
                self.resume(self.calls[call].callers[index], state, branch);
            }
            return;
        }
        match grammar.nodes[node] {
            Node::Rule(rule) => {
                let open = Way { left: branch, right: Part::Open(node) };
                let branch = if self.is_in_tree(node) { self.forest.single(open) } else { branch };
                self.visit(grammar.rules[rule].body, Item { branch, ..at(DONE) });
            }
            Node::Seq(ref items) => match items[dot as usize..] {
                [] => self.add(at(DONE), Part::Nothing),
                [last] => self.visit(last, at(DONE)),
                [next, ..] => self.visit(next, at(dot + 1)),
            },
            Node::Alt(ref branches) => {
                if let Some(&branch) = branches.get(dot as usize) {
                    self.visit(branch, at(DONE));
                    self.fresh.push(at(dot + 1));
                }
            }
            Node::Ordered { first, .. } if dot == 0 => {
                self.visit(first, at(DONE));
                self.fresh.push(at(1));
            }
            Node::Ordered { first, second } => {
                if let Some(state) = self.require(Look::NOT_AHEAD, first, state) {
                    self.visit(second, Item { state, ..at(DONE) });
                }
            }
            Node::Repeat { body, .. } => {
                self.add(at(DONE), Part::Nothing);
                self.visit(body, at(0));
            }
            Node::Capture(_, body) if dot == 0 => self.visit(body, at(WRAPPED)),
            Node::Capture(slot, _) => {
                let captures = self.pool().bind(state.captures, slot, state.text);
                self.add(Item { state: State { captures, ..state }, ..at(DONE) }, Part::Nothing);
            }
            Node::Scope(scope, body) if dot == 0 => {
                let env = self.pool().enter(state.env, scope);
                let branch = self.forest.single(Way { left: branch, right: Part::Enter(scope) });
                self.visit(body, Item { call, dot: WRAPPED, state: State { env, ..state }, branch });
            }
            Node::Scope(scope, _) => {
                let env = self.pool().leave(EnvId::default(), scope, state.env);
                self.add(Item { state: State { env, ..state }, ..at(DONE) }, Part::Leave(scope));
            }
            Node::Class(class) => {
                let class = if grammar.classes[class].open { grammar.alphabet } else { class };
                for letter in &grammar.classes[class].letters {
                    let text = self.pool().text(letter.spelling.shown());
                    let Some(state) = self.spell(state, letter.spelling.shown(), need) else { continue };
                    let branch = self.forest.single(Way { left: branch, right: Part::Text(text) });
                    let next = Item { state, branch, ..at(DONE) };
                    match letter.guard {
                        Some(guard) => self.visit(guard, next),
                        None => self.add(next, Part::Nothing),
                    }
                }
            }
            Node::Column(column) => self.entries(column, at(DONE)),
            _ => self.visit(node, at(DONE)),
        }
    }

    fn is_in_tree(&self, node: NodeId) -> bool {
        self.trees
            && matches!(self.grammar.nodes[node], Node::Rule(rule) if node == self.root || self.grammar.rules[rule].is_shown())
    }

    /// Runs `node` from the state of `next`, and then goes on as `next`.
    fn visit(&mut self, node: NodeId, next: Item) {
        let grammar = self.grammar;
        let (state, need) = (next.state, self.need_at(next.call, next.dot));
        let (after, part) = match grammar.nodes[node] {
            Node::Text(ref text) => (self.spell(state, text.shown(), need), Part::Text(self.pool().text(text.shown()))),
            Node::Echo(slot) => {
                let Some(text) = self.pool().captured(state.captures, slot) else { return };
                let shown = self.pool().texts[text].clone();
                (self.spell(state, &shown, need), Part::Text(text))
            }
            Node::Spell(key) => {
                let Some(value) = self.pool().envs[state.env].get(key) else { return };
                let text = &grammar.values[value];
                (self.spell(state, text, need), Part::Text(self.pool().text(text)))
            }
            Node::End => (self.contexts.close(state.context).map(|context| State { context, ..state }), Part::Nothing),
            Node::Look(look, body) => (self.require(look, body, state), Part::Nothing),
            Node::Op(ref op) => {
                let Some(env) = self.pool().apply(op, state.env) else { return };
                let changed = &self.contexts.monitor.pool.envs[env];
                (
                    self.needs[need].goal.may_accept(changed).then_some(State { env, ..state }),
                    if env == state.env { Part::Nothing } else { Part::of_op(op, node, changed) },
                )
            }
            // A rule is its body, unless it has captures to keep from its caller's.
            Node::Rule(rule) if !grammar.facts[grammar.rules[rule].body].captures && !self.is_in_tree(node) => {
                return self.wait_for(grammar.rules[rule].body, next, need);
            }
            _ => return self.wait_for(node, next, need),
        };
        if let Some(state) = after {
            self.add(Item { state, ..next }, part);
        }
    }

    /// Calls `node` with just the attributes and captures that it can touch.
    fn wait_for(&mut self, node: NodeId, mut next: Item, need: NeedId) {
        if !self.may_pass(node, next.state.env) {
            return;
        }
        let Some(narrowed) = self.needs.of_call(node, need, &self.contexts.monitor.pool.keys) else { return };
        let facts = &self.grammar.facts[node];
        let mut start = State { context: next.state.context, ..State::default() };
        start.env = self.pool().select(next.state.env, &facts.mentions, true);
        next.state.env = self.pool().select(next.state.env, &facts.mentions, false);
        if facts.captures {
            start.captures = std::mem::take(&mut next.state.captures);
        }
        let callee = self.call(node, narrowed, start, self.calls[next.call].earliest + next.state.length);
        let caller = Caller { next, need };
        self.calls[callee].callers.push(caller);
        for index in 0..self.calls[callee].ends.len() {
            let (state, branch) = self.calls[callee].ends[index];
            self.resume(caller, state, branch);
        }
    }

    fn may_pass(&self, node: NodeId, env: EnvId) -> bool {
        let demand = &self.grammar.demands(self.reach)[node];
        demand.as_ref().is_some_and(|demand| demand.may_accept(&self.contexts.monitor.pool.envs[env]))
    }

    fn call(&mut self, node: NodeId, need: NeedId, mut state: State, earliest: u32) -> CallId {
        state.context = self.contexts.forget(state.context, self.needs[need].looks | self.grammar.facts[node].looks);
        *self.call_ids.entry((node, need, state)).or_insert_with(|| {
            let call = self.calls.push(Call { node, need, earliest, ends: SmallVec::new(), callers: SmallVec::new() });
            let mut branch = Branch::default();
            if let Node::Repeat { .. } = self.grammar.nodes[node] {
                // Each turn of the loop may come back to the first item.
                branch = self.forest.single(Way { left: branch, right: Part::Nothing });
                self.items.insert((call, 0, state), branch);
            }
            self.fresh.push(Item { call, dot: 0, state, branch });
            call
        })
    }

    fn resume(&mut self, Caller { next, need }: Caller, end: State, branch: Branch) {
        let before = next.state;
        let pool = &mut self.contexts.monitor.pool;
        let env = pool.union(before.env, end.env);
        let text =
            if self.needs[need].text { pool.append(before.text, &pool.texts[end.text].clone()) } else { before.text };
        // One of the two is empty: either the caller kept the captures or the call took them.
        let captures = before.captures.max(end.captures);
        let state = State { context: end.context, env, captures, text, length: before.length + end.length };
        self.add(Item { state, ..next }, Part::Branch(branch));
    }

    /// Spells each entry of a column whose row the goal allows.
    fn entries(&mut self, id: ColumnId, next: Item) {
        let (grammar, need) = (self.grammar, self.calls[next.call].need);
        let env = self.pool().envs[next.state.env].clone();
        let entries: Vec<u32> = grammar.entries_allowed(id, &self.needs[need].goal, &env).collect();
        self.budget().spend(entries.len() / 8);
        for index in entries {
            let Ok(env) = grammar.row_of(id, index).with(env.pairs()) else { continue };
            let text = grammar.columns[id].entries[index as usize].spelling.shown();
            let Some(state) = self.spell(next.state, text, need) else { continue };
            let pool = &mut self.contexts.monitor.pool;
            let env = pool.env(env.filtered(|key| self.needs[need].live.contains(key, &pool.keys)));
            self.add(Item { state: State { env, ..state }, ..next }, Part::Entry(id, index));
        }
    }

    fn spell(&mut self, mut state: State, text: &str, need: NeedId) -> Option<State> {
        self.reach.allows(text).then_some(())?;
        state.context = self.contexts.spell(state.context, text)?;
        if self.needs[need].text {
            state.text = self.pool().append(state.text, text);
        }
        if self.sized {
            state.length += text.chars().count() as u32;
        }
        Some(state)
    }

    fn require(&mut self, look: Look, body: NodeId, state: State) -> Option<State> {
        let context = self.contexts.require(state.context, look, body, state.env, state.captures)?;
        Some(State { context, ..state })
    }

    /// Records that the derivations of `item`, and then `part`, lead to its dot and state.
    fn add(&mut self, item: Item, part: Part) {
        let Item { call, dot, mut state, branch: left } = item;
        let need = self.need_at(call, dot);
        let need = &self.needs[need];
        state.env = self.contexts.monitor.pool.select(state.env, &need.live, true);
        state.context = self.contexts.forget(state.context, need.looks);
        if !need.text {
            state.text = TextId::default();
        }
        if !self.grammar.facts[self.calls[call].node].captures {
            state.captures = CapturesId::default();
        }
        self.budget().spend(1);
        let way = Way { left, right: part };
        match self.items.entry((call, dot, state)) {
            Entry::Occupied(known) => self.forest.add(*known.get(), way),
            Entry::Vacant(new) => {
                self.fresh.push(Item { call, dot, state, branch: *new.insert(self.forest.single(way)) })
            }
        }
    }

    fn need_at(&mut self, call: CallId, dot: Dot) -> NeedId {
        let Call { node, need, .. } = self.calls[call];
        if dot == DONE { need } else { self.needs.within(node, need, dot, &self.contexts.monitor.pool.keys) }
    }
}
