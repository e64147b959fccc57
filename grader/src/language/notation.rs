//! Writes types, values and calls as a language does.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::Language;
use super::profile::{Escapes, Joined, Notation};
use crate::value::{Collection, Float, Form, Layout, Signature, Type, Value};

impl Joined {
    /// Fills in `named` first, so that the contents are never searched for placeholders.
    pub(super) fn around(&self, named: &[(&str, &str)], contents: &[String]) -> String {
        let (form, separator) = match self {
            Self::Plain(form) => (form, ", "),
            Self::Separated(form, separator) => (form, separator.as_str()),
        };
        let form = named.iter().fold(form.clone(), |form, (key, text)| form.replace(key, text));
        form.replacen("{}", &contents.join(separator), 1)
    }
}

/// The form for a kind with this many parts: `KIND_of_N` if there is one, or else `KIND`.
fn form<'a>(forms: &'a BTreeMap<String, Joined>, kind: &str, parts: usize) -> Option<&'a Joined> {
    forms.get(&format!("{kind}_of_{parts}")).or_else(|| forms.get(kind))
}

fn is_visible(character: char) -> bool {
    u32::from(character) > 0xffff
        || !character.is_whitespace() && character.escape_debug().len() == 1
}

/// `binary_tree` as `BinaryTree`.
fn capitalised(name: &str) -> String {
    let words = name.split('_').filter(|word| !word.is_empty());
    words.map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

impl Notation {
    pub fn type_name(&self, of: &Type) -> Option<String> {
        let of = of.encoded();
        let mut parts: Vec<String> =
            of.parts().into_iter().map(|part| self.type_name(part)).collect::<Option<_>>()?;
        if self.holds_only_simple_types
            && of.parts().iter().any(|part| !part.parts().is_empty() || **part == Type::Unit)
        {
            return None;
        }
        let (kind, name) = match &of {
            Type::Data(datatype) if datatype.layout != Layout::Union => {
                ("datatype", datatype.name.as_str())
            }
            Type::Abstract(name) => ("abstract", name.as_str()),
            _ => (of.kind(), ""),
        };
        let returns = if kind == "function" { parts.pop()? } else { String::new() };
        let named = [("{name}", name), ("{Name}", &capitalised(name)), ("{returns}", &returns)];
        Some(form(&self.types, kind, parts.len())?.around(&named, &parts))
    }

    pub fn signature(&self, signature: &Signature) -> String {
        let name = |of: &Type| self.type_name(of).unwrap_or_default();
        let typed = signature.args.iter().enumerate().filter(|(_, of)| self.passes(of));
        let args =
            Vec::from_iter(typed.map(|(at, of)| self.labelled(signature, at, "label", name(of))));
        if args.is_empty() && self.is_curried() {
            return name(&signature.returns);
        }
        self.signature
            .around(&[("{name}", &signature.name), ("{returns}", &name(&signature.returns))], &args)
    }

    pub fn call(&self, name: &str, args: &[String]) -> String {
        self.call.around(&[("{name}", name)], args).trim_end().into()
    }

    /// Whether a function is applied to its arguments one by one.
    pub fn is_curried(&self) -> bool {
        !self.call("f", &["x".into()]).contains("f(")
    }

    fn passes(&self, of: &Type) -> bool {
        !self.drops_unit || *of != Type::Unit
    }

    /// The text with the argument's label, in the literal form of this `kind`, if both exist.
    fn labelled(&self, signature: &Signature, at: usize, kind: &str, text: String) -> String {
        match signature
            .labels
            .get(at)
            .filter(|label| !label.is_empty())
            .zip(self.literals.get(kind))
        {
            Some((label, form)) => form.around(&[("{name}", label)], &[text]),
            None => text,
        }
    }

    /// The literals of a call's arguments.
    pub fn arguments(&self, signature: &Signature, args: &[Value]) -> Vec<String> {
        let typed =
            signature.args.iter().zip(args).enumerate().filter(|(_, (of, _))| self.passes(of));
        typed
            .map(|(at, (of, arg))| self.labelled(signature, at, "labelled", self.argument(of, arg)))
            .collect()
    }

    /// A call as another call's argument.
    pub fn nested(&self, call: String) -> String {
        if call.ends_with(')') && !self.call.around(&[("{name}", "")], &[]).ends_with(' ') {
            call
        } else {
            format!("({call})")
        }
    }

    /// Like [`literal`](Self::literal), for a value that is passed in.
    fn argument(&self, of: &Type, value: &Value) -> String {
        let literal = self.literal(of, value);
        match &self.natural {
            Some(form) if *of == Type::Number(Form::Natural) => form.around(&[], &[literal]),
            _ => literal,
        }
    }

    /// An argument for a parameter of the type that the student has `declared`.
    pub(super) fn as_declared(&self, of: &Type, value: &Value, declared: &str) -> String {
        let (kind, inner) = match declared.strip_suffix("[]") {
            Some(item) => ("declared_array", item),
            None => (
                "declared_list",
                declared
                    .split_once('<')
                    .and_then(|(_, rest)| rest.strip_suffix('>'))
                    .unwrap_or_default(),
            ),
        };
        let encoded = of.encoded();
        match (
            &encoded,
            self.literals.get(kind).filter(|_| !inner.is_empty() && !declared.starts_with('I')),
        ) {
            (
                Type::List(item)
                | Type::Collection(Collection::Array | Collection::Immutable, item),
                Some(form),
            ) => {
                let items =
                    value.parts().into_iter().map(|part| self.as_declared(item, part, inner));
                form.around(&[("{type}", declared)], &Vec::from_iter(items))
            }
            (Type::Int | Type::Number(_), _) if declared.ends_with("BigInteger") => {
                self.argument(&Type::Number(Form::Natural), &Value::Text(value.to_string()))
            }
            (Type::Int | Type::Number(_), _) if declared.to_lowercase().ends_with("long") => {
                format!("{value}L")
            }
            (Type::Number(_), _) if declared.ends_with("tring") => self.quoted(&value.to_string()),
            (Type::Number(_), _) => value.to_string(),
            _ => self.argument(of, value),
        }
    }

    /// A value in the shape that a student's code holds it.
    pub fn literal(&self, of: &Type, value: &Value) -> String {
        let encoded = of.encoded();
        let signed = |is_negative: bool, digits: String| match &self.negative {
            _ if !is_negative => digits,
            Some(form) => form.around(&[], &[digits]),
            None => format!("-{digits}"),
        };
        let written = match (&encoded, value) {
            (_, Value::Int(number)) => Some(signed(*number < 0, number.unsigned_abs().to_string())),
            (_, Value::Float(Float(number))) => {
                Some(signed(*number < 0.0, self.float(number.abs())))
            }
            (_, Value::Held(variable)) => Some(Value::variable(*variable)),
            (Type::Number(_), Value::Text(_)) => None,
            (Type::Char, Value::Text(text)) => Some(self.character(text)),
            (_, Value::Text(text)) => Some(self.quoted(text)),
            (_, Value::Bool(truth)) => {
                self.booleans.clone().map(|(no, yes)| if *truth { yes } else { no })
            }
            (Type::Function(args, result), Value::Function(lambda)) => {
                self.function(args, result, &lambda.body)
            }
            (Type::Collection(Collection::Map, _), Value::List(entries)) => {
                let entry = |entry: &Value| {
                    let parts = encoded.parts().into_iter().zip(entry.parts());
                    self.fill(
                        "entry",
                        &Vec::from_iter(parts.map(|(of, part)| self.literal(of, part))),
                    )
                };
                let entries = entries.iter().map(entry).collect::<Option<Vec<String>>>();
                entries.and_then(|entries| self.made(&encoded, entries.len(), &entries))
            }
            _ => {
                let parts = encoded.typed_parts(value).map(|(of, part)| self.literal(of, part));
                self.made(&encoded, value.tag(), &Vec::from_iter(parts))
            }
        };
        written.unwrap_or_else(|| value.to_string())
    }

    /// The value with this [tag](Value::tag), from the literals of its parts.
    pub(super) fn made(&self, of: &Type, tag: usize, parts: &[String]) -> Option<String> {
        let type_name = self.type_name(of).unwrap_or_default();
        let (item, length) = (
            of.item().and_then(|item| self.type_name(item)).unwrap_or_default(),
            parts.len().to_string(),
        );
        let named = [("{type}", &*type_name), ("{item}", &item), ("{length}", &length)];
        let within = |form: Option<&Joined>| Some(form?.around(&named, parts));
        let Type::Data(datatype) = of else {
            return match (of.kind(), form(&self.literals, of.kind(), parts.len())) {
                (_, own @ Some(_)) => within(own),
                ("option", _) if parts.is_empty() => {
                    Some(self.none.as_ref()?.replace("{type}", &type_name))
                }
                ("option", _) => within(self.some.as_ref()),
                ("pair" | "tuple", _) => within(self.pair.as_ref()),
                _ if parts.is_empty() && self.empty_list.is_some() => self.empty_list.clone(),
                _ => within(self.list.as_ref()),
            };
        };
        let constructor = datatype.constructors().get(tag)?;
        let is_enumeration = datatype.constructors().iter().all(|one| one.parts.is_empty());
        let kinds: &[&str] = match datatype.layout {
            Layout::Union => return parts.first().cloned(),
            Layout::Record => &["record"],
            _ if is_enumeration => &["enumerated", "constructor"],
            _ if constructor.fields.is_empty() => &["constructor"],
            _ => &["constructor_with_fields", "constructor"],
        };
        let (kind, form) = kinds
            .iter()
            .find_map(|kind| Some((*kind, form(&self.literals, kind, parts.len())?)))?;
        let field = |(name, part): (&String, &String)| {
            Some(
                self.literals.get("field")?.around(&[("{name}", name)], std::slice::from_ref(part)),
            )
        };
        let fields =
            constructor.fields.iter().zip(parts).map(field).collect::<Option<Vec<String>>>();
        let fields = fields.filter(|fields| kind != "constructor" && !fields.is_empty());
        let named = [
            ("{name}", &*constructor.name),
            ("{Name}", &capitalised(&constructor.name)),
            ("{type}", &type_name),
        ];
        Some(form.around(&named, fields.as_deref().unwrap_or(parts)))
    }

    /// The profile's literal of this kind around the parts, if it has one.
    pub(super) fn fill(&self, kind: &str, parts: &[String]) -> Option<String> {
        Some(form(&self.literals, kind, parts.len())?.around(&[], parts))
    }

    /// `number` is not negative.
    fn float(&self, number: f64) -> String {
        let plain = format!("{number:?}");
        let special = match plain.split_once("e-") {
            Some((digits, power)) => {
                self.fill("negative_power", &[power.into()]).map(|power| format!("{digits}{power}"))
            }
            None if number.is_nan() => self.fill("nan", &[]),
            None => self.fill("infinity", &[]).filter(|_| number.is_infinite()),
        };
        special.unwrap_or(plain)
    }

    fn character(&self, text: &str) -> String {
        let quoted = self.quoted(text);
        match self.fill("char", &[quoted[1..quoted.len() - 1].into()]) {
            Some(written) if written == "'''" => r"'\''".into(),
            written => written.unwrap_or(quoted),
        }
    }

    fn quoted(&self, text: &str) -> String {
        let mut quoted = String::from('"');
        for character in text.chars() {
            let mut bytes = [0; 4];
            let mut bytes = character.encode_utf8(&mut bytes).bytes();
            // Writing to a String cannot fail.
            let _ = match (character, self.escapes) {
                ('"' | '\\', _) => write!(quoted, "\\{character}"),
                ('\n', _) => write!(quoted, "\\n"),
                (' '..='~', _) => write!(quoted, "{character}"),
                (_, Escapes::Decimal) => bytes.try_for_each(|byte| write!(quoted, "\\{byte:03}")),
                (_, Escapes::Octal) => bytes.try_for_each(|byte| write!(quoted, "\\{byte:03o}")),
                // A mark or a space that cannot be seen would make two strings look alike.
                (_, Escapes::Unicode) if is_visible(character) => write!(quoted, "{character}"),
                (_, Escapes::Unicode) => write!(quoted, "\\u{:04x}", u32::from(character)),
            };
        }
        quoted + "\""
    }
}

impl Language {
    pub fn check_supports(&self, signature: &Signature) -> Result<(), String> {
        let reached = Vec::from_iter(signature.types().flat_map(Type::reachable));
        match reached.into_iter().rfind(|of| self.profile.notation.type_name(of).is_none()) {
            Some(of) => Err(format!(
                "{} cannot carry the type `{of}`; change the type, or leave `{}` out of `languages`",
                self.profile.title, self.name
            )),
            None => Ok(()),
        }
    }

    /// An int in the value that is too wide for this language.
    pub fn too_wide(&self, value: &Value) -> Option<i64> {
        super::toolchain::wider_than(self.profile.int_bits?, value)
    }
}
