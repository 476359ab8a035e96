//! The commands, and their help.

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use kelma::Builder;

use crate::args::Shared;
use crate::check::CheckArgs;
use crate::conjugate::ConjugateArgs;
use crate::coordinate::{ConjoinArgs, SplitArgs};
use crate::drill::DrillArgs;
use crate::format::{self, Target};
use crate::generate::{CompleteArgs, GenerateArgs, Length, SampleArgs};
use crate::grammar::TestArgs;
use crate::matching::MatchArgs;
use crate::parse::ParseArgs;
use crate::practice::PracticeArgs;
use crate::rewrite::RewriteArgs;
use crate::serve::ServeArgs;

/// One grammar that parses and generates: Maltese words, sentences and drills
#[derive(Parser)]
#[command(version, max_term_width = 100)]
#[command(
    after_help = "Examples:\n  kelma serve --open\n  kelma drill -o sheet.pdf\n  kelma conjugate kiteb\n  kelma parse \"it-tifla tikteb l-ittra\"\n\n\
    Exit status: 0 yes; 1 no parse, nothing generated, mistakes found or a failed test; 2 bad usage, a bad file or a limit passed"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Subcommand)]
pub enum Command {
    Drill(DrillArgs),
    Practice(PracticeArgs),
    Check(CheckArgs),
    Serve(ServeArgs),
    /// Show a verb's table
    #[command(
        after_help = "Examples:\n  kelma conjugate kiteb --negative\n  kelma conjugate ktibt\n  kelma conjugate gerbeb jgerbeb"
    )]
    Conjugate(ConjugateArgs),
    /// Show every analysis of each text
    #[command(after_help = "Example:\n  kelma parse --rule verb tirkeb")]
    Parse(ParseArgs),
    /// List a rule's phrases, shortest first where they are endless or vast
    #[command(after_help = "Example:\n  kelma generate --rule definite_noun --where lemma=kelb --after \"qela \"")]
    Generate(GenerateArgs),
    /// Draw distinct phrases at random
    #[command(after_help = "Example:\n  kelma sample --rule sentence -n 5 --seed 1")]
    Sample(SampleArgs),
    /// Count a rule's phrases
    #[command(after_help = "Example:\n  kelma count --rule verb --where lemma=kiteb")]
    Count(Length),
    /// List the phrases that begin so
    #[command(after_help = "Example:\n  kelma complete \"it-tifla t\" --limit 10")]
    Complete(CompleteArgs),
    Conjoin(ConjoinArgs),
    Split(SplitArgs),
    Match(MatchArgs),
    Rewrite(RewriteArgs),
    /// Tools for grammar writers
    #[command(subcommand, after_help = "Example:\n  kelma grammar check --grammar mine.yaml")]
    Grammar(GrammarCommand),
    /// Print a script that completes this command's options in a shell
    #[command(after_help = "Example:\n  kelma completions bash > ~/.local/share/bash-completion/completions/kelma")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Cli {
    /// The files that it reads.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let (texts, forms) = match &self.command {
            Command::Check(args) => (&args.files[..], None),
            Command::Match(args) => (&args.files[..], None),
            Command::Grammar(GrammarCommand::Test(args)) => (&args.files[..], None),
            Command::Rewrite(args) => (&[][..], Some(&args.file)),
            _ => (&[][..], None),
        };
        // A grammar or a file of forms may name other files.
        let grammars = self.shared.grammar.iter().chain(forms).filter(|file| file.is_file());
        let named = grammars.flat_map(|file| Builder::from_file(file).files().to_vec());
        let lists = self.shared.words.iter().map(|words| &words.file);
        texts.iter().chain(lists).cloned().chain(named).chain(["/dev/stdin".into()]).collect()
    }
}

impl Command {
    pub fn formats(&self) -> &'static [Target] {
        match self {
            Command::Drill(_) => format::SHEETS,
            Command::Practice(_) | Command::Serve(_) | Command::Completions { .. } => &[Target::Text],
            Command::Grammar(GrammarCommand::Export) => format::EXPORTS,
            _ => format::PLAIN,
        }
    }
}

#[derive(Subcommand)]
pub enum GrammarCommand {
    /// Report all of a grammar's faults, and what kind each rule is
    #[command(after_help = "Example:\n  kelma grammar check --grammar mine.yaml")]
    Check,
    /// Print the grammar, or with --rule what that rule uses
    #[command(after_help = "Example:\n  kelma grammar show --rule definite_noun")]
    Show {
        /// Print this table instead, with its derived columns, as TSV
        #[arg(long, value_name = "NAME")]
        table: Option<String>,
    },
    /// Check that generated phrases parse back, or check files of expected forms both ways
    #[command(
        after_help = "Examples:\n  kelma grammar test --grammar mine.yaml\n  kelma grammar test --rule verb forms.tsv"
    )]
    Test(TestArgs),
    /// Write a regular rule as a minimal transducer (--format att or dot), or its forms as UniMorph TSV
    #[command(after_help = "Example:\n  kelma grammar export --rule verb --format att --output verbs.att")]
    Export,
}
