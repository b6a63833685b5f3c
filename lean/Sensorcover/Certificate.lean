import Sensorcover.Lower.Starts
import Sensorcover.Order.Encoding

/-! A certificate, with sensors by position. See `docs/certificates.md`. -/

namespace Sensorcover

inductive Method
  | load
  | weights (weights : List (Nat × Rat)) (coverWeight : Rat) (steps : ByteArray)
  | tree (steps : ByteArray)
  | lrat (rules : List Order.Rule) (steps : ByteArray)

structure Proof where
  /-- Format 2 knows requirements, and format 1 does not. -/
  knowsRequirements : Bool
  points : List Point
  blockers : List (List Nat)
  method : Method

/-- A schedule as it is written down. -/
inductive Plan
  | starts (rows : List (Nat × Rat))
  | phases (list : List Phase)

def Plan.schedule : Plan → Schedule
  | .starts rows => startsOf rows
  | .phases list => .phases list

structure Certificate where
  mode : Mode
  lower : Rat
  upper : Rat
  plan : Plan
  proof : Proof

end Sensorcover
