//! A hunt's record and its searches, for a person and as JSON.

use serde::Serialize;

use crate::audit::hunt::{Files, Gap, Method, Record, Search};
use crate::cli::words::counted;
use crate::cli::{Console, Failure};
use crate::trusted::model::Number;

#[derive(Serialize)]
struct Report<'a> {
    ratio: Option<&'a Number>,
    fraction: Option<String>,
    instance: &'a Option<String>,
    certificate: &'a Option<String>,
    preemptive_certificate: &'a Option<String>,
    searches: &'a [Search],
}

/// 7/5, where a number would show as 1.4.
fn fraction(ratio: &Number) -> String {
    ratio.to_big().to_string()
}

pub fn describe(record: &Record, gap: Gap) -> String {
    let ([larger, smaller], [above, below]) = (gap.names(), &record.measures);
    let (ratio, sensors) = (fraction(&record.ratio), counted(record.instance.sensors().len(), "sensor"));
    format!("{larger}/{smaller} = {ratio}: {larger} {above}, {smaller} {below}, {sensors}")
}

pub fn report(
    console: &Console,
    record: Option<&Record>,
    files: &Files,
    searches: &[Search],
) -> Result<(), Failure> {
    let Files { instance, certificate, preemptive_certificate } = files;
    if console.json {
        let ratio = record.map(|record| &record.ratio);
        let fraction = ratio.map(fraction);
        return console.emit(&Report {
            ratio,
            fraction,
            instance,
            certificate,
            preemptive_certificate,
            searches,
        });
    }
    console.headline(
        record.map_or("no record yet".into(), |record| describe(record, searches[0].settings.gap)),
    )?;
    let labelled =
        [("instance", instance), ("certificate", certificate), ("preemptive", preemptive_certificate)];
    let mut rows: Vec<[String; 2]> =
        labelled.into_iter().filter_map(|(label, path)| Some([label.into(), path.clone()?])).collect();
    for Search { settings, shards, present, finished, examined, skipped, closed } in searches {
        if let Some(reason) = settings.why_no_gap() {
            rows.push(["not searched".into(), format!("the ratio is always 1, since {reason}")]);
            continue;
        }
        let mut work =
            format!("{examined} {}", if settings.method == Method::Sweep { "fronts" } else { "instances" });
        work.extend((*skipped > 0).then(|| format!(", {skipped} too hard")));
        work.extend((*shards > 1).then(|| format!(", {present} of {shards} shards")));
        work.extend((settings.method != Method::Local).then_some(if *finished {
            ", finished"
        } else {
            ", unfinished"
        }));
        rows.extend([["searched".into(), settings.to_string()], [String::new(), work]]);
        let reached = |[load, lifetime]: &[u32; 2]| {
            [String::new(), format!("every such strip of load {load} lasts {lifetime}")]
        };
        rows.extend(closed.iter().map(reached));
    }
    console.table(rows)
}
