//! The texts that the loader has read, and the faults that it has found in them.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::yaml;
use crate::diagnostic::{Diagnostic, Diagnostics, Excerpt};
use crate::grammar::expr::{Name, Place};

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub place: Option<Place>,
    pub message: String,
    pub hint: String,
}

impl Fault {
    pub fn new(place: Option<Place>, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Fault { place, message: message.into(), hint: hint.into() }
    }

    /// `name` is no `kind` among those that are `known`.
    pub fn unknown<'a>(kind: &str, name: &Name, known: impl IntoIterator<Item = &'a str>) -> Self {
        Fault::new(name.place, format!("unknown {kind} `{name}`"), crate::text::did_you_mean(&name.text, known))
    }
}

pub(crate) const MOST_REPORTED: usize = 500;
const MOST_READ: usize = 200 << 20;

#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    files: Vec<File>,
    origins: Vec<Origin>,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    text: String,
    /// What the YAML parser was given, if that was a mended copy with the same offsets.
    mended: Option<String>,
}

/// What the offsets of a [`Place`] count in.
#[derive(Clone, Debug)]
enum Origin {
    File(usize),
    /// The value of a YAML node. Where it stands is only worked out if it is at fault.
    Node {
        file: usize,
        ordinal: usize,
        value: String,
    },
}

impl Sources {
    /// Registers a file, and returns the place of all of it.
    pub fn add_file(&mut self, name: &str, text: &str, mended: Option<String>) -> Place {
        self.files.push(File { name: name.into(), text: text.into(), mended });
        self.add(Origin::File(self.files.len() - 1), text.len())
    }

    /// Registers a node of the newest file.
    pub fn add_node(&mut self, ordinal: usize, value: &str) -> Place {
        self.add(Origin::Node { file: self.files.len() - 1, ordinal, value: value.into() }, value.len())
    }

    fn add(&mut self, origin: Origin, end: usize) -> Place {
        self.origins.push(origin);
        Place { origin: self.origins.len() - 1, start: 0, end }
    }

    pub fn report(&self, faults: Vec<Fault>, warning: bool) -> Diagnostics {
        // Finding a fault's line takes a pass over its file.
        let size: usize = self.files.iter().map(|file| file.text.len()).sum();
        let shown = (MOST_READ / size.max(1)).clamp(5, MOST_REPORTED);
        let unshown = faults.len().saturating_sub(shown);
        let mut located: Vec<_> = faults
            .into_iter()
            .take(shown)
            .map(|Fault { place, message, hint }| {
                let (file, excerpt) = place.map(|place| self.excerpt(place)).unzip();
                (file, Diagnostic { excerpt, message, hint, warning })
            })
            .collect();
        located.sort_by_key(|(file, fault)| (*file, fault.excerpt.as_ref().map(|at| (at.line, at.underline.start))));
        located.dedup();
        let hint = "mend these first".into();
        let rest =
            (unshown > 0).then(|| Diagnostic { excerpt: None, message: format!("and {unshown} more"), hint, warning });
        Diagnostics(located.into_iter().map(|(_, diagnostic)| diagnostic).chain(rest).collect())
    }

    fn excerpt(&self, place: Place) -> (usize, Excerpt) {
        let (file, range) = match &self.origins[place.origin] {
            Origin::File(file) => (*file, place.start..place.end),
            Origin::Node { file, ordinal, value } => {
                let File { text, mended, .. } = &self.files[*file];
                (*file, yaml::locate(mended.as_ref().unwrap_or(text), *ordinal, value, place.start..place.end))
            }
        };
        (file, Excerpt::new(&self.files[file].name, &self.files[file].text, range))
    }
}

/// The most bytes of a grammar file, a table or a word list.
pub(crate) const LARGEST_FILE: u64 = 16 << 20;

/// A file's bytes, or why they cannot be had.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match std::fs::File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)) {
        Ok(size) if size as u64 > LARGEST_FILE => {
            Err(format!("it passes the limit of {} MB for a file", LARGEST_FILE >> 20))
        }
        read => read.map(|_| bytes).map_err(|error| error.to_string()),
    }
}

pub(crate) fn unreadable(name: &str, cause: String, hint: &str) -> crate::Error {
    crate::Error::Load(
        Sources::default().report(vec![Fault::new(None, format!("cannot read {name}: {cause}"), hint)], false),
    )
}

/// Where a file is kept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    Disk(PathBuf),
    /// A path within `grammars/`.
    Embedded(PathBuf),
}

pub(crate) static EMBEDDED: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/grammars");

impl Location {
    pub fn name(&self) -> String {
        let (Location::Disk(path) | Location::Embedded(path)) = self;
        path.display().to_string()
    }

    /// The file that `path` means when this file names it.
    pub fn beside(&self, path: &str) -> Location {
        let join = |own: &Path| own.parent().unwrap_or(Path::new("")).join(path);
        match self {
            Location::Disk(own) => Location::Disk(join(own)),
            Location::Embedded(own) => Location::Embedded(join(own)),
        }
    }

    /// One location for every way of naming the file.
    pub fn identity(&self) -> Location {
        match self {
            Location::Disk(path) => Location::Disk(path.canonicalize().unwrap_or_else(|_| path.clone())),
            Location::Embedded(_) => self.clone(),
        }
    }

    /// The file's bytes. A fault is put at `named_at`.
    pub fn read(&self, named_at: Option<Place>) -> Result<Vec<u8>, Fault> {
        let bytes = match self {
            Location::Disk(path) => read_bytes(path),
            Location::Embedded(path) => {
                EMBEDDED.get_file(path).map(|file| file.contents().into()).ok_or("no such file".into())
            }
        };
        let hint = if named_at.is_some() { "a path is relative to the file that names it" } else { "check the path" };
        bytes.map_err(|cause| Fault::new(named_at, format!("cannot read {}: {cause}", self.name()), hint))
    }
}
