//! The passes that turn a [`Definition`] into a [`Grammar`], in order.

use super::definition::Definition;
use super::forms::{Form, Rewriter};
use super::lower::Lowering;
use super::source::{Fault, MOST_REPORTED};
use super::words::WordList;
use crate::grammar::id::Id;
use crate::grammar::keys::Key;
use crate::grammar::node::RuleId;
use crate::grammar::table::TableId;
use crate::{Error, Grammar};

type Lists<'a> = &'a [(Option<String>, WordList)];

/// Builds the grammar. Each word list, with its table if that is named, takes the place of a table's own rows.
pub(crate) fn compile(definition: Definition, lists: Lists<'_>) -> Result<Grammar, Error> {
    with_forms(definition, lists).map(|(grammar, _)| grammar)
}

/// As [`compile`], but keeps the forms.
pub(crate) fn with_forms(mut definition: Definition, lists: Lists<'_>) -> Result<(Grammar, Vec<Form>), Error> {
    if definition.keep(definition.check_size()).is_none() || definition.incomplete {
        return Err(Error::Load(definition.sources.report(definition.faults, false)));
    }
    let mut lowering = Lowering::new(&definition);
    lowering.rules(&definition);
    let characters = std::mem::take(&mut lowering.characters);
    let all_forms = lowering.forms(&definition);
    let plans = lowering.plan_tables(&definition);
    if let Err(fault) = lowering.check_size() {
        return Err(Error::Load(definition.sources.report(vec![fault], false)));
    }
    lowering.check_attributes(&definition);
    lowering.grammar.analyse();
    lowering.check_forms(&all_forms, &definition);
    lowering.check();

    let Lowering { mut grammar, mut faults, flows, .. } = lowering;
    faults.append(&mut definition.faults);
    // Only a sound grammar can run its forms.
    let forms = faults.is_empty().then_some(&all_forms[..]);
    let mut selections = Vec::new();
    if let Some(mut rewriter) = forms.map(|forms| Rewriter::new(&grammar, forms)) {
        for (table, list) in lists {
            selections.push(definition.select(table.as_deref(), list, &plans, &grammar, &mut rewriter)?);
        }
    }
    let (mut skipped, mut emptied) = (Vec::new(), Vec::new());
    for (index, (plan, table)) in plans.iter().zip(&mut definition.tables).enumerate() {
        let lists: Vec<_> = selections.iter().filter(|selection| selection.table == index).collect();
        // A bad row is a fault in a grammar, but in a user's list it is only skipped.
        let (records, bad) = match lists[..] {
            [] => (std::mem::take(&mut table.sheet.records), &mut faults),
            _ => (lists.iter().flat_map(|list| list.records.clone()).collect(), &mut skipped),
        };
        bad.extend(lists.iter().flat_map(|list| list.skipped.clone()));
        let records = plan.complete(records, &grammar, forms, bad);
        let added = records
            .into_iter()
            .filter_map(|record| plan.add(record, &mut grammar).map_err(|fault| bad.push(fault)).ok())
            .count();
        grammar.tables[TableId::new(index)].listed = !lists.is_empty();
        let headword = table.citation()[0];
        let chosen = lists.iter().flat_map(|list| &list.records).map(|record| grammar.fold.clean(record.get(headword)));
        grammar.chosen.extend(chosen.filter_map(|word| grammar.values.find(word.as_str())));
        emptied.extend(lists.first().filter(|_| added == 0).map(|list| list.gives_nothing(&table.name)));
    }
    if !emptied.is_empty() {
        faults.extend(skipped.drain(..).chain(emptied.into_iter().flatten()));
    }

    if definition.alphabet.is_none() {
        Lowering::complete_alphabet(&mut grammar, characters.into_iter());
    }
    spread_values(&mut grammar, &flows);
    grammar.guide = definition.guide;
    if grammar.rules.len() > 0 {
        let sound = faults.is_empty();
        let references = definition.references.iter().filter(|reference| sound || !reference.runs_the_grammar());
        faults.extend(references.filter_map(|reference| reference.check(&grammar).err()).take(MOST_REPORTED));
    }

    if !faults.is_empty() {
        return Err(Error::Load(definition.sources.report(faults, false)));
    }
    skipped.append(&mut definition.warnings);
    grammar.warnings = definition.sources.report(skipped, true);
    Ok((grammar, all_forms))
}

impl Lowering<'_> {
    fn rules(&mut self, definition: &Definition) {
        for (index, (_, expr)) in definition.rules.iter().enumerate() {
            let mut captures = self.captures(std::slice::from_ref(expr), false);
            self.grammar.rules[RuleId::new(index)].body = self.lower(expr, &mut captures);
        }
        if let Some(start) = definition.start.as_ref().filter(|_| !definition.rewrites) {
            match definition.rules.iter().position(|(name, _)| name.text == start.text) {
                Some(index) => self.grammar.start = RuleId::new(index),
                None => self.faults.push(Fault::unknown("rule", start, self.grammar.rule_names())),
            }
        }
    }
}

/// Gives each attribute the values that renaming and copying can bring it.
fn spread_values(grammar: &mut Grammar, flows: &[(Key, Key)]) {
    let size = |grammar: &Grammar| grammar.domains.values().map(|domain| domain.values.len()).sum::<usize>();
    loop {
        let before = size(grammar);
        for (from, to) in flows
            .iter()
            .map(|&(from, to)| (grammar.keys.last(from), grammar.keys.last(to)))
            .filter(|(from, to)| from != to)
        {
            let values = grammar.domains.get(&from).map(|domain| domain.values.clone()).unwrap_or_default();
            grammar.domains.entry(to).or_default().values.extend(values);
        }
        if size(grammar) == before {
            return;
        }
    }
}
