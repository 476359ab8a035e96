//! The fields of an address or a form, and what can be wrong with one.

use std::ops::RangeInclusive;

use super::layout::sentence;

#[derive(Clone, Default)]
pub struct Params(Vec<(String, String)>);

/// A message, and the field that it belongs beside.
pub struct Problem {
    pub field: Field,
    pub message: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Kinds,
    Filters,
    Words,
    Size,
}

impl Field {
    pub fn has(self, message: impl ToString) -> Problem {
        Problem { field: self, message: sentence(&message.to_string()) }
    }
}

impl Params {
    pub fn new(encoded: &[u8]) -> Self {
        Params(form_urlencoded::parse(encoded).into_owned().filter(|(_, value)| !value.trim().is_empty()).collect())
    }

    pub fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter(move |own| own.0 == name).map(|own| own.1.as_str())
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.all(name).last()
    }

    pub fn has(&self, name: &str, value: &str) -> bool {
        self.all(name).any(|own| own == value)
    }

    /// A field that holds a list of numbers, without what is not one.
    pub fn numbers(&self, name: &str) -> impl Iterator<Item = usize> {
        self.all(name).flat_map(|list| list.split(',')).filter_map(|number| number.parse().ok())
    }

    /// `what` says what the number is, for a message.
    pub fn number(&self, name: &str, what: &str, allowed: RangeInclusive<u64>) -> Result<Option<u64>, Problem> {
        let refusal = || Field::Size.has(format_args!("{what} must be from {} to {}", allowed.start(), allowed.end()));
        self.get(name)
            .map(|text| text.trim().parse().ok().filter(|own| allowed.contains(own)).ok_or_else(refusal))
            .transpose()
    }

    pub fn without(&self, names: &[&str]) -> Self {
        Params(self.0.iter().filter(|own| !names.contains(&own.0.as_str())).cloned().collect())
    }

    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.0.push((name.into(), value.to_string()));
        self
    }

    pub fn pairs(&self) -> &[(String, String)] {
        &self.0
    }

    pub fn address(&self, path: &str) -> String {
        format!("{path}?{}", form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.0).finish())
    }
}
