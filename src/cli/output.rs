//! Where results go, and in which format.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use kelma::Phrase;
use tempfile::NamedTempFile;

use crate::args::{Format, Shared};
use crate::failure::{Answer, Failure};
use crate::format::Target;
use crate::progress;

/// The file being written, and the name that it takes once it is whole.
type Pending = (NamedTempFile, PathBuf);

pub struct Output {
    pub target: Target,
    pub format: Format,
    writer: BufWriter<Box<dyn Write>>,
    pending: Option<Pending>,
    terminal: bool,
}

impl Output {
    /// `inputs` are the files that it may not replace.
    pub fn open(shared: &Shared, formats: &[Target], inputs: impl FnOnce() -> Vec<PathBuf>) -> Result<Self, Failure> {
        let path = shared.output.as_deref().filter(|&path| path != Path::new("-"));
        let target = Target::choose(formats, shared.format, path)?;
        let format = match target {
            Target::Json => Format::Json,
            Target::Tsv => Format::Tsv,
            _ => Format::Text,
        };
        let (writer, pending) = match path {
            Some(path) => Self::create(path, inputs)?,
            None => (Box::new(io::stdout().lock()) as _, None),
        };
        let terminal = path.is_none() && io::stdout().is_terminal();
        Ok(Output { format, target, writer: BufWriter::with_capacity(1 << 16, writer), pending, terminal })
    }

    fn create(
        path: &Path,
        inputs: impl FnOnce() -> Vec<PathBuf>,
    ) -> Result<(Box<dyn Write>, Option<Pending>), Failure> {
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let cannot =
            |cause: &dyn std::fmt::Display| Failure::Usage(format!("cannot write {}: {cause}", path.display()));
        if target.is_file() && inputs().iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
            return Err(cannot(&"it is one of the inputs"));
        }
        // A device or a pipe cannot be replaced, only written to.
        let (file, pending) = if target.exists() && !target.is_file() {
            (std::fs::File::create(&target).map_err(|error| cannot(&error))?, None)
        } else {
            let temporary = temporary_for(&target).map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => cannot(&"its folder does not exist"),
                kind => cannot(&kind),
            })?;
            (temporary.reopen()?, Some((temporary, target)))
        };
        Ok((Box::new(file), pending))
    }

    /// Completes the output. A file takes its place only if there is something to put in it.
    pub fn finish(mut self, answer: Answer) -> io::Result<()> {
        self.writer.flush()?;
        if let Some((file, path)) = self.pending
            && (answer == Answer::Yes || file.as_file().metadata()?.len() > 0)
        {
            file.persist(path)?;
        }
        Ok(())
    }

    pub fn is_terminal(&self) -> bool {
        self.terminal
    }

    /// `text` in a style, on a terminal that takes colour.
    pub fn styled(&self, style: anstyle::Style, text: &str) -> String {
        let styled = self.terminal && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        if styled { format!("{style}{text}{style:#}") } else { text.into() }
    }

    pub fn bold(&self, text: &str) -> String {
        self.styled(anstyle::Style::new().bold(), text)
    }

    pub fn json(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut *self, value)?;
        self.write_all(b"\n")
    }

    /// One row of TSV. A tab or a line end within a cell is written as `\t` or `\n`.
    pub fn tsv(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        for (index, cell) in cells.into_iter().enumerate() {
            let cell = cell.as_ref();
            if index > 0 {
                self.write_all(b"\t")?;
            }
            if cell.bytes().fold(false, |found, byte| found | (byte < b' ')) {
                self.write_all(cell.replace('\t', r"\t").replace('\n', r"\n").replace('\r', r"\r").as_bytes())?;
            } else {
                self.write_all(cell.as_bytes())?;
            }
        }
        self.write_all(b"\n")
    }

    pub fn phrase(&mut self, phrase: &Phrase) -> io::Result<()> {
        match self.format {
            Format::Text => writeln!(self, "{phrase}"),
            Format::Json => self.json(phrase),
            Format::Tsv => self.tsv([phrase.text(), phrase.attributes().as_str()]),
        }?;
        progress::advance();
        if self.terminal { self.flush() } else { Ok(()) }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.terminal {
            progress::stop();
        }
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// An empty file beside `target`, with the permissions that `target` has or would get.
fn temporary_for(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let file = tempfile::Builder::new().prefix(".kelma").make_in(folder, |path| std::fs::File::create_new(path))?;
    if let Ok(old) = target.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}
