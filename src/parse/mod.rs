//! From a text to every tree and attributes that a rule gives it.

mod analyser;
mod ascent;
mod automata;
pub(crate) mod descent;
mod earley;
mod mismatch;
mod tree;
mod trees;
pub(crate) mod within;

use itertools::Itertools;
use num_bigint::BigUint;

pub use analyser::Analyser;
pub use mismatch::Mismatch;
pub use tree::{Subtree, Tree, Visit};

use self::ascent::Ascent;
use self::automata::Automata;
use self::descent::Descent;
use self::earley::Earley;
use self::mismatch::{Expected, Furthest};
use self::trees::{Source, Trees};
use crate::derivation::budget::Budget;
use crate::grammar::demands::Reach;
use crate::{Attributes, Engine, Error, Query};

/// Descent forgets as it backtracks. The other engines remember each step, so theirs bounds memory.
const DESCENT_LIMIT: u64 = 200_000_000;
const CHART_LIMIT: u64 = 30_000_000;

/// One success: a tree, its attributes, and the text that is left.
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// let parse = grammar.rule("noun")?.successes("mice sleep").next().unwrap()?;
/// assert_eq!((parse.tree().root().text(), parse.rest()), ("mice", " sleep"));
/// assert_eq!(parse.attributes().get("number"), Some("pl"));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parse {
    tree: Tree,
    attributes: Attributes,
    rest: String,
}

impl Parse {
    /// How the rule derives the text.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The attributes that the derivation sets.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// The text after what was parsed. Only [`Query::successes`] leaves any.
    pub fn rest(&self) -> &str {
        &self.rest
    }
}

impl<'g> Query<'g> {
    /// The parses of the whole of `text`, one for each derivation, lazily.
    ///
    /// ```
    /// let grammar = kelma::Grammar::builtin("maltese")?;
    /// let parses = grammar.rule("verb")?.parse("tirkeb").collect::<Result<Vec<_>, _>>()?;
    /// let persons: Vec<_> = parses.iter().filter_map(|parse| parse.attributes().get("person")).collect();
    /// assert_eq!(persons, ["2", "3"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Parses<'g> {
        Parses::new(self, text, true)
    }

    /// The list of successes: the parses of every beginning of `text`, each with the rest, lazily.
    ///
    /// ```
    /// use kelma::{Builder, combinator::*};
    ///
    /// let grammar = Builder::new("s").rule("s", star(text("a"))).build()?;
    /// let successes = grammar.start().successes("aab").collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(successes.iter().map(|parse| parse.rest()).collect::<Vec<_>>(), ["b", "ab", "aab"]);
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn successes(&self, text: &str) -> Parses<'g> {
        Parses::new(self, text, false)
    }

    /// The attributes of each parse, once, and the standard ones first. It takes only the first few.
    pub(crate) fn readings(&self, text: &str) -> Result<Vec<Attributes>, Error> {
        const MOST: usize = 64;
        let all: Vec<_> = self.parse(text).take(MOST).map_ok(|parse| parse.attributes().clone()).try_collect()?;
        Ok(all.into_iter().unique().sorted_by_key(|own| !self.grammar.is_standard(own)).collect())
    }

    /// How many parses the whole of `text` has. It builds no trees.
    pub fn count_parses(&self, text: &str) -> Result<BigUint, Error> {
        let input = Input::new(self, text, true);
        match input.start()? {
            Run::Forest(trees) => trees.count(),
            Run::Descent(mut descent) => {
                let mut count = 0u64;
                while input.advance(&mut descent)?.is_some() {
                    count += 1;
                }
                Ok(count.into())
            }
        }
    }

    /// Whether the whole of `text` has a parse.
    ///
    /// ```
    /// use kelma::{Builder, Engine, combinator::*};
    ///
    /// let grammar = Builder::new("s").rule("s", (rule("s") + rule("s")) | text("a")).build()?;
    /// assert!(grammar.start().engine(Engine::Ascent).recognises("aaaa")?);
    /// assert_eq!(grammar.start().count_parses("aaaa")?, 5u8.into());
    /// # Ok::<(), kelma::Error>(())
    /// ```
    pub fn recognises(&self, text: &str) -> Result<bool, Error> {
        let input = Input::new(self, text, true);
        if self.engine != Engine::Ascent {
            return match input.start()? {
                Run::Forest(trees) => Ok(!trees.is_empty()),
                Run::Descent(mut descent) => Ok(input.advance(&mut descent)?.is_some()),
            };
        }
        let productions = ascent::productions(self.grammar, self.root()).ok_or_else(|| Error::Unsupported {
            engine: "ascent",
            reason: format!(
                "takes only context-free rules, and `{}` has attributes, conditions, captures or `/`",
                self.name()
            ),
        })?;
        let (root, budget) = ([self.root()], Budget::new(self.work_limit.unwrap_or(CHART_LIMIT)));
        let ends = Ascent::new(self.grammar, &productions, &input.folded, &budget).ends(&root, None, input.start);
        budget.check()?;
        // A context-free rule sets no attribute, so it passes no filter.
        Ok(ends.contains(&input.text.len()) && self.filter.0.is_empty())
    }
}

/// A text to parse.
struct Input<'g> {
    query: Query<'g>,
    /// What precedes the phrase, and then from `start` the phrase. Clean, and folded.
    text: String,
    folded: String,
    start: usize,
    whole: bool,
}

/// An engine at work.
enum Run<'g> {
    Descent(Box<Descent<'g>>),
    Forest(Box<Trees<'g>>),
}

impl<'g> Input<'g> {
    fn new(query: &Query<'g>, text: &str, whole: bool) -> Self {
        let fold = query.grammar.fold;
        let clean = fold.clean(text);
        let text = [query.after.as_str(), if fold.spaces { clean.trim() } else { &clean }].concat();
        Input { query: query.clone(), folded: fold.letters(&text), text, start: query.after.len(), whole }
    }

    fn uses_descent(&self) -> bool {
        let Query { grammar, rule, engine, .. } = self.query;
        engine == Engine::Descent || (engine == Engine::Auto && self.whole && grammar.follow(rule).ll1)
    }

    fn start(&self) -> Result<Run<'g>, Error> {
        if self.query.engine == Engine::Ascent {
            return Err(Error::Unsupported {
                engine: "ascent",
                reason: "only says yes or no: it has no parses to list or count".into(),
            });
        }
        if self.uses_descent() {
            let mut descent = self.descent()?;
            descent.follow = self.whole.then(|| self.query.grammar.follow(self.query.rule));
            return Ok(Run::Descent(descent.into()));
        }
        let (query, phrase) = (&self.query, &self.text[self.start..]);
        if query.engine == Engine::Automaton && !self.whole {
            return Err(query.no_automaton("parses only whole texts"));
        }
        // The default engine may change from one word to the next, and the order must not.
        let automata = Automata::of(query).filter(|automata| match query.engine {
            Engine::Auto => automata.lexical && self.whole && !query.independent && Reach::Words.allows(phrase),
            engine => engine == Engine::Automaton,
        });
        if let Some(automaton) = automata.map(|automata| automata.for_text(query, phrase)).transpose()?.flatten() {
            let (forest, root) = automaton.paths(&self.folded[self.start..]);
            let mut trees = Box::new(Trees::new(Source::Automaton(automaton), query.keys.clone(), forest, root));
            if trees.sort(self)? || query.engine == Engine::Automaton {
                return Ok(Run::Forest(trees));
            }
        }
        let mut earley = self.earley(false);
        let ends = earley.run(query, self.start)?.into_iter();
        let wanted = ends.filter(|&(end, passes, _)| self.objection(end, passes).is_none());
        let root = earley.forest.union(wanted.map(|(.., branch)| branch));
        let mut trees = Box::new(Trees::new(Source::Earley(earley.pool.texts), earley.pool.keys, earley.forest, root));
        if automata.is_some() {
            trees.sort(self)?;
        }
        Ok(Run::Forest(trees))
    }

    fn descent(&self) -> Result<Descent<'g>, Error> {
        let Query { grammar, rule, ref keys, work_limit, .. } = self.query;
        if let Some(cycle) = grammar.left_cycle(self.query.root()) {
            return Err(Error::Unsupported {
                engine: "descent",
                reason: format!("cannot run left recursion: {cycle}"),
            });
        }
        let mut descent = Descent::new(grammar, keys.clone(), work_limit.unwrap_or(DESCENT_LIMIT));
        descent.start(grammar.rules[rule].body, self.start..self.text.len(), false);
        Ok(descent)
    }

    fn earley(&self, explain: bool) -> Earley<'g, '_> {
        Earley::new(&self.query, &self.folded, self.query.work_limit.unwrap_or(CHART_LIMIT), explain)
    }

    /// Why a success that ends at `end` is not wanted, if it is not.
    fn objection(&self, end: usize, passes_filter: bool) -> Option<Expected> {
        if self.whole && end < self.text.len() {
            Some(Expected::End)
        } else {
            (!passes_filter).then_some(Expected::Filter)
        }
    }

    /// Runs to the next success that is wanted, and returns where it ends.
    fn advance(&self, descent: &mut Descent<'_>) -> Result<Option<usize>, Error> {
        let limit = self.query.work_limit.unwrap_or(DESCENT_LIMIT);
        while let Some(end) = descent.next(&self.folded).map_err(|spent| spent.error(limit))? {
            match self.objection(end, self.query.filter.accepts(descent.env())) {
                Some(objection) => descent.furthest.note(end, objection),
                None => return Ok(Some(end)),
            }
        }
        Ok(None)
    }

    /// Parses again, without look-ahead, and notes each failure. An error only cuts the notes short.
    fn mismatch(&self) -> Mismatch {
        let report = |furthest: &Furthest, keys| furthest.report(self.query.grammar, keys, &self.text, self.start);
        if let Some(Ok(mut descent)) = self.uses_descent().then(|| self.descent()) {
            _ = self.advance(&mut descent);
            return report(&descent.furthest, &descent.keys);
        }
        let mut earley = self.earley(true);
        let ends = earley.run(&self.query, self.start).unwrap_or_default();
        let mut furthest = earley.furthest.take().unwrap_or_default();
        for (end, passes, _) in ends {
            self.objection(end, passes).into_iter().for_each(|objection| furthest.note(end, objection));
        }
        report(&furthest, &earley.pool.keys)
    }
}

/// The parses of a text, in an order that is the same on every run. It ends after an error.
/// See [`Query::parse`].
pub struct Parses<'g> {
    input: Input<'g>,
    /// `None` after an error has been given.
    run: Option<Result<Run<'g>, Error>>,
}

impl<'g> Parses<'g> {
    fn new(query: &Query<'g>, text: &str, whole: bool) -> Self {
        let input = Input::new(query, text, whole);
        Parses { run: Some(input.start()), input }
    }

    /// How far the text parses, and what was expected there. It is for a text with no parse, and
    /// takes as long as parsing did.
    pub fn mismatch(&self) -> Mismatch {
        self.input.mismatch()
    }

    /// The next parse. Its tree is empty unless that is wanted.
    fn advance(&mut self, with_tree: bool) -> Option<Result<(Tree, Attributes), Error>> {
        let input @ Input { query: Query { grammar, rule, .. }, text, start, .. } = &self.input;
        let next = match self.run.as_mut()? {
            Err(error) => Err(error.clone()),
            Ok(Run::Forest(trees)) => trees.next(grammar).transpose()?.map(|derivation| {
                let tree = with_tree.then(|| trees.tree(&derivation, grammar, [text, &input.folded], *start));
                (tree, Attributes::new(&derivation.env, &trees.keys, &grammar.values))
            }),
            Ok(Run::Descent(descent)) => input.advance(descent).transpose()?.map(|_| {
                let tree = with_tree.then(|| descent.tree(&grammar.rules[*rule].name, text, *start));
                (tree, Attributes::new(descent.env(), &descent.keys, &grammar.values))
            }),
        };
        self.run.take_if(|_| next.is_err());
        Some(next.map(|(tree, attributes)| (tree.unwrap_or_default(), attributes)))
    }
}

impl Iterator for Parses<'_> {
    type Item = Result<Parse, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.advance(true)?.map(|(tree, attributes)| Parse {
            rest: self.input.text[self.input.start + tree.root().text().len()..].into(),
            tree,
            attributes,
        }))
    }
}

impl std::fmt::Debug for Parses<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parses").field("text", &&self.input.text[self.input.start..]).finish_non_exhaustive()
    }
}
