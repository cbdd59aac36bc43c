//! The examples and `popdyn`, built fresh and run for the book.

use crate::{cargo, output};
use anyhow::{Context, Result};
use serde_json::Value;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

pub(super) struct Programs {
    /// Each program's executable and source file.
    paths: BTreeMap<String, [PathBuf; 2]>,
    work: PathBuf,
    printed: Mutex<BTreeMap<String, String>>,
}

impl Programs {
    /// `work` is emptied. Programs run in it, and write their figures under it.
    pub fn new(paths: BTreeMap<String, [PathBuf; 2]>, work: PathBuf) -> Result<Self> {
        if work.exists() {
            std::fs::remove_dir_all(&work)?;
        }
        std::fs::create_dir_all(work.join("figures"))?;
        Ok(Self { paths, work, printed: Mutex::default() })
    }

    pub fn build(root: &Path, work: PathBuf) -> Result<Self> {
        let messages = output(cargo(root).args([
            "build",
            "--examples",
            "--bins",
            "--message-format=json-render-diagnostics",
        ]))?;
        let program = |line: &str| {
            let message: Value = serde_json::from_str(line).ok()?;
            let paths = [message["executable"].as_str()?, message["target"]["src_path"].as_str()?]
                .map(PathBuf::from);
            Some((message["target"]["name"].as_str()?.to_owned(), paths))
        };
        let programs = Self::new(messages.lines().filter_map(program).collect(), work)?;
        super::copy_folder(&root.join("book/src/data"), &programs.work)?;
        Ok(programs)
    }

    pub fn work(&self) -> &Path {
        &self.work
    }

    pub fn examples(&self) -> impl Iterator<Item = &str> {
        self.paths.keys().map(String::as_str).filter(|&name| name != "popdyn")
    }

    fn paths(&self, name: &str) -> Result<&[PathBuf; 2]> {
        self.paths.get(name).with_context(|| format!("there is no example called {name}"))
    }

    pub fn source(&self, name: &str) -> Result<&Path> {
        Ok(&self.paths(name)?[1])
    }

    pub fn command(&self, name: &str) -> Result<Command> {
        let mut command = Command::new(&self.paths(name)?[0]);
        command.current_dir(&self.work);
        Ok(command)
    }

    /// What a program prints; it is run once for each list of arguments.
    pub fn run(&self, name: &str, arguments: &[&str]) -> Result<String> {
        let (key, printed) = (format!("{name} {arguments:?}"), || {
            self.printed.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
        });
        if let Some(text) = printed().get(&key) {
            return Ok(text.clone());
        }
        let text = output(self.command(name)?.args(arguments))?;
        printed().insert(key, text.clone());
        Ok(text)
    }

    /// A program's JSON, with its figures in `folder`.
    pub fn results(&self, name: &str, flags: &[&str], folder: &str) -> Result<Value> {
        Ok(serde_json::from_str(&self.run(name, &[flags, &["--json", "--out", folder]].concat())?)?)
    }
}
