//! Lowers expressions to nodes: resolves their names, and spells out their sugar.

mod primitives;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::definition::TableDefinition;
use super::notation::{DEEPEST, operators, too_deep};
use super::source::{Fault, MOST_REPORTED};
use crate::Grammar;
use crate::grammar::env::{Op, Value};
use crate::grammar::expr::{Expr, Kind, Name, Operand, Place, Test, Times};
use crate::grammar::id::Id;
use crate::grammar::keys::Key;
use crate::grammar::node::{ColumnId, Node, NodeId, Slot};
use crate::grammar::table::{Column, TableId};

/// A grammar under construction.
pub(crate) struct Lowering<'d> {
    pub grammar: Grammar,
    pub faults: Vec<Fault>,
    pub tables: &'d [TableDefinition],
    /// What each rule, class and primitive stands for.
    pub names: IndexMap<String, NodeId>,
    /// The primitive `one`, even if the grammar hides its name.
    pub one: NodeId,
    /// The columns that are spelled, by table and index in its sheet.
    pub spelled: IndexMap<(TableId, usize), ColumnId>,
    /// Where each node was first written.
    pub places: FxHashMap<NodeId, Place>,
    /// The characters in the texts that rules spell.
    pub characters: IndexSet<char>,
    /// The uses of attributes, to be checked once all are known.
    pub reads: Vec<(Name, Key)>,
    pub writes: Vec<(Name, Key)>,
    /// Values pass from the first attribute to the second.
    pub flows: Vec<(Key, Key)>,
}

/// The captures of one rule, or of one case of a form.
#[derive(Default)]
pub(crate) struct Captures {
    /// Those whose text is used.
    pub slots: IndexMap<String, Slot>,
    /// Those that may have been made before the expression at hand.
    visible: FxHashSet<String>,
    depth: usize,
}

fn captured(expr: &Expr) -> impl Iterator<Item = &String> {
    expr.descendants().filter_map(|expr| if let Kind::Capture(name, _) = &*expr.kind { Some(&name.text) } else { None })
}

impl Lowering<'_> {
    pub fn node(&mut self, node: Node) -> NodeId {
        self.grammar.nodes.intern(node)
    }

    pub fn text(&mut self, text: &str) -> NodeId {
        self.node(if text.is_empty() { Node::Seq([].into()) } else { Node::Text(self.grammar.fold.spelling(text)) })
    }

    /// Slots for the captures in `exprs`: all of them, or just those that `exprs` spell again.
    pub fn captures(&mut self, exprs: &[Expr], all: bool) -> Captures {
        let spelled = exprs
            .iter()
            .flat_map(Expr::descendants)
            .filter_map(|expr| if let Kind::Spell(name) = &*expr.kind { Some(&name.text) } else { None });
        let spelled: FxHashSet<_> = spelled.collect();
        let names = exprs.iter().flat_map(captured).unique().filter(|name| all || spelled.contains(name));
        Captures {
            slots: names.map(|name| (name.clone(), self.grammar.captured.push(Vec::new()))).collect(),
            ..Captures::default()
        }
    }

    pub fn lower(&mut self, expr: &Expr, captures: &mut Captures) -> NodeId {
        captures.depth += 1;
        // The notation's own limit counts brackets, each of which may hold a choice of sequences.
        let lowered =
            if captures.depth > 3 * DEEPEST { Err(too_deep(expr.place)) } else { self.lower_kind(expr, captures) };
        captures.depth -= 1;
        // A stand-in for a faulty expression lets the later checks run.
        let node = lowered.unwrap_or_else(|fault| {
            self.faults.push(fault);
            self.text("?")
        });
        if let Some(place) = expr.place {
            self.places.entry(node).or_insert(place);
        }
        node
    }

    fn lower_all(&mut self, exprs: &[Expr], captures: &mut Captures) -> Box<[NodeId]> {
        exprs.iter().map(|expr| self.lower(expr, captures)).collect()
    }

    fn lower_kind(&mut self, expr: &Expr, captures: &mut Captures) -> Result<NodeId, Fault> {
        let node = match &*expr.kind {
            Kind::Text(text) => {
                self.characters.extend(self.grammar.fold.clean(text).chars());
                return Ok(self.text(text));
            }
            Kind::Name(name) => {
                let node = self.names.get(&name.text).copied().or_else(|| (name.text == "bal").then(|| self.bal()));
                return node.ok_or_else(|| self.unknown_rule(name));
            }
            Kind::Counted(primitive, count) => return self.counted(*primitive, *count, expr.place),
            Kind::Listed(primitive, letters) => return self.listed(*primitive, letters, expr.place),
            Kind::Column { table, column } => Node::Column(self.column(table, column)?),
            Kind::Seq(items) => Node::Seq(self.lower_all(items, captures)),
            Kind::Alt(branches) => Node::Alt(self.lower_all(branches, captures)),
            Kind::Ordered(branches) => {
                let branches = self.lower_all(branches, captures).into_iter().rev();
                let ordered = branches.reduce(|second, first| self.node(Node::Ordered { first, second }));
                return Ok(ordered.unwrap_or_else(|| self.node(Node::Alt([].into()))));
            }
            Kind::Repeat(body, Times::Optional) => Node::Alt([self.lower(body, captures), self.text("")].into()),
            Kind::Repeat(body, times) => {
                // One turn may spell what the turn before captured.
                captures.visible.extend(captured(body).cloned());
                let body = self.lower(body, captures);
                let repeat = self.node(Node::Repeat { body, fewest_first: false });
                self.places.extend(expr.place.map(|place| (repeat, place)));
                if let Times::Any = times { return Ok(repeat) } else { Node::Seq([body, repeat].into()) }
            }
            Kind::Look(look, body) => {
                let outside = captures.visible.clone();
                let lowered = self.lower(body, captures);
                captures.visible = outside;
                let node = self.node(Node::Look(*look, lowered));
                self.grammar.conditions.insert(node, body.to_string());
                return Ok(node);
            }
            Kind::Set(settings) => {
                let settings = settings.iter().map(|(name, operand)| self.setting(name, operand)).collect();
                return Ok(self.unless_single(settings, Node::Seq));
            }
            Kind::Is(tests) => {
                let tests = tests.iter().map(|(name, test)| self.test(name, test)).collect();
                return Ok(self.unless_single(tests, Node::Seq));
            }
            Kind::Capture(name, body) => {
                let body = self.lower(body, captures);
                captures.visible.insert(name.text.clone());
                let Some(&slot) = captures.slots.get(&name.text) else { return Ok(body) };
                self.grammar.captured[slot].push(body);
                Node::Capture(slot, body)
            }
            Kind::Spell(name) => match captures.slots.get(&name.text) {
                Some(&slot) if captures.visible.contains(&name.text) => Node::Echo(slot),
                Some(_) => {
                    let hint = "a name holds from where it is captured, and one captured in a condition ends with it";
                    return Err(Fault::new(name.place, format!("`{name}` is not captured here"), hint));
                }
                None => Node::Spell(self.read(name)),
            },
            Kind::Rename(body, pairs) => {
                let body = self.lower(body, captures);
                let pairs: Box<[_]> = pairs.iter().map(|(from, to)| (self.read(from), self.write(to))).collect();
                self.flows.extend(&pairs);
                Node::Seq([body, self.node(Node::Op(Op::Rename(pairs)))].into())
            }
            Kind::Scope(_, scope) if scope.text.contains('.') => {
                return Err(Fault::new(
                    scope.place,
                    "a scope's name has no dot",
                    "nest the scopes: `a as inner as outer`",
                ));
            }
            Kind::Scope(body, scope) => Node::Scope(self.grammar.keys.intern(&scope.text), self.lower(body, captures)),
        };
        Ok(self.node(node))
    }

    fn unless_single(&mut self, nodes: Box<[NodeId]>, list: fn(Box<[NodeId]>) -> Node) -> NodeId {
        if let [only] = *nodes { only } else { self.node(list(nodes)) }
    }

    fn unknown_rule(&self, name: &Name) -> Fault {
        let text = name.text.as_str();
        let table = self.tables.iter().find(|table| table.name.text == text);
        // A fault that will not be shown is not worth a search.
        let names = self.names.keys().map(String::as_str).take_while(|_| self.faults.len() < MOST_REPORTED);
        let hint = match (crate::text::closest(text, names), table) {
            (_, Some(table)) => format!(
                "name a column of this table, as in `{text}.{}`",
                table.sheet.columns.first().map_or("lemma", String::as_str)
            ),
            _ if operators().any(|operator| operator == text) => format!("write `{text}(` without a space"),
            (Some(near), _) => format!("did you mean `{near}`?"),
            (None, _) => format!("define it under `rules` or `classes`, or write \"{text}\" for the text itself"),
        };
        Fault::new(name.place, format!("unknown rule `{text}`"), hint)
    }

    fn column(&mut self, table: &Name, column: &Name) -> Result<ColumnId, Fault> {
        let names = self.tables.iter().map(|table| table.name.text.as_str());
        let id =
            names.clone().position(|name| name == table.text).ok_or_else(|| Fault::unknown("table", table, names))?;
        let index = self.tables[id].column(column)?;
        let id = TableId::new(id);
        let new = || self.grammar.columns.push(Column::new(&format!("{table}.{column}"), id));
        Ok(*self.spelled.entry((id, index)).or_insert_with(new))
    }

    fn setting(&mut self, name: &Name, operand: &Operand) -> NodeId {
        let key = self.write(name);
        let ops = match operand {
            Operand::Attribute(from) => {
                let from = self.read(from);
                self.flows.push((from, key));
                vec![Op::Copy { to: key, from }]
            }
            Operand::Values(values) => {
                let values = self.values(key, values);
                self.grammar.domains.entry(self.grammar.keys.last(key)).or_default().values.extend(&values);
                values.iter().map(|&value| Op::Set(key, value)).collect()
            }
        };
        let branches = ops.into_iter().map(|op| self.node(Node::Op(op))).collect();
        self.unless_single(branches, Node::Alt)
    }

    fn test(&mut self, name: &Name, test: &Test) -> NodeId {
        let key = self.read(name);
        let op = match test {
            Test::IsSet => Op::IsSet(key),
            Test::Equals(Operand::Values(values)) => Op::Is(key, self.values(key, values)),
            Test::Equals(Operand::Attribute(other)) => Op::Same(key, self.read(other)),
            Test::Among(list) => Op::Among { key, list: self.read(list) },
        };
        self.node(Node::Op(op))
    }

    pub fn read(&mut self, name: &Name) -> Key {
        let key = self.grammar.keys.intern(&name.text);
        self.reads.push((name.clone(), key));
        key
    }

    fn write(&mut self, name: &Name) -> Key {
        let key = self.grammar.keys.intern(&name.text);
        self.writes.push((name.clone(), key));
        key
    }

    fn values(&mut self, key: Key, names: &[Name]) -> Box<[Value]> {
        let values = names
            .iter()
            .map(|name| self.grammar.value_of(key, name).map_err(|fault| self.faults.push(fault)).unwrap_or_default());
        values.unique().collect()
    }
}

impl Grammar {
    /// The value that `name` gives an attribute, if the attribute may have it.
    pub(super) fn value_of(&mut self, key: Key, name: &Name) -> Result<Value, Fault> {
        let text = self.fold.clean(&name.text);
        let attribute = self.keys.last(key);
        match self.domains.get(&attribute).filter(|domain| domain.closed) {
            Some(domain) => {
                let (exact, key) = (self.values.find(text.as_str()), || self.fold.key(&text));
                let folded = |key| domain.values.iter().copied().find(|&own| self.fold.key(&self.values[own]) == key);
                exact.filter(|value| domain.values.contains(value)).or_else(|| folded(key())).ok_or_else(|| {
                    let hint =
                        crate::text::did_you_mean(&text, domain.values.iter().map(|&value| &*self.values[value]));
                    Fault::new(name.place, format!("unknown value `{text}` of `{}`", self.keys.name(attribute)), hint)
                })
            }
            None if text.is_empty() => {
                Err(Fault::new(name.place, "a value is never empty", "leave the attribute unset"))
            }
            None => Ok(self.value(&text)),
        }
    }
}
