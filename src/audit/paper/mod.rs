//! The paper's claims, each tried on instances. A claim that holds here has not been proved.

mod approximations;
mod grouping;
mod hardness;
mod lab;
mod strips;

use std::path::Path;

use serde::Serialize;

use super::AuditError;
use crate::approx::Algorithm;
use crate::reductions::Durations;
use crate::solve::SolveOptions;
use crate::store;
use lab::{Counterexample, Lab, Setback, Trial};

pub struct Claim {
    /// Where the paper makes it, and what it says.
    pub name: &'static str,
    test: fn(&mut Lab) -> Trial,
}

const fn claim(name: &'static str, test: fn(&mut Lab) -> Trial) -> Claim {
    Claim { name, test }
}

/// In the paper's order.
pub const CLAIMS: &[Claim] = &[
    claim("Section 2.1: the uniform greedy reaches the load", strips::uniform_greedy),
    claim("Section 2.2: at uniform load, covering is storage allocation", strips::storage_identity),
    claim("Figure 1: load 4, optimum 3", |lab| strips::figure_1(lab, &["1"])),
    claim("Figure 1 scaled: the gap stays 4/3", |lab| strips::figure_1(lab, &["0.1", "2", "7", "1000000"])),
    claim("Section 2.3: a minimal schedule has at most 2T sensors at a point", strips::minimal_schedules),
    claim("Section 2.3: only points with fewer than 5T sensors matter", strips::sparse_points),
    claim("Theorem 2.1: the dynamic program is exact", strips::dynamic_program),
    claim("Corollary 2.3: truncated durations give a PTAS", strips::ptas),
    claim("Lemma 2.4: grouping at one point", grouping::at_one_point),
    claim("Lemma 2.5: grouping by an interval tree", grouping::by_tree),
    claim("Remark after Lemma 2.5: the bad example", grouping::bad_example),
    claim("Theorem 2.6: Algorithm 1", |lab| approximations::keeps_promise(lab, Algorithm::Grouping)),
    claim("Theorem 2.8: bootstrapping", approximations::bootstrapping),
    claim("Theorem 2.10: O(log log n) for strips", |lab| {
        approximations::keeps_promise(lab, Algorithm::Loglog)
    }),
    claim("Proposition 3.1: an improper cover wastes a variable", hardness::improper_covers),
    claim("Proposition 3.2: a true literal covers its clause", hardness::clause_square),
    claim("Proposition 3.3: a solution's complement is a solution", hardness::complement),
    claim("Lemma 3.4: a satisfiable formula lasts 2", |lab| hardness::formulas(lab, true)),
    claim("Lemma 3.5: an unsatisfiable formula lasts 1", |lab| hardness::formulas(lab, false)),
    claim("Lemma 3.7 as stated: L/ln m covers leave half the load", approximations::sampling_as_stated),
    claim("Lemma 3.7 repaired: a constant times L/ln m covers do", approximations::sampling_repaired),
    claim("Theorem 3.8: O(log(n/L)) for rectangles", |lab| {
        approximations::keeps_promise(lab, Algorithm::Cutting)
    }),
    claim("Theorem 3.9: O(log(Lmax/L)) for squares", |lab| {
        approximations::keeps_promise(lab, Algorithm::Squares)
    }),
    claim("Theorem 4.1: O(log n) by random starts", approximations::random_starts),
    claim("Theorem 4.1: O(log n) derandomized", |lab| {
        approximations::keeps_promise(lab, Algorithm::Derandomized)
    }),
    claim("Section 4: rounding starts up loses nothing", approximations::rounding),
    claim("Section 5: on a strip, max-flow gives the preemptive optimum", strips::max_flow),
    claim("Appendix A: the chain fixes the order in storage", hardness::chain),
    claim("Appendix A: free sizes", |lab| hardness::partitions(lab, Durations::Free)),
    claim("Appendix A: sizes 1 and 2", |lab| hardness::partitions(lab, Durations::Small)),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Holds,
    Refuted,
    Undecided,
}

#[derive(Serialize)]
pub struct Judgement {
    pub name: &'static str,
    pub verdict: Verdict,
    /// What was tried, and what came of it.
    pub evidence: String,
    /// The path of an instance.
    pub counterexample: Option<String>,
}

impl Claim {
    /// Runs the claim's test. A counterexample is saved in `folder`, which is made if need be.
    pub fn judge(&self, options: &SolveOptions, folder: &Path) -> Result<Judgement, AuditError> {
        let mut lab = Lab::new(options);
        let (verdict, evidence, counterexample) = match lab.poll().and_then(|()| (self.test)(&mut lab)) {
            Ok(evidence) => (Verdict::Holds, evidence, None),
            Err(Setback::Undecided(reason)) => (Verdict::Undecided, reason, None),
            Err(Setback::Error(error)) => return Err(error),
            Err(Setback::Refuted(found)) => {
                let path = self.save(&found, folder)?;
                (Verdict::Refuted, found.reason, Some(path))
            }
        };
        Ok(Judgement { name: self.name, verdict, evidence, counterexample })
    }

    fn save(&self, found: &Counterexample, folder: &Path) -> Result<String, AuditError> {
        let words = self.name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let stem = words.take(5).collect::<Vec<_>>().join("-").to_lowercase();
        let path = |suffix: &str| folder.join(format!("{stem}{suffix}.json"));
        store::make_folder(folder)?;
        store::write_whole(&path(""), found.instance.to_json().as_bytes())?;
        if let Some((part, certificate)) = &found.part {
            store::write_whole(&path(".part"), part.to_json().as_bytes())?;
            certificate.save(path(".part.certificate"))?;
        }
        Ok(path("").display().to_string())
    }
}
