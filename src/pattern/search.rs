//! A rule's phrases in running text.

use std::ops::Range;

use crate::parse::within::Within;
use crate::text::Cleaned;
use crate::{Error, Parse, Query};

/// So many characters earn the work limit again, so a line's time is linear or is cut short.
const CHARACTERS_FOR_A_LIMIT: u64 = 1000;

/// A search for a rule's phrases. By default it finds whole words: the longest match at the leftmost
/// place, and then the same after that match. No match is empty.
///
/// The query's filter applies, and its [`after`](Query::after) precedes each line. To search for an
/// expression, make it the start with [`Builder::pattern`](crate::Builder::pattern).
///
/// ```
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// let search = kelma::pattern::Search::new(grammar.rule("definite_noun")?);
/// let found = search.find("Il-kelb ra l-qattus.").collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(found.iter().map(|one| (one.column(), one.text())).collect::<Vec<_>>(), [(1, "Il-kelb"), (12, "l-qattus")]);
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search<'g> {
    query: Query<'g>,
    within_words: bool,
    overlapping: bool,
    most_parses: usize,
}

/// Documents an item with an example in which `search` looks for `"a"+`.
macro_rules! example {
    ($($line:literal),*) => {
        concat!(
            "```\n# use kelma::{Builder, combinator::*, pattern::Search};\n",
            "let grammar = Builder::new(\"s\").rule(\"s\", plus(text(\"a\"))).build()?;\n",
            "let search = Search::new(grammar.start());\n",
            $($line, "\n",)*
            "# Ok::<(), kelma::Error>(())\n```"
        )
    };
}

impl<'g> Search<'g> {
    /// A search for the phrases of this query. It runs on Earley's parser, whatever the query's engine.
    ///
    #[doc = example!(r#"assert_eq!(search.find("a b aa").count(), 2);"#)]
    pub fn new(query: Query<'g>) -> Self {
        Search { query, within_words: false, overlapping: false, most_parses: 100 }
    }

    /// Whether a match may begin or end between two letters or digits.
    ///
    #[doc = example!(
        r#"assert_eq!(search.find("banana").count(), 0);"#,
        r#"assert_eq!(search.within_words(true).find("banana").count(), 3);"#
    )]
    pub fn within_words(self, allowed: bool) -> Self {
        Search { within_words: allowed, ..self }
    }

    /// Whether to find every match: from left to right, and at each place the longest first.
    ///
    #[doc = example!(r#"assert_eq!(search.within_words(true).overlapping(true).find("aa").count(), 3);"#)]
    pub fn overlapping(self, allowed: bool) -> Self {
        Search { overlapping: allowed, ..self }
    }

    /// Keeps at most so many parses of each match, by default 100.
    ///
    #[doc = example!(r#"assert!(search.most_parses(0).find("a").next().unwrap()?.parses().is_empty());"#)]
    pub fn most_parses(self, most: usize) -> Self {
        Search { most_parses: most, ..self }
    }

    /// The matches in one line, lazily. Conditions see the whole line, and `pos` counts from its start.
    ///
    /// It gives up where a stretch of the line takes more than the query's [work limit](Query::work_limit),
    /// and as much again for each 1,000 characters of the stretch.
    ///
    #[doc = example!(r#"assert_eq!(search.find("b aa").next().unwrap()?.text(), "aa");"#)]
    pub fn find<'t>(&self, line: &'t str) -> Matches<'g, 't> {
        Matches {
            search: self.clone(),
            written: line,
            line: Cleaned::new(line, &self.query.after, self.query.grammar.fold),
            start: 0,
            shorter_than: usize::MAX,
            steps_left: self.limit(),
        }
    }

    fn limit(&self) -> u64 {
        self.query.work_limit.unwrap_or(Within::WORK_LIMIT)
    }
}

/// The matches in a line. It ends after an error.
///
#[doc = example!(r#"assert_eq!(search.find("a, aa").collect::<Result<Vec<_>, _>>()?.len(), 2);"#)]
#[derive(Debug)]
pub struct Matches<'g, 't> {
    search: Search<'g>,
    written: &'t str,
    line: Cleaned,
    /// The next match begins at this gap and ends before the other, or begins later.
    start: usize,
    shorter_than: usize,
    steps_left: u64,
}

impl<'t> Matches<'_, 't> {
    /// The longest match at `start` that has not been given, and the gap where it ends.
    fn longest(&mut self) -> Result<Option<(Match<'t>, usize)>, Error> {
        let (search, line) = (&self.search, &self.line);
        let allowed = |gap: usize| search.within_words || !line.gaps[gap].within_word;
        let first = line.gaps[self.start];
        if !allowed(self.start) || !search.query.grammar.may_begin(search.query.root(), &line.folded[first.clean..]) {
            return Ok(None);
        }
        let within = Within::new(&search.query, &line.folded, first.clean, self.steps_left)
            .map_err(|_| Error::WorkLimit { limit: search.limit() })?;
        self.steps_left = self.steps_left.saturating_sub(within.steps());
        let ends = within.ends().filter_map(|end| line.gap_at(end));
        let end = ends.filter(|&end| self.start < end && end < self.shorter_than && allowed(end)).max();
        let Some(end) = end else { return Ok(None) };
        let range = first.written..line.gaps[end].written;
        let parses = within.parses(&line.text, line.gaps[end].clean, search.most_parses)?;
        Ok(Some((Match { text: &self.written[range.clone()], range, column: first.column, parses }, end)))
    }

    fn go_to(&mut self, gap: usize) {
        let limit = self.search.limit();
        let earned = limit.div_ceil(CHARACTERS_FOR_A_LIMIT).saturating_mul((gap - self.start) as u64);
        self.steps_left = limit.min(self.steps_left.saturating_add(earned));
        (self.start, self.shorter_than) = (gap, usize::MAX);
    }
}

impl<'t> Iterator for Matches<'_, 't> {
    type Item = Result<Match<'t>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.start + 1 < self.line.gaps.len() {
            match self.longest() {
                Ok(None) => self.go_to(self.start + 1),
                Ok(Some((found, end))) => {
                    if self.search.overlapping {
                        self.shorter_than = end
                    } else {
                        self.go_to(end)
                    }
                    return Some(Ok(found));
                }
                Err(error) => {
                    self.start = self.line.gaps.len();
                    return Some(Err(error));
                }
            }
        }
        None
    }
}

/// A phrase in a line.
///
#[doc = example!(
    r#"let found = search.find("é aa").next().unwrap()?;"#,
    r#"assert_eq!((found.text(), found.column(), found.range()), ("aa", 3, 3..5));"#,
    r##"assert_eq!(found.parses()[0].tree().to_string(), r#"(s "aa")"#);"##
)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match<'t> {
    text: &'t str,
    range: Range<usize>,
    column: usize,
    parses: Vec<Parse>,
}

impl<'t> Match<'t> {
    /// The phrase, as the line has it.
    ///
    #[doc = example!(r#"assert_eq!(search.find("(aa)").next().unwrap()?.text(), "aa");"#)]
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// Its bytes in the line.
    ///
    #[doc = example!(r#"assert_eq!(search.find("«aa»").next().unwrap()?.range(), 2..4);"#)]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Where it begins, in characters of the line, from 1.
    ///
    #[doc = example!(r#"assert_eq!(search.find("«aa»").next().unwrap()?.column(), 2);"#)]
    pub fn column(&self) -> usize {
        self.column
    }

    /// Its analyses, up to [`Search::most_parses`].
    ///
    #[doc = example!(r#"assert_eq!(search.find("aa").next().unwrap()?.parses().len(), 1);"#)]
    pub fn parses(&self) -> &[Parse] {
        &self.parses
    }
}
