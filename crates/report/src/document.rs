use crate::{Data, Figure, Table};

#[derive(Debug, Clone)]
pub(crate) enum Block {
    Step(String),
    Prose(String),
    Formula(String),
    Table(Table),
    Erratum(String),
    Warning(String),
    Figure(Figure),
}

/// A worked solution, built from top to bottom.
#[derive(Debug, Clone, Default)]
pub struct Report {
    pub(crate) title: String,
    pub(crate) question: String,
    pub(crate) givens: Option<Table>,
    pub(crate) blocks: Vec<Block>,
    pub(crate) conclusion: Vec<String>,
    pub(crate) results: Vec<(String, Data)>,
}

impl Report {
    /// An empty report on `question`.
    pub fn new(title: impl Into<String>, question: impl Into<String>) -> Self {
        Self { title: title.into(), question: question.into(), ..Self::default() }
    }

    /// Begins the next numbered step.
    pub fn step(&mut self, title: impl Into<String>) {
        self.blocks.push(Block::Step(title.into()));
    }

    /// Adds a paragraph.
    pub fn say(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Prose(text.into()));
    }

    /// Adds a line of working, set apart.
    pub fn formula(&mut self, text: impl Into<String>) {
        match self.blocks.last_mut() {
            Some(Block::Formula(lines)) => *lines += &format!("\n{}", text.into()),
            _ => self.blocks.push(Block::Formula(text.into())),
        }
    }

    /// Adds a table.
    pub fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    /// Points out a mistake in a course text.
    pub fn erratum(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Erratum(text.into()));
    }

    /// Warns of something that may make the results misleading.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Warning(text.into()));
    }

    /// Adds a figure. The first plot is also sketched in the terminal.
    pub fn figure(&mut self, figure: Figure) {
        self.blocks.push(Block::Figure(figure));
    }

    /// Adds a sentence to the closing statement of what the answer means.
    pub fn conclude(&mut self, text: impl Into<String>) {
        self.conclusion.push(text.into());
    }

    /// Keeps a result for `--json`, under a key that later releases must keep.
    pub fn record(&mut self, key: &str, value: impl Into<Data>) {
        self.results.push((key.to_owned(), value.into()));
    }

    pub(crate) fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.blocks
            .iter()
            .filter_map(|block| if let Block::Figure(figure) = block { Some(figure) } else { None })
    }
}
