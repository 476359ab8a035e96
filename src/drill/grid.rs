//! Paradigms with blanks.

use itertools::Itertools;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::DrillItem;
use super::deal::Dealer;
use super::item::Draft;
use crate::grammar::likeness::Unset;
use crate::{Error, Paradigm, Phrase};

/// A word's table, with some cells left for the pupil.
///
/// ```
/// use kelma::GridCell;
///
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// let drill = grammar.start().filter("lemma", &["kiteb"])?.drill(Some("table"), 4, 42)?;
/// let cells = drill.grids()[0].rows().flat_map(|(_, cells)| cells);
/// assert_eq!(cells.filter(|cell| matches!(cell, GridCell::Blank(_))).count(), 4);
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid {
    title: String,
    columns: Vec<String>,
    rows: Vec<(String, Vec<GridCell>)>,
}

/// One cell of a [`Grid`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GridCell {
    /// The word has no such form.
    Empty,
    /// A form that is shown.
    Given(String),
    /// The index of the drill's item that asks for it.
    Blank(usize),
}

impl Grid {
    /// The word.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The labels of the columns.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// Each row's label, and its cell for each column.
    pub fn rows(&self) -> impl Iterator<Item = (&str, &[GridCell])> {
        self.rows.iter().map(|(label, cells)| (label.as_str(), cells.as_slice()))
    }
}

impl<'g> Dealer<'g> {
    /// Tables with `n` blanks in all, or as many as there are.
    pub fn grids(&mut self, n: usize) -> Result<(Vec<Grid>, Vec<DrillItem<'g>>), Error> {
        let cells = |table: &Paradigm| {
            table.rows().flat_map(|(_, cells)| cells).filter(|own| !own.standard().is_empty()).count()
        };
        let (mut tables, mut seen) = (Vec::new(), FxHashSet::default());
        // A third of each table is left to go by, unless the words run out.
        while tables.iter().map(|table| (2 * cells(table)).div_ceil(3)).sum::<usize>() < n {
            let Some(phrase) = self.phrase()? else { break };
            let layout = self.kind.grammar.layout()?;
            let names = || layout.cite.iter().chain(layout.defaults.iter().map(|(name, _)| name));
            if seen.insert(names().map(|name| phrase.attributes().get(name).map(String::from)).collect_vec()) {
                let mut query = self.query.clone().like(phrase.attributes(), names())?;
                // Its other forms have the same row, so only a preference among cells can bear on them.
                let mut prefer = self.sampling.prefer.clone();
                prefer.retain(|own| !query.filters(&own.0) && phrase.attributes().meets(&vec![own.clone()]));
                query = query.meeting(&prefer, Unset::Allowed)?;
                tables.extend(query.paradigms(phrase.attributes())?);
            }
        }
        let (mut grids, mut items) = (Vec::new(), Vec::new());
        let mut left: usize = tables.iter().map(cells).sum();
        for table in &tables {
            let blanks = ((n - items.len()).min(left) * cells(table)).div_ceil(left.max(1));
            left -= cells(table);
            grids.push(self.grid(table, blanks, &mut items)?);
        }
        Ok((grids, items))
    }

    fn grid(&mut self, table: &Paradigm, blanks: usize, items: &mut Vec<DrillItem<'g>>) -> Result<Grid, Error> {
        let form = |row: usize, column: usize| table.rows().nth(row)?.1[column].standard().first();
        let places = (0..table.columns().len()).cartesian_product(0..table.rows().count());
        let mut forms: Vec<(_, &Phrase)> =
            places.filter_map(|(column, row)| Some(((column, row), form(row, column)?))).collect();
        let title = forms.first().map(|(_, form)| {
            self.kind.grammar.layout().map(|layout| {
                let meaning = layout.meaning.as_ref().and_then(|name| form.attributes().get(name));
                layout.citation(form.attributes())[0].to_owned()
                    + &meaning.map_or(String::new(), |text| format!(" ({text})"))
            })
        });
        let mut rows =
            table.rows().map(|(label, cells)| (label.into(), vec![GridCell::Empty; cells.len()])).collect_vec();
        forms.iter().for_each(|&((column, row), form)| rows[row].1[column] = GridCell::Given(form.to_string()));
        forms.shuffle(&mut self.rng);
        // The form that names the word is blanked last.
        forms.sort_by_key(|(_, form)| table.title().split(", ").next() == Some(form.text()));
        for &((column, row), form) in forms.iter().take(blanks).sorted_by_key(|own| own.0) {
            if let Some(item) =
                self.draft(form, 0)?.and_then(|draft: Draft| draft.item(self.kind, 0, form.attributes()))
            {
                rows[row].1[column] = GridCell::Blank(items.len());
                items.push(item);
            }
        }
        Ok(Grid { title: title.transpose()?.unwrap_or_default(), columns: table.columns().into(), rows })
    }
}
