//! The manual's examples run, and print what it shows.

use crate::Folder;

const PAGES: [&str; 2] = [include_str!("../../README.md"), include_str!("../../docs/commands.md")];

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn the_commands_print_what_the_manual_shows() {
    let examples: Vec<_> = PAGES
        .iter()
        .flat_map(|page| blocks(page, "console"))
        .flat_map(|block| block.split("$ kelma ").skip(1))
        .collect();
    assert!(examples.len() > 5);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let run = Folder::new().run(line);
        assert_eq!(run.out + &run.err, shown, "kelma {line}");
    }
}

#[test]
fn the_grammar_in_the_reference_loads() {
    let grammar = blocks(include_str!("../../docs/grammars.md"), "yaml").next().unwrap();
    Folder::new().with("g.yaml", grammar).run("grammar test --grammar g.yaml").exits(0).prints("4 tested");
}
