//! A word's forms, laid out as a table.

use indexmap::IndexMap;
use itertools::Itertools;

use crate::grammar::guide::ParadigmLayout;
use crate::{Attributes, Error, Grammar, Phrase, Query};

/// A table of one word's forms. It has no empty row or column. See [`Query::paradigms`].
#[derive(Clone, Debug)]
pub struct Paradigm {
    title: String,
    about: Vec<String>,
    rows: Vec<String>,
    columns: Vec<String>,
    /// Row by row.
    cells: Vec<Vec<ParadigmCell>>,
}

/// The forms in one cell of a [`Paradigm`].
#[derive(Clone, Debug, Default)]
pub struct ParadigmCell {
    standard: Vec<Phrase>,
    variants: Vec<Phrase>,
}

impl Paradigm {
    /// The word as it is cited.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// What the grammar says of the word, and of this table.
    pub fn about(&self) -> &[String] {
        &self.about
    }

    /// The labels of the columns.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// Each row's label, and its cell for each column.
    pub fn rows(&self) -> impl Iterator<Item = (&str, &[ParadigmCell])> {
        self.rows.iter().zip(&self.cells).map(|(label, cells)| (label.as_str(), cells.as_slice()))
    }
}

impl ParadigmCell {
    /// The forms to teach.
    pub fn standard(&self) -> &[Phrase] {
        &self.standard
    }

    /// The other accepted spellings.
    pub fn variants(&self) -> &[Phrase] {
        &self.variants
    }
}

impl Query<'_> {
    /// The tables of a word that [`Grammar::look_up`] found, laid out by the grammar's `paradigm`,
    /// which also names the rule. Filters override its defaults, and each value that they allow
    /// in place of a default gets a table of its own.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let lookup = grammar.look_up("rikeb")?;
    /// let tables = grammar.start().filter("tense", &["imperfect"])?.paradigms(&lookup.words()[0])?;
    /// let (pronoun, cells) = tables[0].rows().next().unwrap();
    /// assert_eq!((pronoun, cells[0].standard()[0].text()), ("jiena", "nirkeb"));
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn paradigms(&self, word: &Attributes) -> Result<Vec<Paradigm>, Error> {
        let grammar = self.grammar;
        let layout = grammar.layout()?;
        let query = self.for_rule(&layout.rule)?.like(word, &layout.cite)?.with_defaults(&layout.defaults)?;
        let mut tables = IndexMap::<_, Vec<_>>::new();
        for form in query.generate() {
            let form = form?;
            if let Some(cell) = grammar.cell_of(layout, form.attributes()) {
                let table = layout
                    .defaults
                    .iter()
                    .map(|(name, _)| form.attributes().get(name).and_then(|value| grammar.values.find(value)));
                tables.entry(table.collect_vec()).or_default().push((cell, form));
            }
        }
        // Values are numbered as they are declared.
        tables.sort_keys();
        Ok(tables.into_values().map(|forms| grammar.lay_out(layout, forms)).collect())
    }
}

impl Grammar {
    /// The row and the column in which a form with these attributes stands.
    pub(super) fn cell_of(&self, layout: &ParadigmLayout, form: &Attributes) -> Option<(usize, usize)> {
        self.label(&layout.rows, form).zip(self.label(&layout.columns, form))
    }

    fn lay_out(&self, layout: &ParadigmLayout, forms: Vec<((usize, usize), Phrase)>) -> Paradigm {
        let rows = forms.iter().map(|((row, _), _)| *row).sorted().dedup().collect_vec();
        let columns = forms.iter().map(|((_, column), _)| *column).sorted().dedup().collect_vec();
        let cell = |at| {
            let forms = forms.iter().filter(|(own, _)| *own == at).map(|(_, form)| form.clone());
            let (standard, variants) = forms.partition(|form| self.is_standard(form.attributes()));
            ParadigmCell { standard, variants }
        };
        let labels = |list: &str, used: &[usize]| {
            used.iter().map(|&index| self.guide.labels[list][index].text.to_string()).collect()
        };
        let model = forms[0].1.attributes();
        Paradigm {
            title: layout.citation(model).join(", "),
            about: self.say(&layout.about, model),
            cells: rows.iter().map(|&row| columns.iter().map(|&column| cell((row, column))).collect()).collect(),
            rows: labels(&layout.rows, &rows),
            columns: labels(&layout.columns, &columns),
        }
    }
}
