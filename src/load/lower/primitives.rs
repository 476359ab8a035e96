//! SNOBOL4's primitives (Reeker, section 2.2), spelled out in the nodes that every engine has.
//!
//! All count and compare letters as `one` reads them. That reading is the only one, so each match
//! has one derivation.

use itertools::Itertools;

use super::Lowering;
use crate::grammar::expr::{Counted, Listed, Look, Place, quoted};
use crate::grammar::node::{Node, NodeId, Rule};
use crate::load::limits::MOST_COUNTED;
use crate::load::source::Fault;

impl Lowering<'_> {
    pub(super) fn counted(&mut self, primitive: Counted, count: usize, place: Option<Place>) -> Result<NodeId, Fault> {
        self.check_not_hidden(primitive.name(), place)?;
        if count > MOST_COUNTED {
            let message = format!("`{}` counts at most {MOST_COUNTED} letters", primitive.name());
            return Err(Fault::new(place, message, "use a smaller number, or `arb` for any number of letters"));
        }
        let (one, letters) = (self.one, self.seq(vec![self.one; count]));
        let pos = |this: &mut Self, look| {
            let start = this.look(Look::NOT_BEHIND, one, "one");
            let body = this.seq([start, letters]);
            this.look(look, body, &format!("pos(0) len({count})"))
        };
        let rpos = |this: &mut Self| {
            let end = this.node(Node::End);
            let body = this.seq([letters, end]);
            this.look(Look::AHEAD, body, &format!("len({count}) end"))
        };
        let items = match primitive {
            Counted::Len => return Ok(letters),
            Counted::Pos => return Ok(pos(self, Look::BEHIND)),
            Counted::Rpos => return Ok(rpos(self)),
            Counted::Tab => {
                let not_yet = pos(self, Look::NOT_BEHIND);
                let step = self.seq([not_yet, one]);
                [self.star(step), pos(self, Look::BEHIND)]
            }
            Counted::Rtab => [self.star(one), rpos(self)],
        };
        Ok(self.seq(items))
    }

    pub(super) fn listed(&mut self, primitive: Listed, letters: &str, place: Option<Place>) -> Result<NodeId, Fault> {
        self.check_not_hidden(primitive.name(), place)?;
        if letters.is_empty() {
            return Err(Fault::new(place, format!("`{}` has no letters", primitive.name()), "list one or more"));
        }
        let (any, shown) = (self.any(letters), format!("any({})", quoted(letters)));
        let items = match primitive {
            Listed::Any => return Ok(any),
            Listed::NotAny => return Ok(self.one_where(Look::NOT_AHEAD, any, &shown)),
            Listed::Span => {
                let more = self.star(any);
                [self.seq([any, more]), self.look(Look::NOT_AHEAD, any, &shown)]
            }
            Listed::Break => {
                let other = self.one_where(Look::NOT_AHEAD, any, &shown);
                [self.star(other), self.look(Look::AHEAD, any, &shown)]
            }
        };
        Ok(self.seq(items))
    }

    /// One part or more, where a part is `notany("()") | "(" part* ")"`. Only a grammar that uses it gets that rule.
    pub(super) fn bal(&mut self) -> NodeId {
        // With no source and such a name, it is in no listing and no tree.
        let rule = self.grammar.rules.push(Rule {
            name: "_(bal)".into(),
            source: Vec::new(),
            body: NodeId::default(),
            call: NodeId::default(),
            follow: Default::default(),
        });
        let part = self.node(Node::Rule(rule));
        let [other, open, close] =
            [(Look::NOT_AHEAD, "()"), (Look::AHEAD, "("), (Look::AHEAD, ")")].map(|(look, of)| {
                let any = self.any(of);
                self.one_where(look, any, &format!("any({})", quoted(of)))
            });
        let inside = self.star(part);
        let bracketed = self.seq([open, inside, close]);
        self.grammar.rules[rule].body = self.node(Node::Alt([other, bracketed].into()));
        self.grammar.rules[rule].call = part;
        let more = self.node(Node::Repeat { body: part, fewest_first: true });
        let bal = self.seq([part, more]);
        self.names.insert("bal".into(), bal);
        bal
    }

    fn check_not_hidden(&self, name: &str, place: Option<Place>) -> Result<(), Fault> {
        if self.names.contains_key(name) {
            let hint = "rename the grammar's own; or, for it and then a group, put a space before `(`";
            return Err(Fault::new(place, format!("this grammar's own `{name}` hides the primitive"), hint));
        }
        Ok(())
    }

    fn any(&mut self, letters: &str) -> NodeId {
        let fold = self.grammar.fold;
        let clean = fold.clean(letters);
        self.characters.extend(clean.chars());
        let (folded, mut at) = (fold.letters(&clean), 0);
        let ranges = std::iter::from_fn(|| {
            let start = at;
            at += self.grammar.read(self.one, &folded[at..])?.len();
            Some(start..at)
        });
        let ranges = ranges.unique_by(|range| &folded[range.clone()]).collect_vec();
        let branches = ranges.into_iter().map(|range| self.whole_letter(&clean[range])).collect();
        self.unless_single(branches, Node::Alt)
    }

    /// `letter`, where it does not begin a digraph.
    fn whole_letter(&mut self, letter: &str) -> NodeId {
        let (text, folded) = (self.text(letter), self.grammar.fold.letters(letter));
        let Node::Class(one) = self.grammar.nodes[self.one] else { return text };
        let digraphs = self.grammar.classes[one].letters.iter().map(|longer| longer.spelling.folded());
        let endings = digraphs.filter_map(|longer| longer.strip_prefix(&folded)).filter(|ending| !ending.is_empty());
        endings.map(String::from).collect_vec().iter().fold(text, |so_far, ending| {
            let body = self.text(ending);
            let guard = self.look(Look::NOT_AHEAD, body, &quoted(ending));
            self.seq([so_far, guard])
        })
    }

    /// A letter that meets a condition. It generates only those of the alphabet.
    fn one_where(&mut self, look: Look, body: NodeId, shown: &str) -> NodeId {
        let condition = self.look(look, body, shown);
        self.seq([condition, self.one])
    }

    fn look(&mut self, look: Look, body: NodeId, shown: &str) -> NodeId {
        let node = self.node(Node::Look(look, body));
        self.grammar.conditions.entry(node).or_insert_with(|| shown.into());
        node
    }

    fn seq(&mut self, items: impl Into<Box<[NodeId]>>) -> NodeId {
        self.unless_single(items.into(), Node::Seq)
    }

    fn star(&mut self, body: NodeId) -> NodeId {
        self.node(Node::Repeat { body, fewest_first: false })
    }
}
