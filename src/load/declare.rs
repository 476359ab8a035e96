//! The names that expressions can use: attributes, classes, primitives and rules.

use itertools::Itertools;

use super::definition::Definition;
use super::lexer::is_name;
use super::lower::Lowering;
use super::schema::defined_twice;
use super::source::{Fault, MOST_REPORTED};
use crate::grammar::expr::{Look, Name};
use crate::grammar::node::{Class, ClassId, Letter, Node, NodeId, Rule};
use crate::grammar::{Domain, Grammar};
use crate::text::{Spelling, closest};

impl<'d> Lowering<'d> {
    /// Declares every name of `definition`. The rules have no bodies yet.
    pub fn new(definition: &'d Definition) -> Self {
        let mut this = Lowering {
            grammar: Grammar::empty(definition.fold),
            faults: Vec::new(),
            tables: &definition.tables,
            names: Default::default(),
            one: Default::default(),
            spelled: Default::default(),
            places: Default::default(),
            characters: Default::default(),
            reads: Vec::new(),
            writes: Vec::new(),
            flows: Vec::new(),
        };
        for name in &definition.hidden {
            if this.check_name(name) {
                this.grammar.keys.hide(&name.text);
            }
        }
        for (name, values) in &definition.attributes {
            this.declare_attribute(name, values);
        }
        for (name, source) in &definition.rules {
            let rule = Rule {
                name: name.text.as_str().into(),
                source: source.lines(),
                body: NodeId::default(),
                call: NodeId::default(),
                follow: Default::default(),
            };
            let rule = this.grammar.rules.push(rule);
            this.grammar.rules[rule].call = this.declare(name, Node::Rule(rule));
        }
        for (name, letters) in &definition.classes {
            let letters = this.letters(letters);
            this.characters.extend(letters.iter().flat_map(|letter| letter.shown().chars()));
            let class = this.class(&name.text, letters, false);
            this.declare(name, Node::Class(class));
        }
        let tables = definition.tables.iter().map(|table| &table.name).collect_vec();
        for names in [tables, definition.forms.iter().map(|(name, _)| name).collect()] {
            names.iter().for_each(|name| _ = this.check_name(name));
            this.faults.extend(names.into_iter().duplicates_by(|name| &name.text).map(defined_twice));
        }
        this.declare_primitives(definition.alphabet.as_deref());
        this
    }

    fn check_name(&mut self, name: &Name) -> bool {
        if !is_name(&name.text) {
            self.faults.push(Fault::new(
                name.place,
                format!("`{name}` cannot be a name"),
                "use letters, digits and `_`",
            ));
        }
        is_name(&name.text)
    }

    fn declare(&mut self, name: &Name, node: Node) -> NodeId {
        self.check_name(name);
        let node = self.node(node);
        self.places.extend(name.place.map(|place| (node, place)));
        if self.names.insert(name.text.clone(), node).is_some() {
            self.faults.push(defined_twice(name));
        }
        node
    }

    fn declare_attribute(&mut self, name: &Name, values: &[Name]) {
        self.check_name(name);
        let key = self.grammar.keys.intern(&name.text);
        let values = values
            .iter()
            .filter_map(|value| self.grammar.value_of(key, value).map_err(|fault| self.faults.push(fault)).ok());
        let values: indexmap::IndexSet<_, _> = values.collect();
        if self.grammar.domains.insert(key, Domain { closed: !values.is_empty(), values }).is_some() {
            self.faults.push(defined_twice(name));
        }
    }

    fn letters(&mut self, names: &[Name]) -> Vec<Spelling> {
        let (empty, letters): (Vec<_>, Vec<_>) = names.iter().partition(|name| name.text.is_empty());
        self.faults.extend(empty.iter().map(|name| Fault::new(name.place, "a letter is never empty", "remove it")));
        letters.iter().map(|name| self.grammar.fold.spelling(&name.text)).collect()
    }

    fn class(&mut self, name: &str, letters: Vec<Spelling>, open: bool) -> ClassId {
        let class = Class::new(name, self.guarded(letters), open);
        self.grammar.classes.push(class)
    }

    /// Each letter once, with the condition that it is not the beginning of a longer one.
    fn guarded(&mut self, letters: Vec<Spelling>) -> Vec<Letter> {
        let letters = letters.into_iter().unique_by(|letter| letter.folded().to_owned()).collect_vec();
        let guarded = |spelling: &Spelling| {
            let endings = letters.iter().filter_map(|longer| longer.folded().strip_prefix(spelling.folded()));
            let endings: Box<[_]> =
                endings.filter(|ending| !ending.is_empty()).map(|ending| self.text(ending)).collect();
            let guard = (!endings.is_empty()).then(|| self.node(Node::Alt(endings)));
            Letter {
                spelling: spelling.clone(),
                guard: guard.map(|endings| self.node(Node::Look(Look::NOT_AHEAD, endings))),
            }
        };
        letters.iter().map(guarded).collect()
    }

    /// A grammar's own names hide these, so that a new primitive breaks no grammar.
    fn declare_primitives(&mut self, alphabet: Option<&[Name]>) {
        let fold = self.grammar.fold;
        let listed = alphabet.map(|letters| self.letters(letters));
        let in_classes = || {
            self.grammar
                .classes
                .values()
                .flat_map(|class| &class.letters)
                .map(|letter| letter.spelling.clone())
                .collect()
        };
        let digraphs = listed
            .clone()
            .unwrap_or_else(in_classes)
            .into_iter()
            .filter(|letter| letter.folded().chars().count() > 1)
            .collect_vec();
        let initials =
            digraphs.iter().filter_map(|digraph| digraph.shown().chars().next()).map(|c| fold.spelling(&c.to_string()));
        let guarded = digraphs.iter().cloned().chain(initials).collect_vec();
        self.grammar.alphabet = self.class("alphabet", listed.unwrap_or_else(|| guarded.clone()), false);

        let one = self.class("one", guarded, true);
        let one = self.node(Node::Class(one));
        let (end, fail) = (self.node(Node::End), self.node(Node::Alt([].into())));
        let [arb, most] = [true, false].map(|fewest_first| self.node(Node::Repeat { body: one, fewest_first }));
        let rem = self.node(Node::Seq([most, end].into()));
        (self.one, self.grammar.rem) = (one, rem);
        for (name, node) in [("one", one), ("end", end), ("fail", fail), ("arb", arb), ("rem", rem)] {
            self.names.entry(name.into()).or_insert(node);
        }
        let space = self.text(" ");
        let no_space = self.node(Node::Look(Look::NOT_AHEAD, space));
        let letter = self.node(Node::Seq([no_space, one].into()));
        let more = self.node(Node::Repeat { body: letter, fewest_first: false });
        self.grammar.word = self.node(Node::Seq([letter, more].into()));
        if fold.spaces {
            let next = self.node(Node::Alt([space, end].into()));
            let later = self.node(Node::Seq([arb, space, next].into()));
            self.grammar.untidy = Some(self.node(Node::Alt([space, later].into())));
        }
    }

    /// Completes the default alphabet with `characters`, and all that the tables spell.
    pub fn complete_alphabet(grammar: &mut Grammar, characters: impl Iterator<Item = char>) {
        let fold = grammar.fold;
        let entries = grammar.columns.values().flat_map(|column| &column.entries);
        let all: std::collections::BTreeSet<char> = characters
            .chain(entries.flat_map(|entry| entry.spelling.shown().chars()))
            .map(|c| fold.letter(c))
            .collect();
        let letters = &mut grammar.classes[grammar.alphabet].letters;
        let known: Vec<_> = letters.iter().map(|letter| letter.spelling.folded().to_owned()).collect();
        let new = all.iter().map(char::to_string).filter(|letter| !known.contains(letter));
        letters.extend(new.map(|letter| Letter { spelling: fold.spelling(&letter), guard: None }));
        letters.sort_by(|one, other| one.spelling.folded().cmp(other.spelling.folded()));
    }

    /// Finds attributes and scopes that are read but never set, and undeclared ones that look like slips.
    pub fn check_attributes(&mut self, definition: &Definition) {
        let Grammar { keys, domains, tables, nodes, .. } = &mut self.grammar;
        let in_tables = tables.values().flat_map(|table| table.keys.iter().copied()).collect_vec();
        for key in self.writes.iter().map(|(_, key)| keys.last(*key)).chain(in_tables.iter().copied()) {
            domains.entry(key).or_default();
        }
        let last = |name: &Name, key| Name { text: keys.name(keys.last(key)).to_string(), place: name.place };
        let declared = definition
            .attributes
            .iter()
            .map(|(name, _)| name)
            .chain(&definition.hidden)
            .map(|name| name.text.as_str())
            .collect_vec();
        for (name, key) in self.writes.iter().filter(|(_, key)| !in_tables.contains(&keys.last(*key))) {
            let name = last(name, *key);
            if let Some(near) =
                closest(&name.text, declared.iter().copied()).filter(|_| !declared.contains(&name.text.as_str()))
            {
                let hint = format!("did you mean `{near}`? If not, declare it under `attributes`");
                self.faults.push(Fault::new(name.place, format!("unknown attribute `{name}`"), hint));
            }
        }
        for (name, key) in
            self.reads.iter().filter(|(_, key)| !domains.contains_key(&keys.last(*key))).take(MOST_REPORTED)
        {
            let mut fault =
                Fault::unknown("attribute", &last(name, *key), domains.keys().map(|&key| &**keys.name(key)));
            fault.message.push_str(": nothing sets or captures it");
            self.faults.push(fault);
        }
        let opened = nodes
            .iter()
            .filter_map(|(_, node)| if let Node::Scope(scope, _) = *node { Some(&**keys.name(scope)) } else { None });
        let written = self.writes.iter().flat_map(|(name, _)| name.text.rsplit('.').skip(1));
        let scopes: indexmap::IndexSet<&str> = opened.chain(written).collect();
        let unknown = self.reads.iter().filter_map(|(name, _)| {
            let scope = name.text.rsplit('.').skip(1).find(|scope| !scopes.contains(scope))?;
            Some(Fault::unknown("scope", &Name { text: scope.into(), place: name.place }, scopes.iter().copied()))
        });
        self.faults.extend(unknown.take(MOST_REPORTED));
    }
}
