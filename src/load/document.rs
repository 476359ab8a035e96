//! Reads a grammar file, and the files that it names, into a [`Definition`].

use itertools::Itertools;

use super::definition::{Action, Definition, TableDefinition};
use super::schema::Fields;
use super::sheet::{Record, Sheet};
use super::source::{Fault, Location};
use super::yaml::{self, Node, Value};
use super::{bodies, notation};
use crate::grammar::combinator::space;
use crate::grammar::expr::{Name, Place};
use crate::text::{decode, guessed_letter};

const FORMAT: &str = "1";
const DEEPEST_IMPORT: usize = 64;

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "format", "start", "import", "fold", "conjunction", "alphabet", "attributes", "hidden", "classes", "tables", "forms",
    "rules", "labels", "describe", "sampling", "paradigm", "drills", "sheets", "checks", "coordination", "unimorph",
];

/// The files read so far, and those still being read.
#[derive(Default)]
pub(crate) struct Imports {
    done: Vec<Location>,
    open: Vec<Location>,
}

impl Definition {
    pub fn read_file(&mut self, location: &Location, named_at: Option<Place>, imports: &mut Imports) {
        let identity = location.identity();
        if let Some(first) = imports.open.iter().position(|open| open.identity() == identity) {
            let cycle = imports.open[first..].iter().chain([location]).map(Location::name).join(" -> ");
            self.fault(
                named_at,
                format!("these files import each other: {cycle}"),
                "remove this import: every file sees all that is loaded",
            );
        } else if imports.open.len() > DEEPEST_IMPORT {
            self.fault(
                named_at,
                format!("imports are nested more than {DEEPEST_IMPORT} deep"),
                "import the files from the main one",
            );
            self.incomplete = true;
        } else if !imports.done.contains(&identity) {
            imports.done.push(identity);
            match self.read(location, named_at) {
                Some(text) => self.read_text(location, &text, imports),
                None => self.incomplete = true,
            }
        }
    }

    fn read(&mut self, location: &Location, named_at: Option<Place>) -> Option<String> {
        if let Location::Disk(path) = location {
            self.files.push(path.clone());
        }
        let (bytes, name) = (self.keep(location.read(named_at))?, location.name());
        let fault = |message| {
            Fault::new(named_at, message, "save it as UTF-8: in a spreadsheet, choose the type \"CSV UTF-8\"")
        };
        let guessed =
            guessed_letter(&bytes).map(|letter| format!("{name} is not UTF-8; read as ISO-8859-3, it has `{letter}`"));
        self.warnings.extend(guessed.map(fault));
        self.keep(decode(&bytes).map_err(|cause| fault(format!("cannot read {name}: {cause}"))))
    }

    pub fn read_text(&mut self, location: &Location, text: &str, imports: &mut Imports) {
        let (misread, mended) = bodies::mend(text);
        let file = self.sources.add_file(&location.name(), text, (!misread.is_empty()).then(|| mended.clone()));
        self.faults.extend(misread.iter().map(|body| body.fault(text, file)));
        let root = yaml::parse(&mended, file, &mut self.sources);
        let Some(root) = self.keep(root).filter(|root| self.is_readable(root)) else {
            self.incomplete = true;
            return;
        };
        let mut fields = self.fields(root, KEYS);
        // An imported file may be a grammar in its own right; its start is then its own affair.
        let rules = if imports.open.is_empty() && self.rewrites {
            self.required(&mut fields, "format");
            self.start = fields.take("start").and_then(|start| self.text(start));
            fields.take("rules")
        } else if imports.open.is_empty() {
            self.required(&mut fields, "format");
            self.start = self.required_text(&mut fields, "start");
            self.required(&mut fields, "rules")
        } else {
            fields.take("rules")
        };
        self.read_declarations(&mut fields);
        for (name, body) in self.map(rules) {
            let expr = self.source(body).and_then(|source| self.keep(notation::expression(&source)));
            // A stand-in keeps the rule's uses from being reported too.
            self.rules.push((name, expr.unwrap_or_else(space)));
        }
        for (name, body) in self.map(fields.take("forms")) {
            let blanked = |source: &Name| !misread.is_empty() && source.text == "_";
            let cases = self
                .source(body)
                .filter(|source| !blanked(source))
                .and_then(|source| self.keep(notation::cases(&source)));
            self.forms.push((name, cases.unwrap_or_default()));
        }
        for (name, table) in self.map(fields.take("tables")) {
            self.read_table(name, table, location);
        }
        self.read_guide(&mut fields);
        self.read_lessons(&mut fields);

        imports.open.push(location.clone());
        for path in self.texts(fields.take("import")) {
            self.read_file(&location.beside(&path.text), path.place, imports);
        }
        imports.open.pop();
    }

    /// Whether this is a map in the format that we know. The rest of any other file means nothing to us.
    fn is_readable(&mut self, root: &Node) -> bool {
        let Value::Map(entries) = &root.value else {
            self.fault(
                root.place,
                "this is not a grammar file",
                "a grammar is a YAML map with `format`, `start` and `rules`",
            );
            return false;
        };
        match entries.iter().find(|(key, _)| key.text == "format") {
            Some((_, Node { value: Value::Text(format), .. })) if format == FORMAT => true,
            Some((_, node)) => {
                let hint = "a file in a later format needs a later kelma";
                self.fault(node.place, format!("this version of kelma reads only format {FORMAT}"), hint);
                false
            }
            None => true,
        }
    }

    fn read_declarations(&mut self, fields: &mut Fields) {
        for name in self.texts(fields.take("fold")) {
            match name.text.as_str() {
                "case" => self.fold.case = true,
                "spaces" => self.fold.spaces = true,
                "apostrophes" => self.fold.apostrophes = true,
                _ => self.faults.push(Fault::unknown("fold", &name, ["case", "spaces", "apostrophes"])),
            }
        }
        if let Some(letters) = fields.take("alphabet") {
            let letters = self.texts(Some(letters));
            self.alphabet.get_or_insert_default().extend(letters);
        }
        for (name, values) in self.map(fields.take("attributes")) {
            let open = matches!(&values.value, Value::Text(text) if text == "any");
            let values = self.texts(Some(values).filter(|_| !open));
            self.attributes.push((name, values));
        }
        let hidden = self.texts(fields.take("hidden"));
        self.hidden.extend(hidden);
        for (name, letters) in self.map(fields.take("classes")) {
            let letters = self.texts(Some(letters));
            self.classes.push((name, letters));
        }
    }

    fn read_table(&mut self, name: Name, node: Node, location: &Location) {
        let mut table = TableDefinition::new(name, Sheet::default());
        if let Value::List(_) = node.value {
            self.read_rows(Some(node), Vec::new(), &mut table.sheet);
            return self.tables.push(table);
        }
        let mut fields = self.fields(node, &["file", "rows", "columns", "required", "attributes", "derive", "compare"]);
        let columns = self.texts(fields.take("columns"));
        table.required = self.texts(fields.take("required"));
        let known = columns.iter().chain(&table.required).map(|column| column.text.clone()).collect_vec();
        for path in self.texts(fields.take("file")) {
            let location = location.beside(&path.text);
            let Some(text) = self.read(&location, path.place) else {
                self.incomplete = true;
                continue;
            };
            if text.trim().is_empty() {
                self.fault(
                    path.place,
                    format!("{} is empty", location.name()),
                    "begin it with a header that names its columns",
                );
            }
            let file = self.sources.add_file(&location.name(), &text, None);
            table.sheet.read_csv(&text, file, &known, &mut self.faults);
            self.incomplete |= table.sheet.columns.is_empty();
        }
        self.read_rows(fields.take("rows"), columns, &mut table.sheet);
        for column in &table.required {
            table.sheet.column(&column.text);
        }
        table.attributes = fields.take("attributes").map(|columns| self.texts(Some(columns)));
        (table.derive, table.compare) = (self.actions(fields.take("derive")), self.actions(fields.take("compare")));
        for (column, _) in &table.derive {
            table.sheet.column(&column.text);
        }
        self.tables.push(table);
    }

    fn actions(&mut self, columns: Option<Node>) -> Vec<(Name, Action)> {
        let columns = self.map(columns);
        let read = |(column, action)| {
            let action = self.source(action).and_then(|source| self.keep(notation::action(&source)));
            (column, action.unwrap_or_default())
        };
        columns.into_iter().map(read).collect()
    }

    /// Rows written in YAML: maps, or lists in the order of `columns`, or of the first list.
    fn read_rows(&mut self, rows: Option<Node>, columns: Vec<Name>, sheet: &mut Sheet) {
        let mut columns = columns.iter().map(|column| sheet.column(&column.text)).collect_vec();
        for row in Self::list(rows) {
            let mut record = Record { cells: Vec::new(), place: row.place };
            if let Value::Map(_) = row.value {
                for (column, cell) in self.map(Some(row)) {
                    record.set(sheet.column(&column.text), self.texts(Some(cell)).iter().join("|"));
                }
            } else if columns.is_empty() {
                columns = self.texts(Some(row)).iter().map(|column| sheet.column(&column.text)).collect();
                continue;
            } else {
                let cells = self.texts(Some(row));
                if let Some(extra) = cells.get(columns.len()) {
                    self.fault(
                        extra.place,
                        "this cell has no column",
                        format!("the table has {} columns", columns.len()),
                    );
                }
                columns.iter().zip(cells).for_each(|(&column, cell)| record.set(column, cell.text));
            }
            sheet.records.push(record);
        }
    }
}
