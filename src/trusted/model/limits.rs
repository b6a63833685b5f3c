//! The most that an input may ask for. `docs/limits.md` lists these for users.

/// Bytes in an instance, schedule or certificate file.
pub const FILE_BYTES: u64 = 256 << 20;
/// Bytes in a proof that lies beside its certificate.
pub const PROOF_BYTES: u64 = 64 << 30;
/// Items in one JSON array or object.
pub const JSON_LIST: usize = 4_000_000;
/// Items in all the arrays and objects of a JSON file.
pub const JSON_ITEMS: usize = 25_000_000;
/// Objects in a JSON file.
pub const JSON_OBJECTS: usize = 5_000_000;
/// JSON arrays and objects that are open at once.
pub const JSON_DEPTH: usize = 64;
/// Sensors in an instance.
pub const SENSORS: usize = 4_000_000;
/// Targets or elements in a region.
pub const PLACES: usize = 4_000_000;
/// Sensor-cell pairs that are listed one by one.
pub const INCIDENCES: usize = 100_000_000;
/// Columns in a table.
#[cfg(feature = "solvers")]
pub const COLUMNS: usize = 16_384;
/// Different property names among GeoJSON features.
#[cfg(feature = "solvers")]
pub const PROPERTIES: usize = 256;
/// Sensor-phase pairs that the rows of a CSV schedule are cut into.
#[cfg(feature = "solvers")]
pub const PHASE_ENTRIES: usize = 20_000_000;
/// Characters in one number. Results need more room than the instances they come from.
pub const NUMBER_LENGTH: usize = 20_000;
/// The size of a decimal exponent.
pub const EXPONENT: u32 = 400;
/// Bits in the numerator or denominator of a number in an instance: about 420 digits.
pub const INSTANCE_BITS: u64 = 1400;
/// Bits in the numerator or denominator of a sum that a certificate makes the checker form.
pub const SUM_BITS: u64 = 70_000;
/// Literals in a formula, counting one more for each clause and each variable.
pub const FORMULA_SIZE: usize = 100_000_000;
/// Literals that an LRAT proof keeps alive at once, counting eight more for each clause.
pub const LRAT_MEMORY: usize = 200_000_000;
/// Literals, or hints, in one LRAT step.
pub const LRAT_STEP: usize = 20_000_000;
/// Copies of sensors in all the cells of a question in whole slots.
pub const SLOT_COPIES: i128 = 10_000_000;
/// Changes that a `tree` proof makes along one path, all of which may have to be undone.
pub const TREE_TRAIL: usize = 16_000_000;
