//! From a teacher's choices to a sheet. The command line and the web page both come here.

use itertools::Itertools;
use kelma::{Drill, DrillItem, Error, Grammar, GridCell, Mark, Query, Wording};

use crate::failure::Failure;
use crate::json::json;
use crate::render::{self, Cell, Format, Grid, Item, Section, Sheet, Version};

pub struct Order {
    /// With none, the grammar's first that suits the word list.
    pub kinds: Vec<String>,
    /// Of each kind.
    pub n: usize,
    pub seed: u64,
    pub title: Option<String>,
    pub language: Option<String>,
    pub choices: Option<usize>,
    pub versions: usize,
    /// The numbers of the first version's items that were to be others, in the order of asking.
    pub replaced: Vec<usize>,
}

/// The exercises of one kind in one version.
pub struct Part<'g> {
    pub drill: Drill<'g>,
    pub items: Vec<DrillItem<'g>>,
}

pub struct Worksheet<'g> {
    grammar: &'g Grammar,
    order: Order,
    pub versions: Vec<Vec<Part<'g>>>,
    /// What the teacher should know: a filter that a kind ignores, or a kind that fell short.
    pub notes: Vec<String>,
}

#[derive(serde::Serialize)]
struct Row<'a> {
    #[serde(flatten)]
    item: &'a DrillItem<'a>,
    kind: &'a str,
    version: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    choices: Vec<String>,
    printed: Printed,
}

/// An item as a sheet has it.
#[derive(serde::Serialize)]
struct Printed {
    prompt: String,
    answers: Vec<String>,
    key: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    choices: Vec<String>,
}

/// A seed for each use, far from those of the sheets with neighbouring seeds.
fn derived(seed: u64, use_: usize) -> u64 {
    seed.wrapping_add((use_ as u64) << 32)
}

impl<'g> Worksheet<'g> {
    /// `filters` are the attributes that `query` is filtered by.
    pub fn new(grammar: &'g Grammar, query: &Query<'g>, filters: &[&str], order: Order) -> Result<Self, Failure> {
        grammar.wording(order.language.as_deref())?;
        let kinds: Vec<_> = match &order.kinds[..] {
            [] => vec![grammar.drill_kind(None)?],
            names => names.iter().unique().map(|name| grammar.drill_kind(Some(name))).try_collect()?,
        };
        let mut notes = Vec::new();
        for filter in filters.iter().unique() {
            let others = kinds.iter().filter(|kind| !kind.uses(filter)).map(|kind| kind.name()).collect_vec();
            let remark = format!("`{filter}` does not apply to {}", others.join(" or "));
            match others.len() {
                0 => {}
                all if all == kinds.len() => return Err(Failure::Usage(remark)),
                _ => notes.push(remark),
            }
        }
        let mut versions = Vec::new();
        for version in 0..order.versions {
            let part = |(index, kind): (usize, &kelma::DrillKind<'_>)| {
                let drill = query.drill(Some(kind.name()), order.n, derived(order.seed, version * 64 + index))?;
                Ok::<_, Error>(Part { items: drill.items().to_vec(), drill })
            };
            versions.push(kinds.iter().enumerate().map(part).try_collect::<_, Vec<_>, _>()?);
        }
        let first = || versions.iter().take(1).flatten();
        for part in first().filter(|part| part.items.len() < order.n) {
            let (kind, hint) = (part.drill.kind().name(), "other levels, tenses or words would give more");
            notes.push(match part.items.len() {
                0 => format!("there is no such exercise of the kind `{kind}`"),
                found => format!("there are only {found} such exercises of the kind `{kind}`; {hint}"),
            });
        }
        for part in first().filter(|part| !part.items.is_empty() && part.drill.misses_word_list()) {
            notes.push(format!("no exercise of the kind `{}` is about a word of your list", part.drill.kind().name()));
        }
        let numbers = 1..=first().map(|part| part.items.len()).sum();
        for number in order.replaced.iter().unique().filter(|&number| !numbers.contains(number)) {
            notes.push(format!("there is no exercise {number} to replace"));
        }
        let mut sheet = Worksheet { grammar, order, versions, notes };
        sheet.replace(query)?;
        Ok(sheet)
    }

    fn replace(&mut self, query: &Query<'g>) -> Result<(), Error> {
        let mut first = 1;
        for (index, part) in self.versions.iter_mut().take(1).flatten().enumerate() {
            let places = self.order.replaced.iter().filter_map(|number| number.checked_sub(first));
            let places =
                places.filter(|&place| place < part.items.len() && part.drill.grids().is_empty()).collect_vec();
            first += part.items.len();
            if places.is_empty() {
                continue;
            }
            // The number of spares is fixed, so that one more replacement leaves the earlier ones as they are.
            let spares =
                query.drill(Some(part.drill.kind().name()), 2 * self.order.n + 20, derived(!self.order.seed, index))?;
            let used = part.drill.items().iter().chain(part.drill.example()).collect_vec();
            let word = |item: &DrillItem<'_>| item.attributes().get("lemma").map(String::from);
            let spares = spares.items().iter().filter(|spare| used.iter().all(|own| own.prompt() != spare.prompt()));
            let mut spares = spares.sorted_by_key(|spare| used.iter().any(|own| word(own) == word(spare)));
            for place in places {
                let Some(spare) = spares.next() else {
                    self.notes.push(format!("there is no other exercise of the kind `{}`", part.drill.kind().name()));
                    break;
                };
                part.items[place] = spare.clone();
            }
        }
        Ok(())
    }

    pub fn items(&self) -> impl Iterator<Item = &DrillItem<'g>> {
        self.versions.iter().flatten().flat_map(|part| &part.items)
    }

    pub fn choices(&self, item: &DrillItem<'_>) -> Result<Vec<String>, Error> {
        let all = self.order.choices.map_or(Ok(Vec::new()), |count| item.choices(count, self.order.seed))?;
        Ok(if all.len() > 1 { all } else { Vec::new() })
    }

    pub fn render(&self, format: Format) -> Result<Vec<u8>, Failure> {
        let sheet = self.sheet(matches!(format, Format::Quiz | Format::Gift))?;
        render::render(&sheet, format).map_err(|error| Failure::Usage(error.to_string()))
    }

    /// A remark on the characters that a PDF cannot show, if the sheet has any.
    pub fn unprintable(&self) -> Result<Option<String>, Failure> {
        let missing = render::unprintable(&self.sheet(false)?).map_err(|error| Failure::Usage(error.to_string()))?;
        let listed = missing.iter().take(10).join(" ");
        Ok((!missing.is_empty())
            .then(|| format!("the PDF's font has no {listed}; the page to print (html) can show them")))
    }

    /// One object a line.
    pub fn json(&self) -> Result<String, Error> {
        let mut lines = String::new();
        for (version, parts) in (1..).zip(&self.versions) {
            for (part, item) in parts.iter().flat_map(|part| part.items.iter().map(move |item| (part, item))) {
                let choices = self.choices(item)?;
                let [answers, key, shown] =
                    [item.answers(), item.key(), &choices].map(|all| all.iter().map(|own| item.printed(own)).collect());
                let printed = Printed { prompt: item.sides().join("___"), answers, key, choices: shown };
                lines += &(json(&Row { item, kind: part.drill.kind().name(), version, choices, printed }) + "\n");
            }
        }
        Ok(lines)
    }

    /// Explaining every likely slip takes longer than all the rest.
    pub fn sheet(&self, with_slips: bool) -> Result<Sheet, Error> {
        let wording = self.grammar.wording(self.order.language.as_deref())?;
        let word = |key| wording.get(key).unwrap_or_default().to_owned();
        let section = |part: &Part<'_>| {
            Ok::<_, Error>(Section {
                title: part.drill.kind().title(wording).into(),
                instructions: part.drill.kind().instructions(wording).into(),
                example: part.drill.example().map(|item| self.item(part, item, false)).transpose()?,
                items: part.items.iter().map(|item| self.item(part, item, with_slips)).try_collect()?,
                grids: part.drill.grids().iter().map(grid).collect(),
            })
        };
        let version = |parts: &Vec<Part<'_>>| {
            let filled = parts.iter().filter(|part| !part.items.is_empty());
            filled.map(section).try_collect().map(|sections| Version { sections })
        };
        Ok(Sheet {
            title: self.order.title.clone().filter(|title| !title.trim().is_empty()).unwrap_or_else(|| word("title")),
            seed: self.order.seed,
            instructions_language: wording.language().into(),
            exercise_language: self.grammar.language().unwrap_or("und").into(),
            letters: self.grammar.special_letters().into(),
            wording: render::Wording::of(word),
            versions: self.versions.iter().map(version).try_collect()?,
        })
    }

    fn item(&self, part: &Part<'_>, item: &DrillItem<'_>, with_slips: bool) -> Result<Item, Error> {
        let printed = |texts: &[String]| texts.iter().map(|text| item.printed(text)).collect();
        let slips = if with_slips { item.slips()? } else { Vec::new() };
        let filters = self.grammar.drill_filters().map(|filter| filter.name());
        let tags = filters.filter_map(|name| Some(format!("{name}={}", item.attributes().get(name)?)));
        Ok(Item {
            id: item.id(),
            before: item.sides()[0].into(),
            after: item.sides()[1].into(),
            long: item.is_long(),
            answers: printed(item.answers()),
            keyed: item.key().len(),
            choices: printed(&self.choices(item)?),
            slips: slips
                .iter()
                .filter_map(|slip| Some((item.printed(slip.text()), slip.explanation()?.into())))
                .collect(),
            tags: [part.drill.kind().name().into()].into_iter().chain(tags).collect(),
        })
    }
}

fn grid(grid: &kelma::Grid) -> Grid {
    let cell = |cell: &GridCell| match cell {
        GridCell::Given(form) => Cell::Given(form.clone()),
        GridCell::Blank(index) => Cell::Blank(*index),
        _ => Cell::Empty,
    };
    let rows = grid.rows().map(|(label, cells)| (label.into(), cells.iter().map(cell).collect())).collect();
    Grid { title: grid.title().into(), columns: grid.columns().into(), rows }
}

/// A mark in words, with the right answer if it was not given.
pub fn verdict(item: &DrillItem<'_>, mark: &Mark, wording: Wording<'_>) -> String {
    let (key, answer) = match mark {
        Mark::Right => ("right", &item.answers()[0]),
        Mark::Undotted(near) => ("undotted", near),
        _ => ("wrong", &item.answers()[0]),
    };
    wording.get(key).unwrap_or_default().replace("{answer}", &item.printed(answer))
}
