//! Reads the sections on teaching: `drills`, `sheets`, `checks` and `coordination`.

use itertools::Itertools;

use super::definition::Definition;
use super::guide::Extras;
use super::references::{Reference, Section};
use super::schema::{Fields, defined_twice};
use super::source::Fault;
use super::yaml::{Node, Value};
use crate::grammar::expr::Name;
use crate::grammar::guide::Template;
use crate::grammar::lessons::{
    Agreement, Check, DEFAULT_LANGUAGE, Filter, GAP, Kind, Method, Near, Task, Translations, WORDING,
};

/// The keys that each give a drill its task.
const TASKS: [&str; 6] = ["from", "gap", "answer", "mend", "table", "join"];

impl Definition {
    pub fn read_lessons(&mut self, fields: &mut Fields) {
        for (name, node) in self.map(fields.take("drills")) {
            if self.drill(node).and_then(|drill| self.guide.drills.insert(name.text.clone(), drill)).is_some() {
                self.faults.push(defined_twice(&name));
            }
        }
        for (name, node) in self.map(fields.take("checks")) {
            if self.check(node).and_then(|check| self.guide.checks.insert(name.text.clone(), check)).is_some() {
                self.faults.push(defined_twice(&name));
            }
        }
        fields.take("sheets").into_iter().for_each(|node| self.sheets(node));
        let conjunctions = fields.take("conjunction").and_then(|node| self.filled("conjunction", node));
        let conjunctions = self.words(conjunctions);
        if self.guide.coordination.conjunctions.is_empty() {
            self.guide.coordination.conjunctions = conjunctions;
        }
        let needs = |place| Reference::Needs { key: "coordination", place: Some(place), section: Section::Conjunction };
        self.references.extend(fields.place_of("coordination").map(needs));
        fields.take("coordination").into_iter().for_each(|node| self.coordination(node));
    }

    /// The value of a key that means nothing when it is empty.
    fn filled(&mut self, key: &str, node: Node) -> Option<Node> {
        match &node.value {
            Value::Text(text) if text.is_empty() => {}
            Value::List(items) if items.is_empty() => {}
            _ => return Some(node),
        }
        self.fault(node.place, format!("`{key}` is empty"), "give it a text, or a list of texts");
        None
    }

    fn words(&mut self, node: Option<Node>) -> Vec<String> {
        let words = self.texts(node);
        for word in words.iter().filter(|word| word.text.is_empty() || word.text.contains(char::is_whitespace)) {
            self.fault(word.place, "this must be one word", "for several, write a list: [and, or]");
        }
        words.into_iter().map(|word| word.text).collect()
    }

    /// Attributes, or whole scopes.
    fn names(&mut self, node: Option<Node>) -> Vec<String> {
        let names = self.texts(node);
        self.references.extend(names.iter().cloned().map(Reference::Scope));
        names.into_iter().map(|name| name.text).collect()
    }

    fn coordination(&mut self, node: Node) {
        let fields = &mut self.fields(node, &["rule", "respectively", "inseparable", "never_last", "agreement"]);
        let rule = self.rule(fields.take("rule"));
        let [respectively, inseparable, never_last] =
            ["respectively", "inseparable", "never_last"].map(|key| self.words(fields.take(key)));
        let agreement = fields.take("agreement").and_then(|node| {
            let fields = &mut self.fields(node, &["rule", "as", "changes", "head"]);
            let [stand_ins, changes] = ["as", "changes"].map(|key| self.required(fields, key));
            let rule = self.refer(fields, "rule", Reference::Rule);
            if let Some((rule, Node { value: Value::Map(texts), .. })) = rule.as_ref().zip(stand_ins.as_ref()) {
                let phrase = |(text, _): &(Name, _)| Reference::Phrase { rule: rule.clone(), text: text.clone() };
                self.references.extend(texts.iter().map(phrase));
            }
            Some(Agreement {
                stand_ins: self.labels(stand_ins, Extras::default()),
                changes: self.names(changes),
                head: self.attributes(fields.take("head")),
                rule: rule?,
            })
        });
        let own = &mut self.guide.coordination;
        (own.rule, own.agreement) = (own.rule.take().or(rule), own.agreement.take().or(agreement));
        own.respectively.extend(respectively);
        own.inseparable.extend(inseparable);
        own.never_last.extend(never_last);
    }

    fn drill(&mut self, node: Node) -> Option<Kind> {
        #[rustfmt::skip]
        let keys = [
            "title", "instructions", "rule", "only", "prefer", "beginner", "spread", "balance", "prompt", "given",
            "sentences", "near",
        ];
        let fields = &mut self.fields(node, &[&keys[..], &TASKS].concat());
        let has_near = fields.place_of("near").is_some();
        let [title, instructions] = ["title", "instructions"].map(|key| self.translations(fields, key));
        let rule = self.refer(fields, "rule", Reference::Rule);
        let prompts = self.required(fields, "prompt").and_then(|node| self.filled("prompt", node));
        let prompts = self.texts(prompts).iter().map(|prompt| self.prompt(prompt)).collect_vec();
        let balance = fields.take("balance").and_then(|node| self.text(node));
        self.references.extend(balance.clone().map(Reference::Labels));
        Some(Kind {
            only: self.conditions(fields.take("only")),
            sampling: self.sampling(fields),
            beginner: self.conditions(fields.take("beginner")),
            balance: balance.map(|name| name.text),
            given: self.attributes(fields.take("given")),
            sentences: self.flag(fields.take("sentences")),
            near: fields.take("near").and_then(|node| self.near(node)),
            task: self.task(fields, rule.as_deref()?, has_near)?,
            prompts: prompts.into_iter().collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?,
            title: title?,
            instructions: instructions?,
            rule: rule?,
        })
    }

    fn prompt(&mut self, prompt: &Name) -> Option<[Template; 2]> {
        let Some((before, after)) = prompt.text.split_once(GAP).filter(|(_, after)| !after.contains(GAP)) else {
            self.fault(prompt.place, "a prompt has one gap", format!("write `{GAP}` where the answer goes"));
            return None;
        };
        Some([before, after].map(|side| self.template(side, prompt.place, Extras { names: &["text"], rules: false })))
    }

    fn task(&mut self, fields: &mut Fields, rule: &str, has_near: bool) -> Option<Task> {
        let mut named = TASKS.into_iter().filter_map(|key| Some((key, fields.take(key)?)));
        let Some((key, node)) = named.next() else { return Some(Task::Produce) };
        if let Some((other, node)) = named.next() {
            self.fault(node.place, format!("this drill has both `{key}` and `{other}`"), "keep one of them");
        }
        let place = node.place;
        let task = match key {
            "from" => {
                let fields = &mut self.fields(node, &["rule", "where", "free"]);

                Task::Transform {
                    rule: self.rule(fields.take("rule")).unwrap_or_else(|| rule.into()),
                    conditions: self.conditions(fields.take("where")),
                    free: self.names(fields.take("free")),
                }
            }
            "gap" => {
                let text = self.rule(Some(node))?;
                self.references.push(Reference::Branch { rule: rule.into(), name: Name { text: text.clone(), place } });
                Task::Fill(text)
            }
            "answer" => {
                let answers = self.filled(key, node);
                Task::Identify(self.templates(answers))
            }
            "join" => {
                let fields = &mut self.fields(node, &["where", "free"]);
                Task::Join { conditions: self.conditions(fields.take("where")), free: self.names(fields.take("free")) }
            }
            _ if !self.flag(Some(node)) => Task::Produce,
            "mend" => Task::Mend,
            _ => Task::Table,
        };
        let section = match task {
            Task::Join { .. } => Some(Section::Conjunction),
            Task::Table => Some(Section::Paradigm),
            Task::Mend => Some(if has_near { Section::Checks } else { Section::SpellingChecks }),
            _ => None,
        };
        self.references.extend(section.map(|section| Reference::Needs { key, place, section }));
        Some(task)
    }

    fn rule(&mut self, node: Option<Node>) -> Option<String> {
        let name = self.text(node?)?;
        self.references.push(Reference::Rule(name.clone()));
        Some(name.text)
    }

    fn near(&mut self, node: Node) -> Option<Near> {
        let fields = &mut self.fields(node, &["rule", "vary", "means"]);
        let (rule, means) = (self.refer(fields, "rule", Reference::Rule), self.required_text(fields, "means")?);
        Some(Near {
            vary: self.conditions(fields.take("vary")),
            means: self.template(&means.text, means.place, Extras::default()),
            rule: rule?,
        })
    }

    /// A text, or a map from languages to texts.
    fn translations(&mut self, fields: &mut Fields, key: &str) -> Option<Translations> {
        let node = self.required(fields, key)?;
        let texts = match node.value {
            Value::Map(_) => self.map(Some(node)),
            _ => vec![(DEFAULT_LANGUAGE.into(), node)],
        };
        texts.into_iter().map(|(language, text)| Some((language.text, self.text(text)?.text))).collect()
    }

    fn flag(&mut self, node: Option<Node>) -> bool {
        let Some(word) = node.and_then(|node| self.text(node)) else { return false };
        if !["yes", "no", "true", "false"].contains(&word.text.as_str()) {
            self.faults.push(Fault::unknown("value", &word, ["yes", "no"]));
        }
        word.text == "yes" || word.text == "true"
    }

    /// A file is read before its imports, so its own choices come first and win.
    fn sheets(&mut self, node: Node) {
        let fields = &mut self.fields(node, &["language", "letters", "standard", "filters", "headings", "wording"]);
        let language = fields.take("language").and_then(|node| self.text(node));
        let (letters, standard) = (self.texts(fields.take("letters")), self.conditions(fields.take("standard")));
        let sheets = &mut self.guide.sheets;
        sheets.language = sheets.language.take().or(language.map(|name| name.text));
        sheets.letters.extend(letters.into_iter().map(|letter| letter.text));
        sheets.standard.extend(standard);
        for (name, node) in self.map(fields.take("filters")) {
            let fields = &mut self.fields(node, &["title", "values"]);
            let (title, values) = (self.required_text(fields, "title"), self.map(fields.take("values")));
            self.references.push(Reference::Attribute(name.clone(), values.iter().map(|own| own.0.clone()).collect()));
            let values = values.into_iter().filter_map(|(value, label)| Some((value.text, self.text(label)?.text)));
            let filter = Filter { values: values.collect(), title: title.map(|title| title.text).unwrap_or_default() };
            self.guide.sheets.filters.entry(name.text).or_insert(filter);
        }
        for (column, names) in self.map(fields.take("headings")) {
            let names = self.texts(Some(names)).into_iter().map(|name| name.text).collect();
            self.guide.sheets.headings.push((column.text.clone(), names));
            self.references.push(Reference::Column(column));
        }
        for (language, node) in self.map(fields.take("wording")) {
            let fields = &mut self.fields(node, &WORDING.iter().map(|&(key, _)| key).collect_vec());
            let texts = WORDING.iter().filter_map(|&(key, _)| Some((key.into(), self.text(fields.take(key)?)?.text)));
            let texts = texts.collect();
            self.guide.sheets.wording.entry(language.text).or_insert(texts);
        }
    }

    fn check(&mut self, node: Node) -> Option<Check> {
        let fields =
            &mut self.fields(node, &["rule", "written", "initials", "likely", "clashing", "free", "sure", "reasons"]);
        let rule = self.refer(fields, "rule", Reference::Rule);
        let reasons = self.required(fields, "reasons");
        let clashing = fields.take("clashing");
        let (extras, others, kind): (_, &[_], _) = match clashing {
            Some(_) => {
                (Extras { names: &["found", "expected"], rules: true }, &["written", "initials", "likely"], "with")
            }
            None => {
                (Extras { names: &["found", "expected", "word", "letter"], rules: false }, &["free", "sure"], "without")
            }
        };
        for (key, place) in others.iter().filter_map(|key| Some((key, fields.place_of(key)?))) {
            let hint = "a check of agreement has `clashing`, and one of spelling has `written`";
            self.fault(Some(place), format!("`{key}` means nothing {kind} `clashing`"), hint);
        }
        let reasons = self.labels(reasons, extras);
        let method = match clashing {
            Some(clashing) => Method::Agreement {
                clashing: self.attributes(Some(clashing)),
                free: self.attribute_list(fields, "free")?,
                sure: Self::list(fields.take("sure")).into_iter().map(|node| self.conditions(Some(node))).collect(),
            },
            None => Method::Spelling {
                likely: self.conditions(fields.take("likely")),
                initials: self.rule(fields.take("initials")),
                written: self.refer(fields, "written", Reference::Rule)?,
            },
        };
        Some(Check { rule: rule?, method, reasons })
    }
}
