//! Parse trees, laid flat so that no depth can overflow the stack.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::grammar::expr::quoted;

/// A parse tree. Its branches are rules and table columns, and its leaves are text, spelled as
/// the grammar spells it. `Display` prints an S-expression.
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// let parse = grammar.rule("noun")?.parse("Mice").next().unwrap()?;
/// assert_eq!(parse.tree().to_string(), r#"(noun (nouns.plural "mice"))"#);
/// assert_eq!(parse.tree().root().children().next().unwrap().text(), "mice");
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Tree {
    text: String,
    /// In pre-order. The first is the root.
    nodes: Vec<Flat>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Flat {
    /// A leaf has none.
    name: Option<Arc<str>>,
    text: Range<usize>,
    /// The index after its last descendant.
    end: usize,
}

/// A branch or a leaf of a [`Tree`].
///
/// ```
/// let grammar = kelma::Grammar::builtin("english")?;
/// let parse = grammar.rule("sentence")?.parse("the dog sleeps").next().unwrap()?;
/// let noun = parse.tree().branches().find(|branch| branch.name() == Some("noun")).unwrap();
/// assert_eq!((noun.text(), noun.range(), noun.children().count()), ("dog", 4..7, 1));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Subtree<'t> {
    tree: &'t Tree,
    index: usize,
}

/// One step of [`Tree::walk`].
///
/// ```
/// use kelma::Visit::{Close, Open, Text};
///
/// let grammar = kelma::Grammar::builtin("english")?;
/// let parse = grammar.rule("noun")?.parse("mice").next().unwrap()?;
/// assert!(parse.tree().walk().eq([Open("noun"), Open("nouns.plural"), Text("mice"), Close, Close]));
/// # Ok::<(), kelma::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<'t> {
    /// A branch of this name begins.
    Open(&'t str),
    /// A leaf.
    Text(&'t str),
    /// The innermost open branch ends.
    Close,
}

impl Tree {
    /// The branch of the rule that was parsed.
    pub fn root(&self) -> Subtree<'_> {
        Subtree { tree: self, index: 0 }
    }

    /// The whole tree from left to right, without recursion.
    pub fn walk(&self) -> impl Iterator<Item = Visit<'_>> {
        let (mut next, mut open) = (0, Vec::new());
        std::iter::from_fn(move || {
            if open.pop_if(|end| *end == next).is_some() {
                return Some(Visit::Close);
            }
            let node = self.nodes.get(next)?;
            next += 1;
            Some(match &node.name {
                Some(name) => {
                    open.push(node.end);
                    Visit::Open(name)
                }
                None => Visit::Text(&self.text[node.text.clone()]),
            })
        })
    }

    /// Every branch, each before those within it.
    pub fn branches(&self) -> impl Iterator<Item = Subtree<'_>> {
        (0..self.nodes.len()).map(|index| Subtree { tree: self, index }).filter(|own| own.name().is_some())
    }

    /// The leaves: for a word, its pieces.
    pub fn leaves(&self) -> impl Iterator<Item = &str> {
        self.nodes.iter().filter(|node| node.name.is_none()).map(|node| &self.text[node.text.clone()])
    }
}

impl<'t> Subtree<'t> {
    /// The rule, or the column as `table.column`. A leaf has no name.
    pub fn name(self) -> Option<&'t str> {
        self.tree.nodes[self.index].name.as_deref()
    }

    /// The text that it covers.
    pub fn text(self) -> &'t str {
        &self.tree.text[self.tree.nodes[self.index].text.clone()]
    }

    /// The bytes of the root's text that it covers.
    pub fn range(self) -> Range<usize> {
        self.tree.nodes[self.index].text.clone()
    }

    /// What is directly under it.
    pub fn children(self) -> impl Iterator<Item = Subtree<'t>> {
        let Subtree { tree, index } = self;
        let inside = move |child: &usize| *child < tree.nodes[index].end;
        std::iter::successors(Some(index + 1).filter(inside), move |&child| Some(tree.nodes[child].end).filter(inside))
            .map(move |index| Subtree { tree, index })
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.walk().enumerate().try_for_each(|(index, visit)| match visit {
            Visit::Open(name) if index == 0 => write!(f, "({name}"),
            Visit::Open(name) => write!(f, " ({name}"),
            Visit::Text(text) => write!(f, " {}", quoted(text)),
            Visit::Close => f.write_str(")"),
        })
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Subtree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subtree").field("name", &self.name()).field("text", &self.text()).finish()
    }
}

/// Builds a tree from left to right. Neighbouring texts in one branch become one leaf.
#[derive(Default)]
pub(crate) struct TreeBuilder {
    tree: Tree,
    open: Vec<usize>,
    in_leaf: bool,
}

impl TreeBuilder {
    fn push(&mut self, name: Option<Arc<str>>) {
        let Tree { text, nodes } = &mut self.tree;
        self.in_leaf = name.is_none();
        nodes.push(Flat { name, text: text.len()..text.len(), end: nodes.len() + 1 });
    }

    /// The bytes of text so far.
    pub fn len(&self) -> usize {
        self.tree.text.len()
    }

    /// Whether it still lacks its root.
    pub fn is_new(&self) -> bool {
        self.tree.nodes.is_empty()
    }

    pub fn open(&mut self, name: &Arc<str>) {
        self.open.push(self.tree.nodes.len());
        self.push(Some(name.clone()));
    }

    pub fn text(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        if !self.in_leaf {
            self.push(None);
        }
        self.tree.text.push_str(text);
        if let Some(leaf) = self.tree.nodes.last_mut() {
            leaf.text.end += text.len();
        }
    }

    /// Repeats some bytes of the text so far.
    pub fn echo(&mut self, range: Range<usize>) {
        self.text(&String::from(&self.tree.text[range]));
    }

    pub fn close(&mut self) {
        let Tree { text, nodes } = &mut self.tree;
        if let Some(index) = self.open.pop() {
            (nodes[index].text.end, nodes[index].end) = (text.len(), nodes.len());
        }
        self.in_leaf = false;
    }

    pub fn finish(mut self) -> Tree {
        while !self.open.is_empty() {
            self.close();
        }
        self.tree
    }
}
