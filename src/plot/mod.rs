//! Pictures of instances and schedules.
