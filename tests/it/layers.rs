//! The rules of docs/architecture.md, checked on the source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A layer may use only those before it.
const LOWER: &[&str] =
    &["monitor", "memory", "text", "vector", "graph", "formats", "solve", "query", "map", "mine", "scene"];
const UPPER: &[&str] = &["workspace", "ui", "views", "app", "cli"];

/// Such as `["views", "near", "ui"]`.
type Module = Vec<String>;

/// Each module's code, without comments and tests.
struct Sources(BTreeMap<Module, String>);

impl Sources {
    fn read() -> Self {
        let mut sources = Self(BTreeMap::new());
        sources.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs"), Vec::new());
        assert!(sources.0.len() > 150);
        sources
    }

    fn add(&mut self, file: &Path, module: Module) {
        let text = std::fs::read_to_string(file).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        let lines: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        for (place, line) in lines.iter().enumerate() {
            let Some((_, name)) = line.strip_suffix(';').and_then(|line| line.split_once("mod ")) else { continue };
            if place == 0 || lines[place - 1] != "#[cfg(test)]" {
                let folder = if file.ends_with("mod.rs") || module.is_empty() {
                    file.with_file_name("")
                } else {
                    file.with_extension("")
                };
                let places = [folder.join(name).join("mod.rs"), folder.join(name).with_extension("rs")];
                self.add(places.iter().find(|path| path.exists()).unwrap(), [&module[..], &[name.into()]].concat());
            }
        }
        self.0.insert(module, lines.join("\n").replace("pub(in crate::", "pub("));
    }

    /// The modules that define what this one names. Re-exports are followed to their origin.
    fn used_by(&self, module: &Module) -> BTreeSet<Module> {
        let statements = self.0[module].split_inclusive(';').filter(|statement| !is_reexport(statement));
        let used = statements.flat_map(paths_in).filter_map(|path| self.resolve(module, &path));
        used.filter(|used| used != module).collect()
    }

    /// `None` for a path that leads out of the crate.
    fn resolve(&self, from: &Module, path: &str) -> Option<Module> {
        let mut module = from.clone();
        for (place, name) in path.split("::").enumerate() {
            match name {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.contains_key(&[&module[..], &[name.into()]].concat()) => module.push(name.into()),
                _ if place == 0 => return None,
                _ => {
                    let imports = self.0[&module].split_inclusive(';').filter(|statement| statement.contains("use "));
                    let import = imports.flat_map(paths_in).find(|path| path.ends_with(&format!("::{name}")));
                    let import = import.filter(|import| name != "self" && (&module, import.as_str()) != (from, path));
                    return import.map_or(Some(module.clone()), |import| self.resolve(&module, &import));
                }
            }
        }
        Some(module)
    }

    fn holding(&self, words: &[&str]) -> Vec<String> {
        let holding = self.0.iter().filter(|(_, code)| words.iter().any(|word| code.contains(word)));
        holding.map(|(module, _)| module.join("::")).collect()
    }

    /// Links between the parts of each folder that lie on a circle. In the lower layers a folder's `mod.rs` may hold the
    /// types that its parts share, so it does not count as a part there.
    fn circles(&self) -> Vec<String> {
        let mut links = BTreeSet::new();
        for (user, used) in self.0.keys().flat_map(|user| self.used_by(user).into_iter().map(move |used| (user, used)))
        {
            let depth = user.iter().zip(&used).take_while(|(one, other)| one == other).count();
            let part = |module: &Module| module[..module.len().min(depth + 1)].join("::");
            if depth < user.len().min(used.len()) || (depth > 0 && UPPER.contains(&&*user[0])) {
                links.insert((part(user), part(&used)));
            }
        }
        loop {
            let known = links.clone();
            links.retain(|(from, to)| {
                known.iter().any(|link| link.0 == *to) && known.iter().any(|link| link.1 == *from)
            });
            if links == known {
                return links.iter().map(|(from, to)| format!("{from} uses {to}")).collect();
            }
        }
    }
}

fn is_reexport(statement: &str) -> bool {
    statement.lines().any(|line| line.starts_with("pub") && line.split(' ').nth(1) == Some("use"))
}

/// Every path in a piece of code, with `a::{b, c}` spelt out as `a::b` and `a::c`.
fn paths_in(code: &str) -> Vec<String> {
    let (mut prefixes, mut paths) = (vec![String::new()], Vec::new());
    let is_break = |letter: char| !letter.is_alphanumeric() && !"_:".contains(letter);
    for piece in code.split_inclusive(is_break) {
        let word = piece.trim_end_matches(is_break);
        let path = format!("{}{word}", prefixes[prefixes.len() - 1]);
        if piece.ends_with("::{") {
            prefixes.push(path);
        } else if !word.is_empty() && path.contains("::") {
            paths.push(path);
        }
        if piece.ends_with('}') && prefixes.len() > 1 {
            prefixes.pop();
        }
    }
    paths
}

#[test]
fn a_layer_uses_only_those_below_it() {
    let (sources, layers) = (Sources::read(), [LOWER, UPPER].concat());
    let height = |module: &Module| layers.iter().position(|layer| *layer == module[0]).expect("a layer is missing");
    for user in sources.0.keys().filter(|module| !module.is_empty()) {
        for used in sources.used_by(user) {
            let is_allowed = height(&used) <= height(user) && !(user[0] == "cli" && used[0] == "app");
            assert!(is_allowed, "{user:?} uses {used:?}");
        }
    }
}

#[test]
fn there_is_no_import_circle() {
    assert_eq!(Sources::read().circles(), [""; 0]);
}

#[test]
fn a_circle_behind_a_reexport_is_found() {
    let files = [
        ("ui", "pub(crate) use one::One;"),
        ("ui one", "use crate::ui::{two::{self, Two}};"),
        ("ui two", "fn two() -> super::One {}"),
        ("ui three", "use super::One;"),
    ];
    let sources = Sources(files.map(|(name, code)| (name.split(' ').map(String::from).collect(), code.into())).into());
    assert_eq!(sources.circles(), ["ui::one uses ui::two", "ui::two uses ui::one"]);
}

/// That includes all that the commands call.
#[test]
fn only_the_window_draws_with_egui() {
    let sources = Sources::read();
    let is_window = |module: &Module| match &module.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["views", _, "chart" | "compare" | "compute" | "explain" | "export" | "trends", ..] => false,
        ["views", _] => false,
        [layer, ..] => ["ui", "views", "app"].contains(layer),
        [] => true,
    };
    for (module, code) in sources.0.iter().filter(|(module, _)| !is_window(module)) {
        assert!(!code.contains("egui") && !code.contains("eframe"), "{module:?}");
        assert_eq!(sources.used_by(module).into_iter().find(is_window), None, "{module:?}");
    }
}

#[test]
fn some_things_have_one_home() {
    let sources = Sources::read();
    assert_eq!(sources.holding(&["FontId::", ".size(1", ".size(2", ".size(3"]), ["ui::design"]);
    assert_eq!(
        sources.holding(&["fs::write", "File::create"]),
        ["formats::write::atomic", "workspace::store::recovery"]
    );
    assert_eq!(sources.holding(&["work.save("]), ["cli::work", "workspace::store", "workspace::store::recovery"]);
}
