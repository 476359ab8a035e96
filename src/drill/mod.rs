//! Exercises, their answers, and what a wrong answer means. The grammar's `drills` say what they are.

mod deal;
mod grid;
mod item;
mod mark;
mod menu;
mod slips;
mod task;

pub use grid::{Grid, GridCell};
pub use item::DrillItem;
pub use mark::Mark;
pub use menu::{DrillFilter, DrillKind, Wording};
pub use slips::Slip;

/// A set of exercises of one kind, from [`Query::drill`](crate::Query::drill).
///
/// ```
/// let grammar = kelma::Grammar::builtin("maltese")?;
/// let drill = grammar.start().drill(Some("plural"), 3, 42)?;
/// println!("{}", drill.kind().instructions(grammar.wording(None)?));
/// for item in drill.items() {
///     println!("{}  {}", item.sides().join("____"), item.printed(&item.key()[0]));
/// }
/// assert_eq!(drill.items().len(), 3);
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drill<'g> {
    kind: DrillKind<'g>,
    example: Option<DrillItem<'g>>,
    items: Vec<DrillItem<'g>>,
    grids: Vec<Grid>,
}

impl<'g> Drill<'g> {
    /// Its kind, with its title and instructions.
    pub fn kind(&self) -> DrillKind<'g> {
        self.kind
    }

    /// An exercise to show solved, which is none of the others.
    pub fn example(&self) -> Option<&DrillItem<'g>> {
        self.example.as_ref()
    }

    /// The exercises. No two have one prompt.
    pub fn items(&self) -> &[DrillItem<'g>] {
        &self.items
    }

    /// Whether the grammar has a user's word list, and no exercise is about a word of it.
    pub fn misses_word_list(&self) -> bool {
        let grammar = self.kind.grammar;
        let is_listed = |value| grammar.values.find(value).is_some_and(|value| grammar.chosen.contains(&value));
        // A word may be spelled like a declared value, such as a gender.
        let is_declared = |name| {
            grammar
                .keys
                .find(name)
                .is_some_and(|key| grammar.domains.get(&grammar.keys.last(key)).is_some_and(|own| own.closed))
        };
        let mut attributes = self.items.iter().chain(&self.example).flat_map(|item| item.attributes.iter());
        !grammar.chosen.is_empty() && !attributes.any(|(name, value)| is_listed(value) && !is_declared(name))
    }

    /// For a drill of tables, the tables in which the exercises are the blanks.
    pub fn grids(&self) -> &[Grid] {
        &self.grids
    }
}
