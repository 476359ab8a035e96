//! The command beside foma and HFST, which run its exported transducer:
//! `apt-get install foma hfst`, then `cargo bench --bench transducers`. It takes some minutes.

mod common;

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Instant;

use common::{Outcome, beside, growth, invented_verbs, race};
use itertools::Itertools;
use rand::SeedableRng;
use rand::seq::SliceRandom;

const LOOK_UP: &str = "kelma parse --rule verb --format tsv";
const PEERS: [&str; 2] = ["flookup verbs.foma", "hfst-optimized-lookup verbs.hfstol"];

/// Runs a command line, with files for its input and its output.
fn run(line: &str, input: Option<&str>, output: Option<&str>) -> Outcome<()> {
    let mut words = line.split(' ');
    let program = words.next().filter(|&name| name != "kelma").unwrap_or(env!("CARGO_BIN_EXE_kelma"));
    let status = Command::new(program)
        .args(words)
        .stdin(input.map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from))
        .stdout(output.map(File::create).transpose()?.map_or(Stdio::null(), Stdio::from))
        .status()
        .map_err(|error| format!("cannot run {program}: {error}"))?;
    // Our status is 1 if some word has no parse.
    if status.code().is_some_and(|code| code <= 1) { Ok(()) } else { Err(format!("`{line}` failed").into()) }
}

/// A number for each answer that a command gives, sorted. An answer is a word and a set of tags.
fn answers(line: &str, input: Option<&str>) -> Outcome<Vec<u64>> {
    run(line, input, Some("answers"))?;
    let mut all = Vec::new();
    for answer in BufReader::new(File::open("answers")?).lines() {
        let answer = answer?;
        let Some((word, tags)) = answer.split_once(['\t', ':']).filter(|(_, tags)| !tags.ends_with('?')) else {
            continue;
        };
        let tags = match tags.strip_prefix('+') {
            Some(tags) => tags.into(),
            None => {
                tags.split('"').zip(["+", "_"].iter().cycle()).map(|(part, space)| part.replace(' ', space)).join("")
            }
        };
        let mut hasher = DefaultHasher::new();
        (word, tags.split('+').sorted().collect_vec()).hash(&mut hasher);
        all.push(hasher.finish());
    }
    assert!(!all.is_empty(), "`{line}` gives no answer");
    Ok(all.into_iter().sorted_unstable().collect())
}

/// Writes so many of a command's lines in a seeded order, with each tenth one misspelt.
fn draw(line: &str, count: usize, file: &str) -> Outcome<()> {
    run(line, None, Some("forms"))?;
    let forms = fs::read_to_string("forms")?;
    let mut words = forms.lines().collect_vec();
    words.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(0));
    let ends = (1..).map(|number| if number % 10 == 0 { "q\n" } else { "\n" });
    Ok(fs::write(
        file,
        words.iter().cycle().zip(ends).take(count).flat_map(|(word, end)| [word, end]).collect::<String>(),
    )?)
}

fn main() -> Outcome<()> {
    let folder = tempfile::tempdir()?;
    std::env::set_current_dir(&folder)?;
    run("kelma grammar export --rule verb --output verbs.att", None, None)?;
    fs::write("script", "read att verbs.att\ninvert net\nsort out\nsave stack verbs.foma\n")?;
    run("foma -q -f script", None, None)?;
    run("hfst-txt2fst -i verbs.att -o verbs.hfst", None, None)?;
    run("hfst-fst2fst -O -i verbs.hfst -o verbs.hfstol", None, None)?;
    draw("kelma generate --rule verb", 1_000_000, "million")?;
    draw("kelma generate --rule verb", 10_000_000, "ten_million")?;
    fs::write("one", "tirkeb\n")?;

    for (work, input, runs) in [("a million words", Some("million"), 5), ("one word", Some("one"), 50)] {
        let expected = answers(LOOK_UP, input)?;
        for peer in PEERS {
            assert!(answers(peer, input)? == expected, "`{peer}` differs");
            beside(work, peer, race(runs, [&mut || run(LOOK_UP, input, None), &mut || run(peer, input, None)])?);
        }
    }
    let times = race(50, [&mut || run("kelma conjugate rikeb", None, None), &mut || run(PEERS[1], Some("one"), None)])?;
    beside("conjugate", PEERS[1], times);

    let times =
        race(2, [&mut || run(LOOK_UP, Some("million"), None), &mut || run(LOOK_UP, Some("ten_million"), None)])?;
    growth("ten times the words", times);
    for verbs in [1000, 10_000] {
        fs::write(format!("{verbs}.csv"), invented_verbs(verbs))?;
        draw(&format!("kelma generate --rule verb --words verbs={verbs}.csv"), 10_000, &format!("{verbs}.txt"))?;
    }
    let among =
        |verbs: usize| run(&format!("{LOOK_UP} --words verbs={verbs}.csv"), Some(&format!("{verbs}.txt")), None);
    growth("10,000 words, with ten times the lexicon", race(3, [&mut || among(1000), &mut || among(10_000)])?);

    if std::env::args().any(|argument| argument == "--quick") {
        return Ok(());
    }
    // Each is timed as it gives the answers that are compared, since the peer is slow.
    let (ours, theirs) = ("kelma generate --rule verb --format tsv", "hfst-fst2strings verbs.hfst");
    let mut times = Vec::new();
    for (line, file) in [(ours, "ours"), (theirs, "theirs")] {
        let start = Instant::now();
        run(line, None, Some(file))?;
        times.push(start.elapsed());
    }
    assert!(answers("cat ours", None)? == answers("cat theirs", None)?, "`{theirs}` differs");
    beside("every verb form", theirs, [times[0], times[1]]);
    Ok(())
}
