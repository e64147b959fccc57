//! Puts stand-ins in place of a student's functions. A stand-in asks the grader for each answer, so
//! it needs no solution in the student's language.

use super::builder::Builder;
use super::record::BuildRecord;
use crate::assignment::Functions;
use crate::harness::program::StandIn;
use crate::harness::session::Answerer;
use crate::harness::wire;
use crate::source::{Insertion, edit};
use crate::support::error::Result;
use crate::value::Expected;

/// The source with a stand-in for each of the `targets` that the language can have one for.
pub fn insert(
    builder: &Builder<'_>,
    record: &BuildRecord,
    source: &str,
    targets: &[usize],
) -> Result<String> {
    let language = builder.executor.language;
    let outline = language.outline(source);
    let members = Vec::from_iter(
        language.profile.members.iter().flat_map(|rules| outline.statements(rules.by)),
    );
    let (mut removed, mut inserted) = (Vec::new(), Vec::new());
    for &target in targets {
        let signature = &builder.functions.list[target].signature;
        let name = &signature.name;
        let member =
            members.iter().rfind(|one| one.name == Some(name)).map(|one| (one.bytes.clone(), true));
        let declaration = outline
            .definition(name)
            .map(|at| (outline.bytes(at), outline.declarations[at].names.len() == 1));
        let Some((bytes, is_alone)) = member.or(declaration) else { continue };
        let reshaped = signature.reshaped().filter(|_| record.fallbacks.reshaped.contains(name));
        let earlier = language.words(&source[..bytes.start]);
        let exceptions = builder
            .functions
            .exceptions
            .iter()
            .enumerate()
            .filter(|(_, one)| earlier.contains(&*one.name));
        let Some(text) = language.stand_in(
            target,
            reshaped.as_ref().unwrap_or(signature),
            &Vec::from_iter(exceptions),
        )?
        else {
            continue;
        };
        // One of several joined definitions stays, and is hidden from the code after them.
        inserted.push(Insertion { offset: if is_alone { bytes.start } else { bytes.end }, text });
        removed.extend(is_alone.then_some(bytes));
    }
    Ok(edit(source, &removed, &inserted))
}

pub fn answerer<'a>(functions: &'a Functions, stand_in: &'a dyn StandIn) -> Answerer<'a> {
    Box::new(move |line| {
        let types_of = |target| {
            stand_in.targets().contains(&target).then(|| &functions.list[target].signature.args[..])
        };
        let Some((target, args)) = wire::decode_question(line, types_of) else { return Ok(None) };
        Ok(Some(match stand_in.answer(target, &args)? {
            Some(Expected::Returns(value)) => format!("ok{}\n", wire::encode(&[value])),
            Some(Expected::Raises(name)) => {
                format!(
                    "raise {}\n",
                    functions.exceptions.iter().take_while(|one| one.name != name).count()
                )
            }
            None => format!("raise {}\n", functions.exceptions.len()),
        }))
    })
}
