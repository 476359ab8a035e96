//! Context conditions, settled as the text is produced.
//!
//! A look-ahead becomes a [`Formula`] over threads that wait for the next character. Each
//! character replaces every thread by what is left of it: Brzozowski's derivative. A look-back
//! `behind(a)` is the same thing for "anything, then `a`, then the end", run from the start of
//! the text, so that the past is a few formulas and not the text itself.

use rustc_hash::FxHashMap;

use super::formula::{Atom, Formula, Formulas};
use crate::derivation::pool::{CapturesId, EnvId, Pool, TextId};
use crate::grammar::analysis::{Looks, most};
use crate::grammar::expr::Look;
use crate::grammar::id::{Interner, ids};
use crate::grammar::keys::Key;
use crate::grammar::node::{ClassId, ColumnId, Node, NodeId, Slot};
use crate::grammar::table::Cursor;

ids! {
    PastId;
    StackId;
}

/// All that look-backs can tell of the text gone by.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Past {
    /// For each of [`Monitor::tracked`], its matches in progress. Any that are missing are
    /// worked out from the window.
    trackers: Vec<Formula>,
    /// The last characters, for look-backs that depend on attributes or captures.
    window: TextId,
}

/// A match of a condition's body, part of the way through.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Thread {
    stack: StackId,
    env: EnvId,
    captures: CapturesId,
    /// The text since the outermost open capture began.
    heard: Option<TextId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Frame {
    Node(NodeId),
    Letter(char),
    End,
    Return(CapturesId),
    Bind { slot: Slot, from: Option<usize> },
    Leave { scope: Key, outer: EnvId },
}

/// What a thread needs the next character to be.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Wait {
    Any,
    Letter(char),
    /// A letter of the class that is one character, and begins no other.
    Plain(ClassId),
    Entry(ColumnId, Cursor),
}

pub(super) struct Monitor<'g> {
    pub pool: Pool<'g>,
    /// Bodies of the look-backs that depend on the text alone, each after those within it.
    tracked: Vec<NodeId>,
    /// The other look-backs, and the characters that they can see, if there is a most.
    windowed: Looks,
    window: Option<usize>,
    formulas: Formulas,
    atoms: Interner<Atom, (Wait, Thread)>,
    stacks: Interner<StackId, Option<(Frame, StackId)>>,
    pasts: Interner<PastId, Past>,
    expanded: FxHashMap<(Thread, PastId), Formula>,
    derived: FxHashMap<(Formula, char, PastId), Formula>,
    extended: FxHashMap<(PastId, char), PastId>,
}

impl<'g> Monitor<'g> {
    /// A monitor for the conditions that `root` can reach.
    pub fn new(pool: Pool<'g>, root: NodeId) -> Self {
        let grammar = pool.grammar;
        let (mut tracked, mut windowed, mut reaches) = (Vec::new(), Looks::default(), Vec::new());
        for node in grammar.reachable(root) {
            if let Node::Look(Look { behind: true, .. }, body) = grammar.nodes[node] {
                if grammar.facts[body].has_memory() {
                    windowed = windowed | grammar.look_back(body);
                    reaches.push(grammar.facts[node].reach);
                } else if !tracked.contains(&body) {
                    tracked.push(body);
                }
            }
        }
        // A look-back that is reached through a cycle may be tracked before one within it.
        tracked.sort_by_cached_key(|&body| grammar.reachable(body).len());
        Monitor {
            pool,
            tracked,
            windowed,
            window: most(reaches),
            formulas: Formulas::new(),
            atoms: Interner::default(),
            stacks: Interner::with_default(),
            pasts: Interner::with_default(),
            expanded: FxHashMap::default(),
            derived: FxHashMap::default(),
            extended: FxHashMap::default(),
        }
    }

    /// The past at the start of the text.
    pub fn beginning(&mut self) -> PastId {
        self.track(TextId::default(), None)
    }

    /// The past after one more folded character. One without trackers stays without.
    pub fn extend(&mut self, past: PastId, c: char) -> PastId {
        if let Some(&known) = self.extended.get(&(past, c)) {
            return known;
        }
        let mut window = format!("{}{c}", self.pool.texts[self.pasts[past].window]);
        if self.window.is_some_and(|most| window.chars().count() > most) {
            window.remove(0);
        }
        let window = self.pool.text(&window);
        let extended = self.track(window, Some((past, c)));
        self.extended.insert((past, c), extended);
        extended
    }

    fn track(&mut self, window: TextId, step: Option<(PastId, char)>) -> PastId {
        let mut now = Past { trackers: Vec::new(), window };
        for index in 0..step.map_or(self.tracked.len(), |(before, _)| self.pasts[before].trackers.len()) {
            let body = self.tracked[index];
            // A look-back within this one comes earlier in the list, so it is up to date.
            let so_far = if self.pool.grammar.facts[body].looks.is_empty() {
                PastId::default()
            } else {
                self.pasts.intern(now.clone())
            };
            let old = step.map(|(before, c)| (self.pasts[before].trackers[index], c));
            now.trackers.push(self.suffixes(body, Thread::default(), old, so_far));
        }
        self.pasts.intern(now)
    }

    /// The matches of `body end` that were under way before a character, and one that begins after it.
    fn suffixes(&mut self, body: NodeId, thread: Thread, before: Option<(Formula, char)>, past: PastId) -> Formula {
        let old = before.map_or(false.into(), |(formula, c)| self.derive(formula, c, past));
        let thread = self.push(thread, Frame::End);
        let new = self.run(body, thread, past);
        self.or(old, new)
    }

    /// What `look(body)` asks of the text to come. For a look-back that is true or false.
    pub fn condition(&mut self, look: Look, body: NodeId, env: EnvId, captures: CapturesId, past: PastId) -> Formula {
        let facts = &self.pool.grammar.facts[body];
        let env = self.pool.select(env, &facts.mentions, true);
        let thread = Thread {
            env,
            captures: if facts.captures { captures } else { CapturesId::default() },
            ..Thread::default()
        };
        let matches =
            if look.behind { self.ends_with(body, thread, past).into() } else { self.run(body, thread, past) };
        if look.negated { self.not(matches) } else { matches }
    }

    /// The condition that the text to come begins with `text`.
    pub fn begins_with(&mut self, text: &str) -> Formula {
        let thread = self.expect(Thread::default(), text);
        self.expand(thread, PastId::default())
    }

    /// The condition that the text to come is just these words, if any are listed.
    pub fn fits(&mut self, outline: &[Option<String>]) -> Formula {
        let mut thread = Thread::default();
        for (index, word) in outline.iter().rev().enumerate() {
            thread = self.push(thread, if index == 0 { Frame::End } else { Frame::Letter(' ') });
            thread = match word {
                Some(word) => self.expect(thread, word),
                None => self.push(thread, Frame::Node(self.pool.grammar.word)),
            };
        }
        self.expand(thread, PastId::default())
    }

    fn ends_with(&mut self, body: NodeId, thread: Thread, past: PastId) -> bool {
        let Past { trackers, window } = &self.pasts[past];
        if let Some((_, &tracker)) = self.tracked.iter().zip(trackers).find(|(tracked, _)| **tracked == body) {
            return self.holds_at_end(tracker);
        }
        let window = self.pool.texts[*window].clone();
        self.pool.budget.spend(window.len());
        let mut past = PastId::default();
        let mut matches = self.suffixes(body, thread, None, past);
        for c in window.chars() {
            past = self.extend(past, c);
            matches = self.suffixes(body, thread, Some((matches, c)), past);
        }
        self.holds_at_end(matches)
    }

    /// What is left of `formula` after the folded character `c`, which led to `past`.
    pub fn derive(&mut self, formula: Formula, c: char, past: PastId) -> Formula {
        let Some((atom, yes, no)) = self.formulas.split(formula) else { return formula };
        if let Some(&known) = self.derived.get(&(formula, c, past)) {
            return known;
        }
        let Some(_level) = self.pool.budget.descend() else { return false.into() };
        let test = self.wake(atom, c, past);
        let yes = if test == false.into() { test } else { self.derive(yes, c, past) };
        let no = if test == true.into() { test } else { self.derive(no, c, past) };
        let derived = self.choose(test, yes, no);
        self.derived.insert((formula, c, past), derived);
        derived
    }

    /// Whether `formula` holds if no more text comes.
    pub fn holds_at_end(&self, formula: Formula) -> bool {
        self.formulas.when_all_false(formula)
    }

    /// The look-backs that the threads of `formula` may still run.
    pub fn looks_of(&self, formula: Formula) -> Looks {
        let frames =
            |atom| std::iter::successors(self.stacks[self.atoms[atom].1.stack], |&(_, below)| self.stacks[below]);
        self.formulas.atoms(formula).into_iter().flat_map(frames).fold(Looks::default(), |looks, (frame, _)| {
            self.pool.budget.spend(1);
            if let Frame::Node(node) = frame { looks | self.pool.grammar.facts[node].looks } else { looks }
        })
    }

    /// `past` without what none of `looks` can ask about.
    pub fn forget(&mut self, past: PastId, looks: Looks) -> PastId {
        if looks.is_empty() {
            return PastId::default();
        }
        let mut kept = self.pasts[past].clone();
        for (tracker, &body) in kept.trackers.iter_mut().zip(&self.tracked) {
            if !looks.meets(self.pool.grammar.look_back(body)) {
                *tracker = false.into();
            }
        }
        if !looks.meets(self.windowed) {
            kept.window = TextId::default();
        }
        self.pasts.intern(kept)
    }

    fn wake(&mut self, atom: Atom, c: char, past: PastId) -> Formula {
        let grammar = self.pool.grammar;
        let (wait, mut thread) = self.atoms[atom].clone();
        thread.heard = thread.heard.map(|heard| self.pool.append(heard, c.encode_utf8(&mut [0; 4])));
        let matches = match wait {
            Wait::Any => true,
            Wait::Letter(letter) => letter == c,
            Wait::Plain(class) => {
                let class = &grammar.classes[class];
                let mut same = class.letters.iter().filter(|letter| letter.spelling.folded().starts_with(c));
                same.next().map_or(class.open, |letter| letter.plain().is_some())
            }
            Wait::Entry(id, cursor) => {
                let column = &grammar.columns[id];
                let Some(cursor) = column.advance(&cursor, c) else { return false.into() };
                let mut any = self.wait(Wait::Entry(id, cursor.clone()), thread);
                for entry in column.complete(&cursor) {
                    if let Ok(env) = self.pool.envs[thread.env].with(grammar.row_of(id, entry).pairs()) {
                        let env = self.pool.env(env);
                        let rest = self.expand(Thread { env, ..thread }, past);
                        any = self.or(any, rest);
                    }
                }
                return any;
            }
        };
        if matches { self.expand(thread, past) } else { false.into() }
    }

    fn run(&mut self, node: NodeId, thread: Thread, past: PastId) -> Formula {
        let thread = self.push(thread, Frame::Node(node));
        self.expand(thread, past)
    }

    /// Runs a thread until every way on has matched, failed, or needs a character.
    fn expand(&mut self, thread: Thread, past: PastId) -> Formula {
        let Some((frame, stack)) = self.stacks[thread.stack] else { return true.into() };
        if let Some(&known) = self.expanded.get(&(thread, past)) {
            return known;
        }
        let Some(_level) = self.pool.budget.descend() else { return false.into() };
        let rest = Thread { stack, ..thread };
        let formula = match frame {
            Frame::Node(node) => self.expand_node(node, rest, past),
            Frame::Letter(c) => self.wait(Wait::Letter(c), rest),
            Frame::End => {
                let (more, then) = (self.wait(Wait::Any, Thread::default()), self.expand(rest, past));
                self.choose(more, false.into(), then)
            }
            Frame::Return(captures) => self.expand(Thread { captures, ..rest }, past),
            Frame::Bind { slot, from } => {
                let text = self.pool.texts[rest.heard.unwrap_or_default()][from.unwrap_or(0)..].to_owned();
                let text = self.pool.text(&text);
                let captures = self.pool.bind(rest.captures, slot, text);
                self.expand(Thread { captures, heard: from.and(rest.heard), ..rest }, past)
            }
            Frame::Leave { scope, outer } => {
                let env = self.pool.leave(outer, scope, rest.env);
                self.expand(Thread { env, ..rest }, past)
            }
        };
        self.expanded.insert((thread, past), formula);
        formula
    }

    fn expand_node(&mut self, node: NodeId, rest: Thread, past: PastId) -> Formula {
        let grammar = self.pool.grammar;
        // The thread that goes on, where there is just one.
        let next =
            match grammar.nodes[node] {
                Node::Text(ref text) => Some(self.expect(rest, text.folded())),
                Node::Class(id) => {
                    let mut any = self.wait(Wait::Plain(id), rest);
                    for letter in grammar.classes[id].letters.iter().filter(|letter| letter.plain().is_none()) {
                        let guarded = letter.guard.map_or(rest, |guard| self.push(rest, Frame::Node(guard)));
                        let thread = self.expect(guarded, letter.spelling.folded());
                        let branch = self.expand(thread, past);
                        any = self.or(any, branch);
                    }
                    return any;
                }
                Node::Column(column) => return self.wait(Wait::Entry(column, grammar.columns[column].cursor()), rest),
                Node::End => Some(self.push(rest, Frame::End)),
                Node::Rule(rule) => {
                    // A call in tail position leaves no frame, so right recursion has finitely many states.
                    let tail = matches!(self.stacks[rest.stack], None | Some((Frame::Return(_), _)));
                    let caller = if tail { rest } else { self.push(rest, Frame::Return(rest.captures)) };
                    Some(self.push(
                        Thread { captures: CapturesId::default(), ..caller },
                        Frame::Node(grammar.rules[rule].body),
                    ))
                }
                Node::Seq(ref items) => {
                    Some(items.iter().rev().fold(rest, |thread, &item| self.push(thread, Frame::Node(item))))
                }
                Node::Alt(ref branches) => {
                    return branches.iter().fold(false.into(), |any, &branch| {
                        let branch = self.run(branch, rest, past);
                        self.or(any, branch)
                    });
                }
                Node::Ordered { first, second } => {
                    let matches = self.condition(Look::AHEAD, first, rest.env, rest.captures, past);
                    let (first, second) = (self.run(first, rest, past), self.run(second, rest, past));
                    return self.choose(matches, first, second);
                }
                Node::Repeat { body, .. } => {
                    let again = self.push(rest, Frame::Node(node));
                    let (more, done) = (self.run(body, again, past), self.expand(rest, past));
                    return self.or(more, done);
                }
                Node::Look(look, body) => {
                    let holds = self.condition(look, body, rest.env, rest.captures, past);
                    let then = if holds == false.into() { holds } else { self.expand(rest, past) };
                    return self.and(holds, then);
                }
                Node::Capture(slot, body) => {
                    let from = rest.heard.map(|heard| self.pool.texts[heard].len());
                    let open = self.push(rest, Frame::Bind { slot, from });
                    Some(self.push(Thread { heard: Some(rest.heard.unwrap_or_default()), ..open }, Frame::Node(body)))
                }
                Node::Echo(slot) => {
                    let text = self.pool.captured(rest.captures, slot).map(|text| self.pool.texts[text].clone());
                    text.map(|text| self.expect(rest, &text))
                }
                Node::Spell(key) => {
                    self.pool.envs[rest.env].get(key).map(|value| self.expect(rest, &grammar.values[value]))
                }
                Node::Op(ref op) => self.pool.apply(op, rest.env).map(|env| Thread { env, ..rest }),
                Node::Scope(scope, body) => {
                    let inner = Thread {
                        env: self.pool.enter(rest.env, scope),
                        ..self.push(rest, Frame::Leave { scope, outer: rest.env })
                    };
                    Some(self.push(inner, Frame::Node(body)))
                }
            };
        next.map_or(false.into(), |thread| self.expand(thread, past))
    }

    fn push(&mut self, thread: Thread, frame: Frame) -> Thread {
        Thread { stack: self.stacks.intern(Some((frame, thread.stack))), ..thread }
    }

    fn expect(&mut self, thread: Thread, text: &str) -> Thread {
        let fold = self.pool.grammar.fold;
        self.pool.budget.spend(text.len());
        text.chars().rev().fold(thread, |thread, c| self.push(thread, Frame::Letter(fold.letter(c))))
    }

    fn wait(&mut self, wait: Wait, thread: Thread) -> Formula {
        let atom = self.atoms.intern((wait, thread));
        self.formulas.atom(atom)
    }

    fn choose(&mut self, test: Formula, yes: Formula, no: Formula) -> Formula {
        self.formulas.choose(test, yes, no, &self.pool.budget)
    }

    pub fn and(&mut self, one: Formula, other: Formula) -> Formula {
        self.choose(one, other, false.into())
    }

    fn or(&mut self, one: Formula, other: Formula) -> Formula {
        self.choose(one, true.into(), other)
    }

    fn not(&mut self, formula: Formula) -> Formula {
        self.choose(formula, false.into(), true.into())
    }
}
