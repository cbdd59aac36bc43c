//! The `{{#…}}` directives, which the page on adding an exercise describes.

use super::escape;
use super::programs::Programs;
use anyhow::{Context, Result, bail, ensure};
use rayon::prelude::*;
use serde_json::Value;
use std::path::Path;

pub(super) struct Page<'a> {
    pub root: &'a Path,
    pub programs: &'a Programs,
    /// The way from this page to the top of the site.
    pub to_top: String,
}

/// The lines of `file` within `anchor`, or all of them, without anchors or common indentation.
fn excerpt(file: &Path, anchor: Option<&str>) -> Result<String> {
    let text = std::fs::read_to_string(file)
        .with_context(|| format!("cannot include {}", file.display()))?;
    let mut lines: Vec<&str> = text.lines().collect();
    if let Some(anchor) = anchor {
        let find = |mark: &str| {
            lines.iter().position(|line| line.trim_end().ends_with(&format!("{mark}: {anchor}")))
        };
        let span = find("ANCHOR").zip(find("ANCHOR_END")).filter(|(start, end)| start + 1 < *end);
        let (start, end) =
            span.with_context(|| format!("{} has no anchor `{anchor}`", file.display()))?;
        lines = lines[start + 1..end].to_vec();
    }
    lines.retain(|line| !line.contains("// ANCHOR"));
    let indent = lines
        .iter()
        .filter(|line| !line.trim().is_empty())
        .map(|line| line.len() - line.trim_start().len())
        .min()
        .unwrap_or(0);
    Ok(lines
        .iter()
        .map(|line| line.get(indent..).unwrap_or_default())
        .collect::<Vec<_>>()
        .join("\n"))
}

/// A result to six significant digits, or a list of them.
fn show(value: &Value) -> Result<String> {
    Ok(match value {
        Value::Number(number) => format!("{:.5e}", number.as_f64().unwrap_or_default())
            .parse::<f64>()?
            .to_string()
            .replace('-', "−"),
        Value::String(text) => escape(text),
        Value::Array(items) => items.iter().map(show).collect::<Result<Vec<_>>>()?.join(", "),
        other => bail!("{other} cannot stand in a sentence"),
    })
}

impl Page<'_> {
    /// Replaces every directive in `text`. One written `\{{#…}}` is shown, not obeyed.
    pub fn expand(&self, mut text: &str) -> Result<String> {
        let mut page = String::new();
        while let Some((before, rest)) = text.split_once("{{#") {
            let (directive, after) = rest.split_once("}}").context("a directive is not closed")?;
            page += &match before.strip_suffix('\\') {
                Some(before) => format!("{before}{{{{#{directive}}}}}"),
                None => {
                    before.to_owned()
                        + &self
                            .obey(directive)
                            .with_context(|| format!("at {{{{#{directive}}}}}"))?
                }
            };
            text = after;
        }
        Ok((page + text).replace("src=\"figures/", &format!("src=\"{}figures/", self.to_top)))
    }

    fn obey(&self, directive: &str) -> Result<String> {
        let words = shlex::split(directive).context("a quotation mark is not closed")?;
        let line = directive.split_once(' ').map_or("", |(_, line)| line);
        match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["include", path] => excerpt(&self.root.join(path), None),
            ["include", path, anchor] => excerpt(&self.root.join(path), Some(anchor)),
            ["question", name] => {
                Ok(self.sections(name)?[0].split_once('\n').unwrap_or_default().1.trim().to_owned())
            }
            ["givens", name] => {
                Ok(self.sections(name)?[1].trim_start_matches("Givens").trim().to_owned())
            }
            ["solution", name] => Ok(self.sections(name)?[2..]
                .iter()
                .map(|section| format!("### {section}\n"))
                .collect()),
            ["code", name] => {
                Ok(format!("```rust\n{}\n```", excerpt(self.programs.source(name)?, Some("key"))?))
            }
            ["run", name] => self.how_to_run(name),
            ["try", name, ref flags @ ..] => self
                .programs
                .results(name, flags, "unused")
                .map(|_| format!("`{}`", flags.join(" "))),
            ["value", name, path, ref flags @ ..] => show(
                self.programs
                    .results(name, flags, "unused")?
                    .pointer(&format!("/{path}"))
                    .context("there is no such result")?,
            ),
            ["figure", name, figure] => {
                let sections = self.sections(name)?.join("\n");
                Ok(sections
                    .lines()
                    .find(|line| line.contains(&format!("/{}.svg", escape(figure))))
                    .context("there is no such figure")?
                    .to_owned())
            }
            ["slider", name, figure, label, flag, from, to, step, ref flags @ ..] => self.slider(
                [name, figure, label, flag],
                [from.parse()?, to.parse()?, step.parse()?],
                flags,
            ),
            ["popdyn", ref arguments @ ..] => self.terminal(line, arguments, true),
            ["failing", ref arguments @ ..] => self.terminal(line, arguments, false),
            ["report", folder, ref arguments @ ..] => {
                let report = self.programs.run(
                    "popdyn",
                    &[arguments, &["--markdown", "--out", &format!("figures/{folder}")]].concat(),
                )?;
                let steps = report.split("\n## ").skip(1).map(|section| format!("### {section}\n"));
                Ok(format!(
                    "```sh\npopdyn{}\n```\n\n{}",
                    line.trim_start_matches(folder),
                    steps.collect::<String>()
                ))
            }
            _ => bail!("there is no such directive"),
        }
    }

    /// An example's Markdown, cut at its headings: the question, the givens, then each step.
    fn sections(&self, name: &str) -> Result<Vec<String>> {
        let text = self.programs.run(name, &["--markdown", "--out", &format!("figures/{name}")])?;
        Ok(text.split("\n## ").map(str::to_owned).collect())
    }

    fn how_to_run(&self, name: &str) -> Result<String> {
        let source = self.programs.source(name)?;
        let file = source.strip_prefix(self.root)?.display().to_string().replace('\\', "/");
        let mut text = format!(
            "The whole solution is in `{file}`. To run it:\n\n```sh\ncargo run --example \
             {name}\n```"
        );
        if source.with_file_name("tasks").join(format!("{name}.rs")).exists() {
            text += &format!(
                "\n\nThere is a [practice task]({}manual/practice.md) of the same name.",
                self.to_top
            );
        }
        Ok(text)
    }

    /// A command and what it really prints.
    fn terminal(&self, line: &str, arguments: &[&str], succeeds: bool) -> Result<String> {
        let output = self.programs.command("popdyn")?.args(arguments).output()?;
        let printed = String::from_utf8([output.stdout, output.stderr].concat())?;
        ensure!(
            output.status.success() == succeeds,
            "the command ended with {}:\n{printed}",
            output.status
        );
        Ok(format!("```text\n$ popdyn {line}\n{}\n```", printed.trim_end()))
    }

    /// One frame for each value of `flag`. Without scripts, the middle frame stands as a figure.
    fn slider(
        &self,
        [name, figure, label, flag]: [&str; 4],
        [from, to, step]: [f64; 3],
        flags: &[&str],
    ) -> Result<String> {
        let frame = |index: usize| {
            let (value, folder) =
                (show(&(from + step * index as f64).into())?, format!("figures/{name}/{index}"));
            let results =
                self.programs.results(name, &[&[flag, &value], flags].concat(), &folder)?;
            for entry in std::fs::read_dir(self.programs.work().join(&folder))? {
                let path = entry?.path();
                if !path.ends_with(format!("{figure}.svg")) {
                    std::fs::remove_file(path)?;
                }
            }
            let file = format!("{folder}/{figure}.svg");
            ensure!(
                self.programs.work().join(&file).exists(),
                "there is no figure {figure} at {value}"
            );
            Ok([
                value,
                format!("{}{file}", self.to_top),
                results["conclusion"].as_str().unwrap_or_default().to_owned(),
            ])
        };
        let frames: Vec<[String; 3]> = (0..=((to - from) / step).round() as usize)
            .into_par_iter()
            .map(frame)
            .collect::<Result<_>>()?;
        let (last, middle, label) = (frames.len() - 1, frames.len() / 2, escape(label));
        let [value, image, conclusion] = frames[middle].each_ref().map(|text| escape(text));
        Ok(format!(
            "<figure class=\"slider\" data-frames=\"{}\"><label><span>{label} = \
             <output>{value}</output></span> <input type=\"range\" min=\"0\" max=\"{last}\" \
             value=\"{middle}\" aria-label=\"{label}\" hidden></label><img src=\"{image}\" \
             alt=\"{conclusion}\"><figcaption \
             aria-live=\"polite\">{conclusion}</figcaption></figure>",
            escape(&serde_json::to_string(&frames)?)
        ))
    }
}
