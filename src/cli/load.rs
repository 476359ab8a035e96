//! The grammar and the query that the shared options ask for.

use std::path::Path;

use itertools::Itertools;
use kelma::{Builder, Grammar, Query, WordList};

use crate::args::Shared;
use crate::failure::{self, Answer, Failure};

impl Shared {
    /// The name of the grammar, if it is one that is built in.
    fn builtin(&self) -> Option<&str> {
        let Some(path) = self.grammar.as_deref() else { return Some("maltese") };
        Grammar::builtin_names().find(|&name| path == Path::new(name) && !path.is_file())
    }

    /// The grammar without the user's word lists.
    pub fn builder(&self) -> Result<Builder, Failure> {
        Ok(match (self.builtin(), &self.grammar) {
            (None, Some(path)) => Builder::from_file(path),
            (name, _) => Builder::builtin(name.unwrap_or_default())?,
        })
    }

    pub fn load(&self) -> Result<Grammar, Failure> {
        if let Some(name) = self.builtin().filter(|_| self.words.is_empty()) {
            return Ok(Grammar::builtin(name)?);
        }
        self.build(self.builder()?, Builder::build, Grammar::warnings)
    }

    /// Builds something with the user's word lists, and reports the rows that were skipped.
    pub fn build<T>(
        &self,
        mut builder: Builder,
        build: impl FnOnce(Builder) -> Result<T, kelma::Error>,
        warnings: fn(&T) -> &kelma::Diagnostics,
    ) -> Result<T, Failure> {
        for words in &self.words {
            builder = builder.words(words.table.as_deref(), WordList::from_file(&words.file)?);
        }
        let built = build(builder)?;
        failure::diagnostics(warnings(&built));
        if self.strict && !warnings(&built).is_empty() {
            return Err(Failure::Usage("--strict allows no warning".into()));
        }
        Ok(built)
    }

    pub fn query<'g>(&self, grammar: &'g Grammar) -> Result<Query<'g>, Failure> {
        self.conditioned(self.rule.as_deref().map_or(Ok(grammar.start()), |name| grammar.rule(name))?)
    }

    pub fn conditioned<'g>(&self, mut query: Query<'g>) -> Result<Query<'g>, Failure> {
        for condition in &self.conditions {
            query = filter(query, &condition.name, &condition.values)?;
        }
        if let Some(text) = &self.after {
            if text.ends_with(char::is_alphanumeric) {
                failure::note(format_args!(
                    "the phrase follows \"{text}\" directly; if that is a word of its own, add a space"
                ));
            }
            query = query.after(text);
        }
        Ok(self.work_limit.into_iter().fold(query, Query::work_limit))
    }

    /// Says that `what` has no phrase.
    pub fn nothing(&self, what: &str) -> Answer {
        let conditions =
            self.conditions.iter().map(|own| format!("{}={}", own.name, own.values.join(","))).join(" and ");
        failure::note(format_args!(
            "`{what}` has nothing{}{conditions}",
            if conditions.is_empty() { "" } else { " with " }
        ));
        Answer::No
    }

    /// Refuses the options that mean nothing to a command whose rule the grammar chooses.
    pub fn without_rule(&self, command: &str) -> Result<(), Failure> {
        match self.rule {
            Some(_) => Err(Failure::Usage(format!("`{command}` takes no --rule: the grammar says which rule it runs"))),
            None => Ok(()),
        }
    }
}

pub fn filter<'g>(query: Query<'g>, name: &str, values: &[String]) -> Result<Query<'g>, kelma::Error> {
    query.filter(name, &values.iter().map(String::as_str).collect::<Vec<_>>())
}
