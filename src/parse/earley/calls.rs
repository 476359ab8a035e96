//! Earley's predictor and completer, for rules, scopes and conditions.

use smallvec::SmallVec;

use super::{Call, CallId, Earley, Frame, LiveId, Prediction, SpansId, State, Thread};
use crate::derivation::forest::{Branch, Part, Way};
use crate::derivation::pool::EnvId;
use crate::grammar::expr::Look;
use crate::grammar::keys::KeySet;
use crate::grammar::node::Node;
use crate::grammar::program::{Dot, RoutineId};

impl Earley<'_, '_> {
    /// The call for `prediction`, if it is complete or in the current frame. Otherwise it gets a
    /// frame of its own, after which `retry` runs again.
    pub(super) fn predict(&mut self, prediction: Prediction, retry: Option<Thread>) -> Option<CallId> {
        let at = prediction.state.at as usize;
        let (latest, at) = (&mut self.latest[usize::from(at < self.start)], at.abs_diff(self.start));
        latest.resize(latest.len().max(at + 1), None);
        let mut known = std::iter::successors(latest[at], |&call| self.calls[call].previous);
        if let Some(call) = known.find(|&call| self.calls[call].prediction == prediction) {
            return Some(call);
        }
        let call = self.calls.push(Call { prediction, ends: SmallVec::new(), previous: latest[at] });
        latest[at] = Some(call);
        let routine = &self.program.routines[prediction.routine];
        let joins_frame = self.is_in_frame(&prediction);
        if !joins_frame {
            self.agenda.extend(retry);
            self.frames.resize_with(self.frames.len().max(self.depth + 1), Frame::default);
            let frame = &mut self.frames[self.depth];
            (frame.origin, frame.group, frame.base) =
                (prediction.state.at, self.grammar.left_groups()[routine.node].id, self.agenda.len());
            self.depth += 1;
        }
        let way = Way { left: Branch::default(), right: Part::Open(routine.node) };
        let mut thread = Thread { call, dot: routine.entry, state: prediction.state, way };
        if let (Node::Scope(scope, _), false) = (&self.grammar.nodes[routine.node], routine.suffix) {
            thread.state.env = self.pool.enter(thread.state.env, *scope);
            self.step(&mut thread, Part::Enter(*scope));
        }
        self.agenda.push(thread);
        joins_frame.then_some(call)
    }

    fn is_in_frame(&self, prediction: &Prediction) -> bool {
        let group = self.grammar.left_groups()[self.program.routines[prediction.routine].node];
        let top = self.depth.checked_sub(1).map(|top| &self.frames[top]);
        group.cyclic && top.is_some_and(|frame| (frame.origin, frame.group) == (prediction.state.at, group.id))
    }

    /// The prediction of `routine` from `thread`, with just what the routine can touch.
    fn prediction(&mut self, routine: RoutineId, thread: &Thread) -> Prediction {
        let facts = &self.grammar.facts[self.program.routines[routine].node];
        let mut state = State { env: self.pool.select(thread.state.env, &facts.mentions, true), ..thread.state };
        if !facts.captures {
            state.spans = SpansId::default();
        }
        Prediction { routine, state, live: LiveId::default(), ..self.calls[thread.call].prediction }
    }

    /// Goes on after each end that the call has so far. The first of those threads is returned, to run at once.
    pub(super) fn call(&mut self, routine: RoutineId, later: &KeySet, next: Dot, mut thread: Thread) -> Option<Thread> {
        let node = self.program.routines[routine].node;
        let facts = &self.grammar.facts[node];
        let mut prediction = self.prediction(routine, &thread);
        if !facts.mentions.is_empty() {
            let outer = self.calls[thread.call].prediction.live;
            prediction.live = *self.wanted.entry((thread.dot, outer)).or_insert_with(|| {
                let mut live = self.lives[outer].clone();
                live.add(later);
                let live = live.intersection(&facts.mentions, &self.pool.keys);
                self.lives.intern(if let Node::Scope(scope, _) = self.grammar.nodes[node] {
                    live.inside(scope, &self.pool.keys)
                } else {
                    live
                })
            });
        }
        let callee = self.predict(prediction, Some(thread))?;
        thread.dot = next;
        thread.state.env = self.pool.select(thread.state.env, &facts.mentions, false);
        if facts.captures {
            thread.state.spans = SpansId::default();
        }
        self.step(&mut thread, Part::Nothing);
        if self.is_in_frame(&prediction) {
            self.frames[self.depth - 1].waiting.push((callee, thread));
        }
        let resumed = self.calls[callee].ends.iter().rev().map(|&end| thread.after(end, &mut self.pool));
        resumed.reduce(|later, earlier| {
            self.agenda.push(later);
            earlier
        })
    }

    /// Whether a condition's routine matches, or `None` if `thread` must wait to know.
    pub(super) fn matches(&mut self, look: Look, routine: RoutineId, thread: Thread) -> Option<bool> {
        let (grammar, at) = (self.grammar, thread.state.at);
        let body = self.program.routines[routine].node;
        let mut prediction = Prediction { quiet: self.furthest.is_some(), ..self.prediction(routine, &thread) };
        if look.behind {
            let past = &self.text[..at as usize];
            let seam = self
                .seams
                .iter()
                .rfind(|seam| seam.0 <= past.len())
                .map(|(place, before)| [before, &past[*place..]].concat());
            let seen = seam.as_deref().unwrap_or(past);
            if let Some((matches, steps)) = grammar.reversed(body).map(|reversed| reversed.matches(grammar, seen)) {
                self.pool.budget.spend(steps);
                return Some(matches);
            }
            let window =
                |longest| past.char_indices().rev().take(longest).last().map_or(past.len(), |(start, _)| start);
            (prediction.state.at, prediction.end) = (grammar.facts[body].longest.map_or(0, window) as u32, at);
        } else if !grammar.may_begin(body, &self.text[at as usize..prediction.end as usize]) {
            return Some(false);
        }
        let call = self.predict(prediction, Some(thread))?;
        Some(!self.calls[call].ends.is_empty())
    }

    pub(super) fn complete(&mut self, mut thread: Thread) {
        let Prediction { routine, live, .. } = self.calls[thread.call].prediction;
        let routine = &self.program.routines[routine];
        thread.state.env = self.keep(thread.state.env, &KeySet::default(), live);
        if let (Node::Scope(scope, _), false) = (&self.grammar.nodes[routine.node], routine.suffix) {
            thread.state.env = self.pool.leave(EnvId::default(), *scope, thread.state.env);
            self.step(&mut thread, Part::Leave(*scope));
        }
        if !self.grammar.facts[routine.node].captures {
            thread.state.spans = SpansId::default();
        }
        self.step(&mut thread, Part::Close);
        let Some(branch) = self.meet(thread) else { return };
        self.calls[thread.call].ends.push((thread.state, branch));
        let waiting = self.frames[self.depth - 1].waiting.iter().rev().filter(|(callee, _)| *callee == thread.call);
        self.agenda.extend(waiting.map(|(_, waiting)| waiting.after((thread.state, branch), &mut self.pool)));
    }
}
