//! Which module of a crate names which, however the path is spelt.
//!
//! Paths are read from the tokens, so those in expressions and macros count too. Each is followed
//! through `use` declarations to the module that defines what it names. Tests are left out.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A module, as its names from the crate's root.
pub type Module = Vec<String>;

#[derive(Default)]
struct Scope {
    /// Every path that the module's code holds, with groups multiplied out.
    paths: Vec<Vec<String>>,
    /// What each name that a `use` brings in stands for.
    bindings: BTreeMap<String, Vec<String>>,
    globs: Vec<Vec<String>>,
    /// The names of its own items.
    items: BTreeSet<String>,
}

#[derive(Default)]
pub struct Crate(BTreeMap<Module, Scope>);

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
}

fn tokens_of(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

impl Crate {
    pub fn add(&mut self, module: &[String], code: &str) {
        self.read(module, &tokens_of(code.parse().unwrap()));
    }

    fn read(&mut self, module: &[String], mut tokens: &[TokenTree]) {
        self.0.entry(module.into()).or_default();
        let ends_item = |token: &TokenTree| match token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            other => is(Some(other), ";"),
        };
        while let [first, rest @ ..] = tokens {
            let scope = self.0.get_mut(module).unwrap();
            tokens = match (first, rest) {
                (TokenTree::Group(group), _) if group.to_string().replace(' ', "") == "[cfg(test)]" => {
                    &rest[rest.iter().position(ends_item).map_or(rest.len(), |end| end + 1)..]
                }
                (TokenTree::Group(group), _) => {
                    self.read(module, &tokens_of(group.stream()));
                    rest
                }
                (_, [TokenTree::Ident(name), TokenTree::Group(body), rest @ ..])
                    if is(Some(first), "mod") =>
                {
                    self.read(&[module, &[name.to_string()]].concat(), &tokens_of(body.stream()));
                    rest
                }
                // `pub(in path)` imports nothing.
                (_, [TokenTree::Group(_), rest @ ..]) if is(Some(first), "pub") => rest,
                _ if is(Some(first), "use") && !is(rest.first(), "<") => {
                    let end = rest.iter().position(|token| is(Some(token), ";")).unwrap();
                    scope.read_use(Vec::new(), &rest[..end]);
                    &rest[end..]
                }
                (TokenTree::Ident(word), _) => scope.read_path(word.to_string(), rest),
                _ => rest,
            };
        }
    }

    /// The module that defines what a path in `module` names. `None` if that is outside the crate.
    fn resolve(&self, module: &[String], path: &[String], depth: usize) -> Option<Module> {
        let mut here = module.to_vec();
        for (k, name) in path.iter().enumerate() {
            let (scope, child) = (&self.0[&here], [&here[..], std::slice::from_ref(name)].concat());
            let through = |start: &[String], skip: usize| {
                (depth < 12).then(|| self.resolve(&here, &[start, &path[k + skip..]].concat(), depth + 1))?
            };
            match name.as_str() {
                "crate" => here.clear(),
                "super" => _ = here.pop(),
                "self" => {}
                // `use solve::solve` binds the name of a module to a function.
                _ if self.0.contains_key(&child)
                    && (k + 1 < path.len() || !scope.bindings.contains_key(name)) =>
                {
                    here = child
                }
                _ if scope.items.contains(name) => break,
                _ if scope.bindings.contains_key(name) => return through(&scope.bindings[name], 1),
                _ => {
                    let own = scope.globs.iter().filter(|glob| glob[0] != *name && depth < 4);
                    return own
                        .clone()
                        .find_map(|glob| through(glob, 0))
                        .or((k > 0 && depth == 0).then_some(here));
                }
            }
        }
        Some(here)
    }

    /// Each pair of a module and another that it names.
    pub fn imports(&self) -> BTreeSet<(Module, Module)> {
        let paths =
            self.0.iter().flat_map(|(module, scope)| scope.paths.iter().map(move |path| (module, path)));
        let pairs = paths.filter_map(|(module, path)| Some((module.clone(), self.resolve(module, path, 0)?)));
        pairs.filter(|(from, to)| from != to).collect()
    }

    /// A circle of imports through each module that lies on one. A folder's parts may use what its
    /// `mod.rs` defines, so those imports are not followed.
    pub fn circles(&self) -> Vec<String> {
        let imports = self.imports();
        let mut circles: Vec<Vec<&Module>> = Vec::new();
        for start in self.0.keys() {
            let (mut trails, mut seen) = (std::collections::VecDeque::from([vec![start]]), BTreeSet::new());
            while let Some(trail) = trails.pop_front().filter(|_| !circles.concat().contains(&start)) {
                let last = trail[trail.len() - 1];
                for (_, to) in imports.iter().filter(|(from, to)| from == last && !from.starts_with(to)) {
                    if to == start {
                        circles.push([&trail[..], &[to]].concat());
                    } else if seen.insert(to) {
                        trails.push_back([&trail[..], &[to]].concat());
                    }
                }
            }
        }
        let spelt = |circle: &Vec<&Module>| circle.iter().map(|module| module.join("/")).collect::<Vec<_>>();
        circles.iter().map(|circle| spelt(circle).join(" -> ")).collect()
    }
}

impl Scope {
    fn read_use(&mut self, mut path: Vec<String>, tokens: &[TokenTree]) {
        let mut alias = None;
        for (k, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    let parts = tokens_of(group.stream());
                    let parts = parts.split(|token| is(Some(token), ",")).filter(|part| !part.is_empty());
                    return parts.for_each(|part| self.read_use(path.clone(), part));
                }
                _ if is(Some(token), "*") => self.globs.push(path.clone()),
                _ if is(Some(token), "as") => {
                    alias = Some(tokens[k + 1].to_string());
                    break;
                }
                TokenTree::Ident(name) if name != "self" || path.is_empty() => path.push(name.to_string()),
                _ => {}
            }
        }
        if !is(tokens.last(), "*") {
            self.bindings.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path.clone());
        }
        self.paths.push(path);
    }

    /// Reads what begins with a word, and returns the tokens after it.
    fn read_path<'a>(&mut self, word: String, mut rest: &'a [TokenTree]) -> &'a [TokenTree] {
        if let (
            "fn" | "struct" | "enum" | "trait" | "type" | "const" | "static",
            Some(TokenTree::Ident(name)),
        ) = (word.as_str(), rest.first())
        {
            self.items.insert(name.to_string());
        }
        let mut path = vec![word];
        while let [first, second, TokenTree::Ident(name), after @ ..] = rest
            && is(Some(first), ":")
            && is(Some(second), ":")
        {
            path.push(name.to_string());
            rest = after;
        }
        self.paths.extend((path.len() > 1).then_some(path));
        rest
    }
}
