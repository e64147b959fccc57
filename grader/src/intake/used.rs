//! Finds the files that a student's work is made of, among all that they handed in.

use super::gather::{Gathered, Source};
use super::names;
use crate::results::{Finding, FindingCode, SourceFile};
use crate::source::{Graph, base_name};

/// A package is seldom nested deeper.
const MAX_TRIES: usize = 8;

/// Forgets what lies in a Python virtual environment, whatever its folder is called.
pub fn drop_environments(gathered: &mut Gathered) {
    let marked = gathered.others.iter().filter_map(|path| path.strip_suffix("pyvenv.cfg"));
    let folders =
        marked.flat_map(|root| ["bin/", "Scripts/", "Lib/"].map(|own| root.to_owned() + own));
    let folders: Vec<String> = folders.collect();
    gathered.sources.retain(|source| !folders.iter().any(|folder| source.path.starts_with(folder)));
}

/// The first of the sources with all that it is built with, and the sources that were passed over
/// for no plain reason.
pub fn files<'a>(
    gathered: &'a Gathered,
    findings: &mut Vec<Finding>,
) -> (Vec<SourceFile>, Vec<&'a Source<'a>>) {
    let Gathered { sources, wanted, .. } = gathered;
    let file =
        |source: &Source| SourceFile { name: source.path.clone(), text: source.text.clone() };
    let main = &sources[0];
    let Some(linker) = wanted.linker(main.language).filter(|_| sources.len() > 1) else {
        return (below_common_folder(&[file(main)], |_| true), sources[1..].iter().collect());
    };
    let own = wanted.languages.iter().filter(|(name, _)| name == main.language);
    let extensions = Vec::from_iter(own.flat_map(|(_, extensions)| extensions));
    let (mut candidates, mut passed_over) = (vec![main], Vec::new());
    for source in &sources[1..] {
        let name = base_name(&source.path);
        let provided = wanted.linkages.values().flat_map(|linkage| &linkage.provided);
        if let Some(given) =
            provided.into_iter().find(|given| given.name.eq_ignore_ascii_case(&name))
        {
            if !source.text.split_whitespace().eq(given.text.split_whitespace()) {
                let own = names::base(&source.path);
                let message =
                    format!("{own} differs from the provided file, which was used in its place");
                findings.push(Finding::new(FindingCode::Notice, message));
            }
        } else if extensions.iter().any(|known| name.ends_with(&format!(".{known}"))) {
            candidates.push(source);
        } else {
            passed_over.push(source);
        }
    }
    let ranked: Vec<SourceFile> = candidates.iter().copied().map(file).collect();
    let graph = Graph::new(linker, &ranked);
    let (used, unused): (Vec<usize>, Vec<usize>) =
        (0..ranked.len()).partition(|at| graph.order.contains(at));
    let unexplained = unused.into_iter().filter(|&at| !graph.is_beside_the_work(at));
    passed_over.splice(..0, unexplained.map(|at| candidates[at]));
    let used: Vec<SourceFile> = used.into_iter().map(|at| ranked[at].clone()).collect();
    // An import may name the folder, as that of a package.
    let are_linked = |files: &[SourceFile]| Graph::new(linker, files).order.len() == files.len();
    (below_common_folder(&used, are_linked), passed_over)
}

/// Takes as many of their common folders off the files' names as still `suits`.
fn below_common_folder(
    files: &[SourceFile],
    suits: impl Fn(&[SourceFile]) -> bool,
) -> Vec<SourceFile> {
    let first = &files[0].name;
    let below = |(end, _)| {
        let shortened = |file: &SourceFile| {
            let name = file.name.strip_prefix(&first[..=end])?.into();
            Some(SourceFile { name, text: file.text.clone() })
        };
        files.iter().map(shortened).collect::<Option<Vec<_>>>()
    };
    let mut choices = first.rmatch_indices('/').filter_map(below).take(MAX_TRIES);
    choices.find(|files| suits(files)).unwrap_or_else(|| files.to_vec())
}
