//! Fills the tables: derives each row's columns, then sorts its cells into spellings and attributes.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::definition::{Definition, TableDefinition};
use super::forms::{Action, Form, Rewriter, Stop};
use super::lower::Lowering;
use super::sheet::{NONE, Record};
use super::source::Fault;
use crate::Grammar;
use crate::grammar::Domain;
use crate::grammar::env::Env;
use crate::grammar::expr::Name;
use crate::grammar::id::Id;
use crate::grammar::keys::Key;
use crate::grammar::node::ColumnId;
use crate::grammar::table::{Entry, Table, TableId};
use crate::text::Fold;

/// A row whose attribute cells hold bars stands for every combination, up to this many.
const MOST_COMBINATIONS: usize = 1024;

/// What becomes of each column of a table's sheet.
pub(crate) struct Plan {
    table: TableId,
    required: Vec<(usize, String)>,
    derive: Vec<(usize, Action)>,
    compare: Vec<(usize, Action)>,
    attributes: Vec<(usize, Key)>,
    spelled: Vec<(usize, ColumnId)>,
    width: usize,
}

impl Lowering<'_> {
    /// Adds each table, empty. Call it after the rules are lowered: it asks which columns they spell.
    pub fn plan_tables(&mut self, definition: &Definition) -> Vec<Plan> {
        definition
            .tables
            .iter()
            .enumerate()
            .map(|(index, table)| self.plan(TableId::new(index), table, definition))
            .collect()
    }

    fn plan(&mut self, id: TableId, table: &TableDefinition, definition: &Definition) -> Plan {
        let columns = &table.sheet.columns;
        let mut find = |name| table.column(name).map_err(|fault| self.faults.push(fault)).ok();
        let listed = table.attributes.as_ref().map(|names| names.iter().filter_map(&mut find).collect_vec());
        let spelled = self
            .spelled
            .iter()
            .filter(|((own, _), _)| *own == id)
            .map(|(&(_, index), &column)| (index, column))
            .collect_vec();
        let by_default = |&index: &usize| {
            let name = &columns[index];
            let declared =
                name == "lemma" || definition.attributes.iter().any(|(attribute, _)| attribute.text == *name);
            declared || (super::lexer::is_name(name) && spelled.iter().all(|&(own, _)| own != index))
        };
        let attributes = listed.unwrap_or_else(|| (0..columns.len()).filter(by_default).collect());
        let attributes = attributes
            .into_iter()
            .unique()
            .map(|index| (index, self.grammar.keys.intern(&columns[index])))
            .collect_vec();
        self.grammar.tables.push(Table::new(
            &table.name.text,
            columns.clone(),
            attributes.iter().map(|&(_, key)| key).collect(),
        ));

        let mut resolve = |actions: &[(Name, _)]| {
            let one = |(name, action): &(Name, _)| {
                let column = table.column(name).map_err(|fault| self.faults.push(fault)).ok()?;
                Some((column, self.action(action, columns, &definition.forms)))
            };
            actions.iter().filter_map(one).collect()
        };
        Plan {
            table: id,
            required: table
                .required
                .iter()
                .filter_map(|name| Some((table.sheet.find(&name.text)?, name.text.clone())))
                .collect(),
            derive: resolve(&table.derive),
            compare: resolve(&table.compare),
            attributes,
            spelled,
            width: columns.len(),
        }
    }
}

impl Plan {
    /// The columns that rules spell.
    pub fn forms(&self) -> impl Iterator<Item = usize> {
        self.spelled.iter().map(|&(column, _)| column)
    }

    /// A cell as it is compared with a word list's: what its `compare` action builds, or else itself.
    pub fn comparable(&self, record: &Record, column: usize, fold: Fold, rewriter: &mut Rewriter<'_>) -> String {
        let built = self.compare.iter().find(|(own, _)| *own == column).and_then(|(_, action)| {
            let cells = (0..self.width).map(|column| fold.key(record.get(column))).collect_vec();
            rewriter.run(action, &cells.iter().map(String::as_str).collect_vec()).ok()?
        });
        built.unwrap_or_else(|| fold.key(record.get(column)))
    }

    /// Whether a row's columns can be derived, and it gives its attributes values that they may have.
    pub fn can_use(&self, record: &Record, grammar: &Grammar, rewriter: &mut Rewriter<'_>) -> bool {
        let allows = |&(column, key): &(usize, Key)| {
            let closed = grammar.domains.get(&key).filter(|domain| domain.closed);
            let has = |domain: &Domain, text| {
                domain.values.iter().any(|&own| grammar.fold.key(&grammar.values[own]) == grammar.fold.key(text))
            };
            closed.is_none_or(|domain| record.alternatives(column).all(|text| has(domain, text)))
        };
        let cells = (0..self.width).map(|column| grammar.fold.clean(record.get(column))).collect();
        self.attributes.iter().all(allows) && self.derive(Record { cells, place: None }, Some(rewriter)).is_ok()
    }

    /// Cleans `records`, drops their duplicates, and fills in the derived cells that they leave empty.
    pub fn complete(
        &self,
        mut records: Vec<Record>,
        grammar: &Grammar,
        forms: Option<&[Form]>,
        faults: &mut Vec<Fault>,
    ) -> Vec<Record> {
        for record in &mut records {
            record.cells.resize(self.width, String::new());
            record.cells.iter_mut().filter(|cell| !cell.is_empty()).for_each(|cell| *cell = grammar.fold.clean(cell));
        }
        let mut seen = FxHashSet::default();
        let distinct = records.iter().filter(|record| seen.insert(&record.cells)).collect_vec();
        let derive_all = |records: &[&Record]| {
            let mut rewriter = forms.map(|forms| Rewriter::new(grammar, forms));
            records.iter().map(|&record| self.derive(record.clone(), rewriter.as_mut())).collect()
        };
        let derived = crate::parallel::in_parts(&distinct, derive_all).into_iter();
        derived.filter_map(|record| record.map_err(|fault| faults.push(fault)).ok()).collect()
    }

    fn derive(&self, mut record: Record, rewriter: Option<&mut Rewriter<'_>>) -> Result<Record, Fault> {
        let place = record.place;
        if let Some((_, name)) = self.required.iter().find(|(column, _)| record.get(*column).is_empty()) {
            return Err(Fault::new(
                place,
                format!("this row has no {name}"),
                format!("fill it in, or write `{NONE}` if there is none"),
            ));
        }
        let Some(rewriter) = rewriter else { return Ok(record) };
        for (column, action) in &self.derive {
            if record.get(*column).is_empty() {
                let cells = record.cells.iter().map(|cell| if cell == NONE { "" } else { cell }).collect_vec();
                let text = rewriter.run(action, &cells).map_err(|stop| match stop {
                    Stop::Refused(reason) => Fault::new(place, reason, "check the spelling of this row"),
                    Stop::Unsettled(form) => Fault::new(
                        place,
                        format!("the form `{form}` does not settle on this row"),
                        "make each call that it makes to itself shorten the text",
                    ),
                })?;
                record.set(*column, text.unwrap_or_default());
            }
        }
        Ok(record)
    }

    /// Adds a complete record to the table, whole or not at all.
    pub fn add(&self, record: Record, grammar: &mut Grammar) -> Result<(), Fault> {
        let mut rows = vec![Vec::new()];
        for &(column, key) in &self.attributes {
            let values = record
                .alternatives(column)
                .map(|text| grammar.value_of(key, &Name { text: text.into(), place: record.place }));
            match values.try_collect::<_, Vec<_>, _>()?[..] {
                [] => {}
                [value] => rows.iter_mut().for_each(|row| row.push((key, value))),
                ref values if rows.len() * values.len() > MOST_COMBINATIONS => {
                    let message =
                        format!("this row stands for more than {MOST_COMBINATIONS} combinations of attributes");
                    return Err(Fault::new(record.place, message, "put fewer values between bars"));
                }
                ref values => {
                    let with = |row: &Vec<_>, value| [&row[..], &[(key, value)]].concat();
                    rows = rows
                        .iter()
                        .cartesian_product(values.iter().unique())
                        .map(|(row, &value)| with(row, value))
                        .collect();
                }
            }
        }
        for pairs in rows {
            for &(key, value) in &pairs {
                grammar.domains.entry(key).or_default().values.insert(value);
            }
            let row = grammar.tables[self.table].rows.push(Env::from_iter(pairs));
            for &(column, id) in &self.spelled {
                let entries = &mut grammar.columns[id].entries;
                let first = entries.len();
                for spelling in record.alternatives(column).map(|text| grammar.fold.spelling(text)) {
                    if entries[first..].iter().all(|entry| entry.spelling != spelling) {
                        entries.push(Entry { spelling, row });
                    }
                }
            }
        }
        grammar.tables[self.table].keep(&record.cells);
        Ok(())
    }
}
