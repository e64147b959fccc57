//! Chooses what of a solution can be graded, and finds the types that those functions need.

use std::collections::BTreeMap;

use super::declarations::{self, Body, Declaration, Declared, Part, Shape};
use crate::assignment::pack::yaml_text::{list, scalar};
use crate::language::Language;
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::yaml::Node;
use crate::value::WrittenType;

const BUILT_IN: [&str; 12] = [
    "int", "bool", "string", "char", "float", "unit", "list", "option", "array", "tuple", "set",
    "map",
];

#[derive(Clone)]
pub struct Function {
    /// Its index among the declarations.
    pub(super) declaration: usize,
    pub name: String,
    pub(super) args: Vec<WrittenType>,
    pub(super) returns: WrittenType,
    pub(super) types: Types,
    /// The abstract type that it takes or makes.
    pub subject: Option<String>,
}

/// By name: the key and the entry under `types`, and the declaration if there is one.
pub(super) type Types = BTreeMap<String, (String, Node, Option<usize>)>;

#[derive(Clone)]
pub struct Draft<'a> {
    pub(super) language: &'a Language,
    pub(super) solution: &'a SourceFile,
    pub(super) declarations: Vec<Declaration>,
    pub functions: Vec<Function>,
    /// Each with whether it carries text.
    pub exceptions: BTreeMap<String, bool>,
    /// Each name, with the reason.
    pub left_out: Vec<(String, String)>,
}

impl<'a> Draft<'a> {
    /// `listing` is the compiler's. `wanted` names the functions to take, or is empty for all.
    pub fn new(
        language: &'a Language,
        solution: &'a SourceFile,
        listing: &str,
        wanted: &[String],
    ) -> Result<Self> {
        let known = language
            .profile
            .starter
            .iter()
            .flat_map(|starter| declarations::read(&starter.known_types));
        let known = known.map(|one| Declaration { source: String::new(), ..one });
        let declarations = Vec::from_iter(known.chain(declarations::read(listing)));
        let mut draft = Self {
            language,
            solution,
            declarations: declarations.clone(),
            functions: Vec::new(),
            exceptions: BTreeMap::new(),
            left_out: Vec::new(),
        };
        let is_value = |one: &&Declaration| {
            matches!(one.declared, Declared::Value(_) | Declared::Skipped(_)) && one.name != "it"
        };
        let names =
            Vec::from_iter(declarations.iter().filter(is_value).map(|one| one.name.as_str()));
        if let Some(missing) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
            return Err(Error::usage(
                format!("{} has no function `{missing}`", solution.name),
                format!("it has {}", names.join(", ")),
            ));
        }
        for (at, one) in declarations.iter().enumerate() {
            let is_wanted = is_value(&one) && (wanted.is_empty() || wanted.contains(&one.name));
            let later =
                declarations[at + 1..].iter().filter(is_value).find(|later| later.name == one.name);
            let why = match (&one.declared, later) {
                (Declared::Exception(None), _) => draft.declare(&one.name, false),
                (Declared::Exception(Some(Shape::Named(of, _))), _) if of == "string" => {
                    draft.declare(&one.name, true)
                }
                (Declared::Exception(_), _) => {
                    Some("the exception carries more than text, so no case expects it".into())
                }
                _ if !is_wanted => None,
                (_, Some(later)) => (later.module != one.module)
                    .then(|| "a later function has the same name".into()),
                (Declared::Value(parts), _) => {
                    draft.function(at, parts).map(|function| draft.functions.push(function)).err()
                }
                (Declared::Skipped(why), _) => Some(why.clone()),
                _ => None,
            };
            draft.left_out.extend(why.map(|why| (one.name.clone(), why)));
        }
        Ok(draft)
    }

    fn declare(&mut self, exception: &str, carries_text: bool) -> Option<String> {
        self.exceptions.insert(exception.into(), carries_text);
        None
    }

    pub fn leave_out(&mut self, name: &str, why: String) {
        self.functions.retain(|function| function.name != name);
        self.left_out.push((name.into(), why));
    }

    fn function(&self, at: usize, parts: &[Part]) -> std::result::Result<Function, String> {
        let mut types = Types::new();
        let written = parts.iter().map(|part| self.written(&part.shape, at, &[], &mut types));
        let mut args = written.collect::<std::result::Result<Vec<_>, _>>()?;
        let returns = args.pop().ok_or("it has no type")?;
        let subject = types
            .iter()
            .find(|(_, (_, entry, _))| *entry == scalar("abstract"))
            .map(|(name, _)| name.clone());
        if subject.is_none() && args.is_empty() {
            return Err("it is a value, and not a function".into());
        }
        if subject.is_none() && returns.to_string() == "unit" {
            return Err("it returns nothing, so there is no answer to compare".into());
        }
        Ok(Function {
            declaration: at,
            name: self.declarations[at].name.clone(),
            args,
            returns,
            types,
            subject,
        })
    }

    /// The type as the declaration at `from` means it. Any variable but the `parameters` becomes `int`.
    fn written(
        &self,
        shape: &Shape,
        from: usize,
        parameters: &[String],
        types: &mut Types,
    ) -> std::result::Result<WrittenType, String> {
        let plain = |name: &str| WrittenType::Named(name.into(), Vec::new());
        shape.written(&mut |shape, args| match shape {
            Shape::Named(name, _) if name.starts_with('\'') => {
                Ok(plain(if parameters.contains(name) {
                    name.trim_start_matches('\'')
                } else {
                    "int"
                }))
            }
            Shape::Named(name, _) => {
                let Some(at) = self.find_type(name, from) else {
                    let name = self
                        .language
                        .profile
                        .starter
                        .as_ref()
                        .and_then(|starter| starter.same_as.get(name))
                        .unwrap_or(name);
                    return match BUILT_IN.contains(&name.as_str()) {
                        true => Ok(WrittenType::Named(name.clone(), args)),
                        false => Err(format!("the grader cannot make values of the type `{name}`")),
                    };
                };
                let is_abstract = matches!(
                    self.declarations[at].declared,
                    Declared::Type { body: Body::Abstract, .. }
                );
                Ok(WrittenType::Named(
                    self.define(at, types)?,
                    if is_abstract { Vec::new() } else { args },
                ))
            }
            Shape::Record(fields) => {
                let name = Vec::from_iter(fields.iter().map(|(name, _)| name.as_str())).join("_");
                let fields =
                    fields.iter().map(|(name, _)| name.clone()).zip(args.iter().map(scalar));
                types.insert(
                    name.clone(),
                    (
                        name.clone(),
                        Node::Map(vec![("fields".into(), Node::Map(fields.collect()))]),
                        None,
                    ),
                );
                Ok(plain(&name))
            }
            _ => Err(String::new()),
        })
    }

    /// The nearest declaration of the type: in the same module, or else outside it.
    fn find_type(&self, name: &str, from: usize) -> Option<usize> {
        let path = |one: &Declaration| format!(".{}.{}", one.module, one.name);
        let is_it = |at: &usize| {
            let one = &self.declarations[*at];
            let is_visible =
                name.contains('.') || self.declarations[from].module.starts_with(&one.module);
            matches!(one.declared, Declared::Type { .. })
                && is_visible
                && path(one).ends_with(&format!(".{name}"))
        };
        (0..self.declarations.len())
            .filter(is_it)
            .max_by_key(|&at| self.declarations[at].module.len())
    }

    /// Adds the declared type and those that it holds, and gives its name in the assignment.
    fn define(&self, at: usize, types: &mut Types) -> std::result::Result<String, String> {
        let Declaration { name, module, declared: Declared::Type { parameters, body }, .. } =
            &self.declarations[at]
        else {
            return Err(String::new());
        };
        let name = match name.as_str() {
            "t" if !module.is_empty() => module.rsplit('.').next().unwrap_or(module).to_lowercase(),
            _ => name.replace('\'', "_"),
        };
        let is_taken = BUILT_IN.contains(&name.as_str())
            || ["natural", "decimal", "limbs", "bits"].contains(&name.as_str());
        let name = if is_taken { format!("own_{name}") } else { name };
        if types.contains_key(&name) {
            return Ok(name);
        }
        // An entry stands here while the type's own parts are read, as they may name it.
        types.insert(name.clone(), (String::new(), Node::List(Vec::new()), None));
        let mut written = |shape: &Shape| self.written(shape, at, parameters, types);
        let mut parts = |shape: Option<&Shape>| -> std::result::Result<Node, String> {
            Ok(match shape {
                Some(Shape::Record(fields)) => {
                    let field =
                        |(name, of): &(String, Shape)| Ok((name.clone(), scalar(written(of)?)));
                    Node::Map(fields.iter().map(field).collect::<std::result::Result<_, String>>()?)
                }
                Some(Shape::Tuple(parts)) => list(
                    parts.iter().map(&mut written).collect::<std::result::Result<Vec<_>, _>>()?,
                ),
                one => list(one.map(&mut written).transpose()?),
            })
        };
        let entry = match body {
            Body::Abstract => scalar("abstract"),
            Body::Alias(record @ Shape::Record(_)) => {
                Node::Map(vec![("fields".into(), parts(Some(record))?)])
            }
            Body::Alias(other) => scalar(self.written(other, at, parameters, types)?),
            Body::Variants(all) => {
                let each = all.iter().map(|(name, held)| Ok((name.clone(), parts(held.as_ref())?)));
                Node::Map(vec![(
                    "variants".into(),
                    Node::Map(each.collect::<std::result::Result<_, String>>()?),
                )])
            }
        };
        let parameters = parameters.iter().filter(|_| !matches!(body, Body::Abstract));
        let parameters = parameters
            .map(|one| WrittenType::Named(one.trim_start_matches('\'').into(), Vec::new()));
        types.insert(
            name.clone(),
            (WrittenType::Named(name.clone(), parameters.collect()).to_string(), entry, Some(at)),
        );
        Ok(name)
    }

    /// The types that its functions need, in the solution's order.
    pub(super) fn types(&self) -> Vec<&(String, Node, Option<usize>)> {
        let distinct =
            BTreeMap::from_iter(self.functions.iter().flat_map(|function| &function.types));
        let mut types = Vec::from_iter(distinct.into_values());
        types.sort_by_key(|(.., declaration)| *declaration);
        types
    }
}
