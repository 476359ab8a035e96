//! Texts to work on: standard input a line at a time, in constant memory, or a whole file.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, StdinLock, Write};
use std::path::{Path, PathBuf};

use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use itertools::Itertools;

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;

const LONGEST_LINE: usize = 16 << 20;
const LARGEST_TEXT: u64 = 32 << 20;

/// The name that stands for standard input.
pub const STANDARD: &str = "-";

pub fn or_standard(files: &[PathBuf]) -> impl Iterator<Item = &Path> {
    files.iter().map(PathBuf::as_path).chain(files.is_empty().then_some(Path::new(STANDARD)))
}

/// A whole file, in any encoding that the library reads.
pub fn read_text(path: &Path) -> Result<String, Failure> {
    let (text, damaged) = read_lines(path)?;
    damaged.into_iter().next().map_or(Ok(text), Err)
}

/// As [`read_text`], but a damaged line of UTF-8 is left empty, and reported beside the text.
pub fn read_lines(path: &Path) -> Result<(String, Vec<Failure>), Failure> {
    let standard = path.as_os_str() == STANDARD;
    if standard && io::stdin().is_terminal() {
        progress::stop();
    }
    let name = if standard { "standard input".into() } else { path.display().to_string() };
    let unreadable = |cause: &dyn std::fmt::Display| Failure::Usage(format!("cannot read {name}: {cause}"));
    let file: io::Result<Box<dyn Read>> =
        if standard { Ok(Box::new(io::stdin())) } else { File::open(path).map(|file| Box::new(file) as _) };
    let mut bytes = Vec::new();
    file.and_then(|file| file.take(LARGEST_TEXT + 1).read_to_end(&mut bytes)).map_err(|error| unreadable(&error))?;
    match bytes[..] {
        _ if bytes.len() as u64 > LARGEST_TEXT => {
            Err(unreadable(&format_args!("it passes the limit of {} MB for a text", LARGEST_TEXT >> 20)))
        }
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] | [b'%', b'P', b'D', b'F', ..] => {
            Err(unreadable(&"it is a document, not a text; save it as plain text (.txt)"))
        }
        _ => match kelma::decode(&bytes) {
            Ok(text) => Ok((text, Vec::new())),
            Err(error) if bytes.contains(&0) => Err(unreadable(&error)),
            Err(_) => {
                const MOST_REPORTED: usize = 100;
                let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n");
                let lines = || {
                    text.trim_start_matches('\u{FEFF}')
                        .split('\n')
                        .map(|line| Some(line).filter(|line| !line.contains('\u{FFFD}')))
                };
                let damaged = lines().positions(|line| line.is_none()).take(MOST_REPORTED);
                let report =
                    |index| unreadable(&format_args!("line {} is not UTF-8; save the file as UTF-8", index + 1));
                Ok((lines().map(Option::unwrap_or_default).join("\n"), damaged.map(report).collect()))
            }
        },
    }
}

/// Gives `work` each of `texts`, or with none each line of standard input.
pub fn each(
    texts: &[String],
    out: &mut Output,
    mut work: impl FnMut(Line<'_>, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if !texts.is_empty() {
        return texts
            .iter()
            .try_for_each(|text| work(Line { place: Place::Argument, text: text.into(), fault: None }, out));
    }
    let mut lines = Lines::new();
    loop {
        // Whoever is waiting to send the next line has every answer so far.
        if lines.reader.buffer().len() <= usize::from(lines.after_return) {
            out.flush()?;
        }
        let Some(line) = lines.next()? else { return Ok(()) };
        work(line, out)?;
    }
}

pub struct Lines {
    reader: BufReader<DecodeReaderBytes<StdinLock<'static>, Vec<u8>>>,
    bytes: Vec<u8>,
    number: usize,
    /// The last line ended with a carriage return, so a line feed may belong to it.
    after_return: bool,
}

pub struct Line<'a> {
    pub place: Place,
    pub text: std::borrow::Cow<'a, str>,
    /// Why `text` is not the line as it was meant.
    pub fault: Option<&'static str>,
}

/// Where a text came from. It prints as the beginning of a message.
#[derive(Clone, Copy)]
pub enum Place {
    Argument,
    Line(usize),
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if let Place::Line(number) = self { write!(f, "line {number}: ") } else { Ok(()) }
    }
}

impl Lines {
    pub fn new() -> Self {
        if io::stdin().is_terminal() {
            progress::stop();
        }
        // A byte-order mark says UTF-16; anything else passes as it is, to be checked line by line.
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(io::stdin().lock());
        Lines { reader: BufReader::with_capacity(1 << 16, decoded), bytes: Vec::new(), number: 0, after_return: false }
    }

    pub fn next(&mut self) -> Result<Option<Line<'_>>, Failure> {
        let found = self.read().map_err(|error| Failure::Usage(format!("cannot read standard input: {error}")))?;
        self.number += 1;
        progress::advance();
        let (text, fault) = match std::str::from_utf8(&self.bytes) {
            _ if self.bytes.len() > LONGEST_LINE => {
                ("".into(), Some("this is longer than the limit of 16 MB for a line"))
            }
            Ok(text) => (text.into(), None),
            Err(_) => (String::from_utf8_lossy(&self.bytes), Some("this is not UTF-8")),
        };
        Ok(found.then_some(Line { place: Place::Line(self.number), text, fault }))
    }

    /// Reads up to any kind of line end, and says whether there was a line.
    fn read(&mut self) -> io::Result<bool> {
        self.bytes.clear();
        if std::mem::take(&mut self.after_return) && self.reader.fill_buf()?.starts_with(b"\n") {
            self.reader.read_exact(&mut [0])?;
        }
        loop {
            let buffer = self.reader.fill_buf()?;
            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            if self.bytes.len() <= LONGEST_LINE {
                self.bytes.extend(&buffer[..end.unwrap_or(buffer.len())]);
            }
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let taken = end.map_or(buffer.len(), |end| end + 1);
            self.reader.consume(taken);
            if end.is_some() || taken == 0 {
                return Ok(taken > 0 || !self.bytes.is_empty());
            }
        }
    }
}
