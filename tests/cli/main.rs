//! The command, run as its users run it: from an empty folder.

mod commands;
mod docs;
mod format_1;
mod limits;
mod maltese;
mod patterns;
mod sections;
mod serve;
mod server;
mod teaching;
mod words;

use serde_json::Value;
use tempfile::TempDir;

struct Folder(TempDir);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.0.path().join(name), bytes).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Runs a command line, in which double quotes group words.
    fn pipe(&self, line: &str, input: impl Into<Vec<u8>>) -> Run {
        let pieces = line.split('"').enumerate();
        self.args(
            pieces.flat_map(
                |(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() },
            ),
            input,
        )
    }

    fn args(&self, args: impl IntoIterator<Item: AsRef<std::ffi::OsStr>>, input: impl Into<Vec<u8>>) -> Run {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_kelma"));
        let output = command.current_dir(self.0.path()).args(args).write_stdin(input).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    fn run(&self, line: &str) -> Run {
        self.pipe(line, "")
    }
}

fn kelma(line: &str) -> Run {
    Folder::new().run(line)
}

impl Run {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in:\n{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no {text:?} in:\n{}", self.err);
        self
    }

    fn lines(&self) -> Vec<&str> {
        self.out.lines().collect()
    }

    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
