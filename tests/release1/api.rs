//! Every public item of release 1, used as a program could use it. The test is that this compiles.
#![allow(dead_code, reason = "nothing here needs to run")]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use sensorcover::approx::{Algorithm, ApproxError, ApproxOptions, Approximation, approximate};
use sensorcover::audit::{AuditError, GadgetAudit, gadget};
use sensorcover::crosscheck::assert_ratio;
use sensorcover::exchange::{ExchangeError, Model, ModelFormat};
use sensorcover::formats::{Decimal, Format, ReadOptions, Reading, read, schedule_csv};
use sensorcover::generate::{Family, Recipe};
use sensorcover::plot::Picture;
use sensorcover::reductions::{Durations, Nae3Sat, ThreePartition};
use sensorcover::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Each function takes these arguments and returns this. `N` is anything that makes a number.
macro_rules! functions {
    ($($($name:ident)::+ ($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        const _: () = {
            #[allow(clippy::extra_unused_type_parameters)]
            fn call<N: Into<Number>>($($argument: $type),*) {
                let _: $result = $($name)::+($($argument),*);
            }
        };
    )*};
}

macro_rules! traits {
    ($($type:ty: $($bound:path),*;)*) => {$(
        const _: () = {
            fn implements() where $($type: $bound),* {}
        };
    )*};
}

/// Each struct or variant has these fields. One without `..` has no others, and can be built.
macro_rules! fields {
    ($($type:ident $(::$variant:ident)? { $($field:tt: $of:ty),* } $($rest:ident)?;)*) => {$(
        fields!(@one $type, [$type $(::$variant)?], $($rest)? { $($field: $of),* });
    )*};
    (@one $type:ident, $path:tt, and_more { $($field:tt: $of:ty),* }) => {
        $(const _: fn(&$type) -> Option<&$of> = fields!(@read $path, $field);)*
    };
    (@read [$($path:tt)*], $field:tt) => {
        |value| match Some(value) {
            Some($($path)* { $field: field, .. }) => Some(field),
            _ => None,
        }
    };
    (@one $type:ident, [$($path:tt)*], { $($field:tt: $of:ty),* }) => {
        const _: fn() -> $type = || $($path)* { $($field: some::<$of>()),* };
    };
}

macro_rules! variants {
    ($($type:ident: $($variant:ident),*;)*) => {$(
        const _: &[$type] = &[$($type::$variant),*];
    )*};
}

fn some<T>() -> T {
    unreachable!("only its type is used")
}

trait Plain: Send + Sync + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + UnwindSafe + RefUnwindSafe> Plain for T {}

trait Value: Clone + Debug + Eq {}
impl<T: Clone + Debug + Eq> Value for T {}

functions! {
    Algorithm::name(this: Algorithm) -> &'static str;
    Algorithm::applies_to(this: Algorithm, instance: &Instance) -> bool;
    ApproxOptions::new() -> ApproxOptions;
    ApproxOptions::epsilon(this: ApproxOptions, epsilon: impl Into<Number>) -> ApproxOptions;
    ApproxOptions::seed(this: ApproxOptions, seed: u64) -> ApproxOptions;
    ApproxOptions::stop(this: ApproxOptions, stop: Stop) -> ApproxOptions;
    approximate(instance: &Instance, algorithm: Algorithm, options: &ApproxOptions) -> Result<Approximation,
        ApproxError>;
    Recipe::new(family: Family) -> Recipe;
    Recipe::sensors(this: Recipe, sensors: u32) -> Recipe;
    Recipe::depth(this: Recipe, depth: u32) -> Recipe;
    Recipe::places(this: Recipe, places: u32) -> Recipe;
    Recipe::load(this: Recipe, load: u32) -> Recipe;
    Recipe::size(this: Recipe, size: u32) -> Recipe;
    Recipe::durations(this: Recipe, shortest: u32, longest: u32) -> Recipe;
    Recipe::seed(this: Recipe, seed: u64) -> Recipe;
    Recipe::build(this: &Recipe) -> Result<Instance, InputError>;
    Nae3Sat::from_dimacs(text: &str) -> Result<Nae3Sat, InputError>;
    Nae3Sat::to_dimacs(this: &Nae3Sat) -> String;
    Nae3Sat::new(variables: usize, clauses: Vec<Vec<i32>>) -> Result<Nae3Sat, InputError>;
    Nae3Sat::variables(this: &Nae3Sat) -> usize;
    Nae3Sat::clauses(this: &Nae3Sat) -> &[Vec<i32>];
    Nae3Sat::is_solved_by(this: &Nae3Sat, assignment: &[bool]) -> bool;
    Nae3Sat::reduce(this: &Nae3Sat) -> Instance;
    Nae3Sat::schedule(this: &Nae3Sat, assignment: &[bool]) -> Option<Schedule>;
    Nae3Sat::assignment(this: &Nae3Sat, schedule: &Schedule) -> Option<Vec<bool>>;
    ThreePartition::new(parts: usize, sizes: Vec<u32>) -> Result<ThreePartition, InputError>;
    ThreePartition::from_json(text: &str) -> Result<ThreePartition, InputError>;
    ThreePartition::to_json(this: &ThreePartition) -> String;
    ThreePartition::parts(this: &ThreePartition) -> usize;
    ThreePartition::sizes(this: &ThreePartition) -> &[u32];
    ThreePartition::is_solved_by(this: &ThreePartition, partition: &[usize]) -> bool;
    ThreePartition::reduce(this: &ThreePartition, durations: Durations) -> Instance;
    ThreePartition::schedule(this: &ThreePartition, durations: Durations,
        partition: &[usize]) -> Option<Schedule>;
    ThreePartition::partition(this: &ThreePartition, schedule: &Schedule) -> Option<Vec<usize>>;
    Model::import(this: &Model, answer: &[u8]) -> Result<Certificate, ExchangeError>;
    Model::import_file(this: &Model, path: impl AsRef<Path>) -> Result<Certificate, ExchangeError>;
    Model::new(instance: &Instance, lifetime: &Number) -> Result<Model, ExchangeError>;
    Model::encode(this: &Model, format: ModelFormat) -> Result<String, ExchangeError>;
    Format::name(this: Format) -> &'static str;
    ReadOptions::new() -> ReadOptions;
    ReadOptions::format(this: ReadOptions, format: Format) -> ReadOptions;
    ReadOptions::encoding(this: ReadOptions, label: impl Into<String>) -> ReadOptions;
    ReadOptions::radius(this: ReadOptions, radius: impl Into<Number>) -> ReadOptions;
    ReadOptions::duration(this: ReadOptions, duration: impl Into<Number>) -> ReadOptions;
    ReadOptions::region(this: ReadOptions, region: Region) -> ReadOptions;
    ReadOptions::targets(this: ReadOptions, path: impl Into<PathBuf>) -> ReadOptions;
    ReadOptions::column(this: ReadOptions, role: impl Into<String>, column: impl Into<String>) -> ReadOptions;
    ReadOptions::decimal(this: ReadOptions, mark: Decimal) -> ReadOptions;
    ReadOptions::list_separator(this: ReadOptions, separator: char) -> ReadOptions;
    ReadOptions::parse_schedule(this: &ReadOptions, contents: impl Into<Vec<u8>>,
        instance: &Instance) -> Result<Plan, InputError>;
    ReadOptions::read(this: &ReadOptions, path: impl AsRef<Path>) -> Result<Reading, InputError>;
    ReadOptions::parse(this: &ReadOptions, contents: impl Into<Vec<u8>>) -> Result<Reading, InputError>;
    schedule_csv(instance: &Instance, plan: &Plan) -> String;
    read(path: impl AsRef<Path>) -> Result<Reading, InputError>;
    Picture::new(instance: &Instance) -> Picture<'_>;
    Picture::plan(this: Picture<'_>, plan: &Plan) -> Picture<'_>;
    Picture::certificate(this: Picture<'_>, certificate: &Certificate) -> Picture<'_>;
    Picture::lifetime(this: Picture<'_>, lifetime: impl Into<Number>) -> Picture<'_>;
    Picture::to_svg(this: &Picture<'_>) -> Result<String, Rejection>;
    GadgetAudit::holds(this: &GadgetAudit) -> Option<bool>;
    GadgetAudit::completion(this: &GadgetAudit, tuple: &[Number]) -> Option<&Certificate>;
    GadgetAudit::certificate(this: &GadgetAudit) -> Option<&Certificate>;
    gadget(instance: &Instance, options: &SolveOptions) -> Result<GadgetAudit, AuditError>;
    assert_ratio(instance: &Instance, schedule: &Schedule, ratio: impl Into<Number>) -> ();
    Verdict::is_optimal(this: &Verdict) -> bool;
    evaluate(instance: &Instance, schedule: &Schedule) -> Result<Gap, Rejection>;
    evaluate_plan(instance: &Instance, plan: &Plan) -> Result<Gap, Rejection>;
    load(instance: &Instance) -> Result<Number, Rejection>;
    verify(instance: &Instance, certificate: &Certificate) -> Result<Verdict, Rejection>;
    Certificate::lower(this: &Certificate) -> &Number;
    Certificate::upper(this: &Certificate) -> &Number;
    Certificate::plan(this: &Certificate) -> &Plan;
    Certificate::is_preemptive(this: &Certificate) -> bool;
    Certificate::proof_kind(this: &Certificate) -> &'static str;
    Certificate::read(path: impl AsRef<Path>) -> Result<Certificate, InputError>;
    Certificate::from_json(text: &str) -> Result<Certificate, InputError>;
    Certificate::possible_tuples(this: &Certificate) -> Option<Vec<Vec<Number>>>;
    Certificate::save(this: &Certificate, path: impl AsRef<Path>) -> Result<(), SaveError>;
    Disk::new(x: N, y: N, radius: N) -> Disk;
    Ellipse::new(x: N, y: N, rx: N, ry: N) -> Ellipse;
    Instance::new(region: Region, sensors: Vec<Sensor>) -> Result<Instance, InputError>;
    Instance::with_lifetime(this: Instance, lifetime: impl Into<Number>) -> Result<Instance, InputError>;
    Instance::with_ports(this: Instance, ids: &[impl AsRef<str>],
        allowed: Option<Vec<Vec<Number>>>) -> Result<Instance, InputError>;
    Instance::kind(this: &Instance) -> Kind;
    Instance::region(this: &Instance) -> &Region;
    Instance::sensors(this: &Instance) -> &[Sensor];
    Instance::position(this: &Instance, id: &str) -> Option<usize>;
    Instance::step(this: &Instance) -> &Number;
    Instance::lifetime(this: &Instance) -> Option<&Number>;
    Instance::ports(this: &Instance) -> &[usize];
    Instance::allowed(this: &Instance) -> Option<&[Vec<Number>]>;
    Instance::from_json(text: &str) -> Result<Instance, InputError>;
    Instance::to_json(this: &Instance) -> String;
    Interval::new(left: impl Into<Number>, right: impl Into<Number>) -> Interval;
    Number::is_zero(this: &Number) -> bool;
    Number::is_negative(this: &Number) -> bool;
    Number::is_positive(this: &Number) -> bool;
    Number::floor(this: &Number) -> Number;
    Number::ceil(this: &Number) -> Number;
    Number::to_integer(this: &Number) -> Option<i128>;
    Number::to_f64(this: &Number) -> f64;
    Phase::new(sensors: impl IntoIterator<Item = impl AsRef<str>>, length: impl Into<Number>) -> Phase;
    Phase::length(this: &Phase) -> &Number;
    Plan::from_json(text: &str) -> Result<Plan, InputError>;
    Plan::is_preemptive(this: &Plan) -> bool;
    Polygon::new(vertices: impl IntoIterator<Item = [N; 2]>) -> Polygon;
    Polygon::with_hole(this: Polygon, vertices: impl IntoIterator<Item = [N; 2]>) -> Polygon;
    Polygon::outline(this: &Polygon) -> &[[Number; 2]];
    Polygon::holes(this: &Polygon) -> &[Vec<[Number; 2]>];
    Rect::new(x0: N, y0: N, x1: N, y1: N) -> Rect;
    Schedule::starts(this: &Schedule) -> &[Start];
    Sensor::new(id: impl AsRef<str>, shape: Shape, duration: impl Into<Number>) -> Sensor;
    Sensor::id(this: &Sensor) -> &str;
    Sensor::shape(this: &Sensor) -> &Shape;
    Sensor::duration(this: &Sensor) -> &Number;
    Start::id(this: &Start) -> &str;
    Start::start(this: &Start) -> &Number;
    Solution::is_optimal(this: &Solution) -> bool;
    Solution::lower(this: &Solution) -> &Number;
    Solution::upper(this: &Solution) -> &Number;
    Solution::load(this: &Solution) -> Option<&Number>;
    Solution::lightest_point(this: &Solution) -> Option<&Point>;
    Solution::schedule(this: &Solution) -> Option<&Schedule>;
    Solution::certificate(this: &Solution) -> &Certificate;
    Solution::warnings(this: &Solution) -> &[String];
    SolveOptions::new() -> SolveOptions;
    SolveOptions::time_limit(this: SolveOptions, limit: impl Into<Option<Duration>>) -> SolveOptions;
    SolveOptions::engine(this: SolveOptions, engine: Engine) -> SolveOptions;
    SolveOptions::threads(this: SolveOptions, threads: usize) -> SolveOptions;
    SolveOptions::seed(this: SolveOptions, seed: u64) -> SolveOptions;
    SolveOptions::preemptive(this: SolveOptions, preemptive: bool) -> SolveOptions;
    SolveOptions::goal(this: SolveOptions, lifetime: impl Into<Number>) -> SolveOptions;
    SolveOptions::stop(this: SolveOptions, stop: Stop) -> SolveOptions;
    SolveOptions::on_progress(this: SolveOptions, report: impl Fn(&Number,
        &Number) + Send + Sync + 'static) -> SolveOptions;
    solve(instance: &Instance, options: &SolveOptions) -> Result<Solution, SolveError>;
    Stop::new() -> Stop;
    Stop::after_polls(polls: u64) -> Stop;
    Stop::request(this: &Stop) -> ();
    Stop::is_requested(this: &Stop) -> bool;
}

traits! {
    Algorithm: Plain, Copy, Value, Hash, Display;
    ApproxOptions: Plain, Clone, Debug, Default;
    ApproxError: Plain, Value, Error;
    Approximation: Plain, Value;
    Family: Plain, Copy, Value, Hash, Display;
    Recipe: Plain, Clone, Debug;
    Nae3Sat: Plain, Value, Hash;
    Durations: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Hash;
    ThreePartition: Plain, Value, Hash;
    ModelFormat: Plain, Copy, Value, Hash;
    ExchangeError: Plain, Value, Error, From<InputError>, From<Rejection>;
    Model: Plain, Debug;
    Format: Plain, Copy, Value, Hash, Display;
    ReadOptions: Plain, Clone, Debug, Default;
    Decimal: Plain, Copy, Value, Hash;
    Reading: Plain, Clone, Debug;
    Picture<'static>: Plain, Clone, Debug;
    GadgetAudit: Plain, Clone, Debug;
    AuditError: Send, Sync, Debug, Error, From<InputError>, From<SolveError>, From<SaveError>,
        From<Rejection>;
    GadgetFault: Plain, Value, Error;
    Gap: Plain, Value, Serialize;
    LratFault: Plain, Copy, Value, Error;
    Rejection: Plain, From<GadgetFault>, Value, Error, From<io::Error>, From<WeightsFault>;
    TreeFault: Plain, Copy, Value, Error;
    Verdict: Plain, Value;
    WeightsFault: Plain, Value, Error;
    Certificate: Plain, Clone, Debug;
    Disk: Plain, Value, Hash;
    Ellipse: Plain, Value, Hash;
    InputError: Plain, Value, Error;
    Instance: Plain, Value;
    Interval: Plain, Value, Hash;
    Kind: Plain, Copy, Value, Hash, Serialize, DeserializeOwned, Display;
    Number: Plain, Serialize, DeserializeOwned, Clone, PartialEq, Eq, Hash, Default, Ord, PartialOrd,
        From<i32>, From<i64>, From<i128>, From<u32>, From<u64>, From<usize>, Add, Add<&'static Number>, Sub,
        Sub<&'static Number>, Mul, Mul<&'static Number>, Div, Div<&'static Number>, Neg, AddAssign<&'static Number>, SubAssign<&'static Number>,
        Sum, FromStr, Display, Debug;
    NumberError: Plain, Value, Error;
    Phase: Plain, Value, Serialize;
    Plan: Plain, Value, Serialize;
    Point: Plain, Serialize, Value, Hash, Display;
    Polygon: Plain, Value, Hash;
    Rect: Plain, Value, Hash;
    Region: Plain, Value;
    Schedule: Plain, Clone, Debug, Default, PartialEq, Eq, Serialize;
    Sensor: Plain, Value;
    Shape: Plain, Value, Hash;
    Start: Plain, Value, Serialize;
    Engine: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display;
    Solution: Plain, Clone, Debug;
    SolveError: Plain, Value, Error, From<Rejection>;
    SolveOptions: Send, Sync, Clone, Default, Debug;
    Stop: Plain, Clone, Debug, Default;
    SaveError: Send, Sync, Debug, Error;
    Number: Sum<&'static Number>;
    &'static Number: Neg, Add<Number>, Add<&'static Number>, Sub<Number>, Sub<&'static Number>, Mul<Number>,
        Mul<&'static Number>, Div<Number>, Div<&'static Number>;
    Schedule: FromIterator<(&'static str, i32)>, FromIterator<(String, Number)>;
}

fields! {
    ApproxError::Unsuitable { algorithm: Algorithm, reason: String, instead: Algorithm } and_more;
    ApproxError::Epsilon { 0: Number };
    ApproxError::TooLarge { 0: String };
    ApproxError::Refused { 0: Rejection };
    Approximation { lifetime: Number, load: Number, guarantee: Number, epsilon: Option<Number>,
        schedule: Schedule } and_more;
    ExchangeError::TooLarge { 0: String };
    ExchangeError::Unusable { 0: InputError };
    ExchangeError::Rejected { 0: Rejection };
    Reading { instance: Instance, format: Format, notes: Vec<String> } and_more;
    AuditError::Input { 0: InputError };
    AuditError::Solve { 0: SolveError };
    AuditError::Save { 0: SaveError };
    AuditError::Search { 0: String };
    GadgetFault::UnfitPort { 0: String };
    GadgetFault::UnusedPort { 0: String };
    GadgetFault::IllegalStart { port: String, start: Number };
    Gap { point: Point, time: Number } and_more;
    LratFault::MissingClause { 0: i64 };
    LratFault::TakenNumber { 0: i64 };
    LratFault::NotUnit { 0: i64 };
    LratFault::NotCandidate { 0: i64 };
    LratFault::UncheckedCandidate { 0: i64 };
    Rejection::UnknownSensor { 0: String };
    Rejection::RepeatedSensor { 0: String };
    Rejection::NegativeStart { 0: String };
    Rejection::NegativeLength { 0: usize };
    Rejection::Overdrawn { 0: String };
    Rejection::EndsEarly { gap: Gap, claimed: Number };
    Rejection::OutsideRegion { 0: Point };
    Rejection::LoadTooHigh { load: Number, claimed: Number };
    Rejection::NotPreemptive { 0: &'static str };
    Rejection::Lrat { step: u64, fault: LratFault };
    Rejection::Tree { node: u64, fault: TreeFault };
    Rejection::Weights { 0: WeightsFault };
    Rejection::Gadget { 0: GadgetFault };
    Rejection::Unreadable { 0: String };
    Rejection::BeyondLimit { 0: String };
    Verdict { lower: Number, upper: Number, preemptive: bool } and_more;
    WeightsFault::NegativeWeight { 0: String };
    WeightsFault::Unavailable { 0: u64 };
    WeightsFault::NotUncovered { 0: u64 };
    WeightsFault::NegativePrice { 0: u64 };
    WeightsFault::NotDead { 0: u64 };
    Disk { x: Number, y: Number, radius: Number };
    Ellipse { x: Number, y: Number, rx: Number, ry: Number };
    InputError { file: Option<String>, place: Option<String>, cause: String } and_more;
    Interval { left: Number, right: Number };
    NumberError::Malformed { 0: String };
    Plan::Starts { 0: Schedule };
    Plan::Phases { 0: Vec<Phase> };
    Point::Line { 0: Number };
    Point::Plane { 0: Number, 1: Number };
    Point::Element { 0: String };
    Rect { x0: Number, y0: Number, x1: Number, y1: Number };
    Region::Interval { 0: Interval };
    Region::Rect { 0: Rect };
    Region::Polygon { 0: Polygon };
    Region::Targets { 0: Vec<[Number; 2]> };
    Region::Universe { 0: Vec<String> };
    Shape::Interval { 0: Interval };
    Shape::Rect { 0: Rect };
    Shape::Disk { 0: Disk };
    Shape::Ellipse { 0: Ellipse };
    Shape::Polygon { 0: Polygon };
    Shape::Elements { 0: Vec<u32> };
    SolveError::Unsuitable { engine: Engine, reason: String, instead: Engine } and_more;
    SolveError::TooLarge { 0: String };
    SolveError::Refused { 0: Rejection };
    SaveError { path: PathBuf, cause: io::Error } and_more;
}

variants! {
    Algorithm: Uniform, Dp, Ptas, Grouping, Bootstrap, Loglog, Skyline, Sampling, Cutting, Squares, Random,
        Derandomized, Partition, Constrained;
    ApproxError: Stopped;
    Family: Figure1, Fence, Tight, Snug, Planted, Targets, Boxes, Squares, Disks, Sets, Cycles, Queens,
        Cube, Torus;
    Durations: Free, Small;
    ModelFormat: Dimacs, Opb, Lp, Mps;
    ExchangeError: NoLifetime;
    Format: Json, Csv, GeoJson, Zones, Graph, Hgr, Orlib;
    Decimal: Point, Comma;
    GadgetFault: NoLifetime, NoPorts, OtherLifetime, OtherPorts, RepeatedTuple, SymmetryRule;
    LratFault: Unfinished, NoConflict;
    Rejection: NegativeBound;
    TreeFault: Unfinished, TrailingSteps, UnknownSensor, UnknownPoint, Unavailable, NotDead;
    WeightsFault: WeightlessCover, BatteriesSuffice, NoScale, Unfinished, TrailingSteps;
    Kind: Strip, Plane, Sets;
    NumberError: ZeroDenominator, TooLong, Exponent;
    Engine: Auto, Cadical, Varisat, Ilp, Tree, Dp;
}

const _: (&[Algorithm], &[Format], [Number; 2]) = (Algorithm::ALL, Format::ALL, [Number::ZERO, Number::ONE]);

fn tuples(audit: &GadgetAudit) -> impl Iterator<Item = &[Number]> {
    audit.possible().chain(audit.extra()).chain(audit.missing())
}

fn sensors(phase: &Phase) -> impl ExactSizeIterator<Item = &str> {
    phase.sensors()
}

#[cfg(feature = "proptest")]
mod strategies {
    use proptest::strategy::Strategy;
    use sensorcover::crosscheck::{Instances, instances};

    use super::*;

    functions! {
        instances(kind: Kind) -> Instances;
        Instances::equal_durations(this: Instances) -> Instances;
    }

    traits! {
        Instances: Plain, Clone, Debug, Strategy<Value = Instance>;
    }
}
