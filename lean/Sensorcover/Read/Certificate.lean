import Sensorcover.Certificate
import Sensorcover.Read.Instance

/-! Reads a certificate. See `docs/certificates.md`. -/

namespace Sensorcover

/-- An unknown id gets a position past the last, which the checker rejects. -/
private def Ids.position (ids : Ids) (id : String) : Nat := ids.getD id ids.size

private def readSensor (ids : Ids) (json : Json) : Check Nat := ids.position <$> json.toName

private def readRule (json : Json) : Check Order.Rule := do
  match ← json.toText with
  | "overlap" => return .overlap
  | "boundary" => return .boundary
  | "waste" => return .waste
  | "twins" => return .twins
  | "mirror" => return .mirror
  | "slots" => return .slots
  | other => unchecked s!"the rule {other.quote} is unknown"

inductive Steps
  | inline (text : String)
  | file (name : String)

private def readSteps (json : Json) : Check Steps := do
  match ← json.optional "steps" Json.toText, ← json.optional "file" Json.toText with
  | some text, none => return .inline text
  | none, some name =>
    within (name ∉ ["", ".", ".."] ∧ name.toList.all (· ∉ ['/', '\\', ':', '\x00'])) "file: expected a plain name"
    return .file name
  | _, _ => unchecked "expected exactly one of steps and file"

/-- Where the steps are, and the proof once they are at hand. -/
private def readProof (ids : Ids) (isFormat2 : Bool) (json : Json) : Check (Steps × (ByteArray → Proof)) := do
  let points ← json.get "points" (Json.toList Json.toPoint)
  let blockers := (← json.optional "blockers" (Json.toList (Json.toList (readSensor ids)))).getD []
  let proof := Proof.mk isFormat2 points blockers
  let common := ["kind", "points", "steps", "file"] ++ if isFormat2 then ["blockers"] else []
  match ← json.get "kind" Json.toText with
  | "load" =>
    json.only ["kind", "points"]
    within (points.length = 1) "a load proof lists one point"
    return (.inline "", fun _ => proof .load)
  | "weights" =>
    json.only ("weights" :: "cover_weight" :: common)
    let weights ← json.get "weights" (Json.toList (Json.toPair (ids.position <$> ·.toText) Json.toRat))
    let coverWeight ← json.get "cover_weight" Json.toRat
    return (← readSteps json, proof ∘ .weights weights coverWeight)
  | "tree" =>
    json.only common
    return (← readSteps json, proof ∘ .tree)
  | "lrat" =>
    json.only ("encoding" :: "rules" :: common)
    within ((← json.get "encoding" Json.toText) = "order") "the encoding is unknown"
    return (← readSteps json, proof ∘ .lrat (← json.get "rules" (Json.toList readRule)))
  | other => unchecked s!"the kind {other.quote} is unknown"

private def readPlan (ids : Ids) (isPreemptive : Bool) (json : Json) : Check Plan :=
  if isPreemptive then .phases <$> json.toList fun phase => do
    phase.only ["sensors", "length"]
    return ⟨← phase.get "sensors" (Json.toList (readSensor ids)), ← phase.get "length" Json.toRat⟩
  else .starts <$> json.toList fun row => do
    row.only ["id", "start"]
    return (← row.get "id" (readSensor ids), ← row.get "start" Json.toRat)

def readCertificate (ids : Ids) (json : Json) : Check (Steps × (ByteArray → Certificate)) := do
  let isFormat2 ← json.get "format" fun
    | .number "1" => return false
    | .number "2" => return true
    | _ => unchecked "expected 1 or 2"
  let isPreemptive ← json.get "preemptive" Json.toBool
  json.only (["$schema", "format", "preemptive", "lower", "upper", "schedule", "proof", "gadget"] ++
    if isFormat2 && isPreemptive then ["slot"] else [])
  let slot ← json.optional "slot" Json.toRat
  within (slot.all (0 < ·)) "the slot is not positive"
  let mode := if isPreemptive then slot.elim .preemptive .slots else .unbroken
  let lower ← json.get "lower" Json.toRat
  let upper ← json.get "upper" Json.toRat
  let plan ← json.get "schedule" (readPlan ids isPreemptive)
  let (steps, proof) ← json.get "proof" (readProof ids isFormat2)
  return (steps, fun bytes => { mode, lower, upper, plan, proof := proof bytes })

end Sensorcover
