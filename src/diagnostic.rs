//! Faults in a grammar or a word list, with their source underlined.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// One fault in a grammar or a word list.
///
/// ```
/// let text = "format: 1\nstart: s\nrules:\n  s: nuon\n  noun: one";
/// let Err(kelma::Error::Load(faults)) = kelma::Grammar::from_yaml(text) else { panic!("it loads") };
/// assert_eq!((faults[0].file(), faults[0].line()), (Some("grammar.yaml"), Some(4)));
/// assert_eq!((faults[0].message(), faults[0].hint()), ("unknown rule `nuon`", "did you mean `noun`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) excerpt: Option<Excerpt>,
    pub(crate) message: String,
    pub(crate) hint: String,
    pub(crate) warning: bool,
}

/// The line that a fault is on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub file: String,
    pub line: usize,
    pub text: String,
    /// Bytes of `text`.
    pub underline: Range<usize>,
}

impl Excerpt {
    /// The first line of the bytes `range` of `source`.
    pub fn new(file: &str, source: &str, range: Range<usize>) -> Self {
        let boundary = |at: usize| (0..=at.min(source.len())).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0);
        let at = boundary(range.start);
        let start = source[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let end = source[at..].find('\n').map_or(source.len(), |newline| at + newline);
        Excerpt {
            file: file.into(),
            line: source[..at].matches('\n').count() + 1,
            text: source[start..end].into(),
            underline: at - start..boundary(range.end).clamp(at, end) - start,
        }
    }
}

impl Diagnostic {
    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to mend it.
    pub fn hint(&self) -> &str {
        &self.hint
    }

    /// The file that it is in. A rule built from combinators has none.
    pub fn file(&self) -> Option<&str> {
        self.excerpt.as_ref().map(|excerpt| excerpt.file.as_str())
    }

    /// Its line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// The report with terminal colours. `Display` gives it plain.
    pub fn styled(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = if self.warning { Level::WARNING } else { Level::ERROR };
        let mut report = Group::with_title(level.primary_title(&self.message));
        if let Some(excerpt) = &self.excerpt {
            let snippet = Snippet::source(&excerpt.text).path(&excerpt.file).line_start(excerpt.line);
            report = report.element(snippet.annotation(AnnotationKind::Primary.span(excerpt.underline.clone())));
        }
        renderer.render(&[report.element(Level::HELP.message(&self.hint))])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

/// All the faults of one load, in the order of their files and lines. It derefs to a slice.
///
/// ```
/// let list = kelma::WordList::new("my list", "kiteb\nkitebb");
/// let grammar = kelma::Builder::builtin("maltese")?.words(None, list).build()?;
/// assert_eq!(grammar.warnings().iter().map(|warning| warning.line()).collect::<Vec<_>>(), [Some(2)]);
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics(pub(crate) Vec<Diagnostic>);

impl std::ops::Deref for Diagnostics {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", itertools::join(&self.0, "\n\n"))
    }
}
