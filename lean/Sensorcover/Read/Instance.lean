import Sensorcover.Geometry.Site
import Sensorcover.Read.Values

/-! Reads an instance. See `docs/formats.md` and `docs/requirements.md`. -/

namespace Sensorcover
open Std

/-- The position of each id. -/
abbrev Ids := HashMap String Nat

private def readRings (json : Json) : Check (List (List (Rat × Rat))) := do
  let ring := Json.toList (Json.toPair Json.toRat Json.toRat)
  let rings := (← json.get "polygon" ring) :: (← json.optional "holes" (Json.toList ring)).getD []
  within (rings.all (3 ≤ ·.length)) "a polygon needs three vertices"
  return rings

private def readFigure (key : String) (json : Json) : Check Shape := do
  match key, ← json.toList Json.toRat with
  | "interval", [a, b] => within (a ≤ b) "it is reversed"; return .interval a b
  | "rect", [x₀, y₀, x₁, y₁] => within (x₀ ≤ x₁ ∧ y₀ ≤ y₁) "it is reversed"; return .rect x₀ y₀ x₁ y₁
  | "disk", [x, y, r] => within (0 ≤ r) "the radius is negative"; return .disk x y r
  | "ellipse", [x, y, rx, ry] => within (0 ≤ rx ∧ 0 ≤ ry) "a radius is negative"; return .ellipse x y rx ry
  | _, _ => unchecked "it has too few or too many numbers"

private def readElements (json : Json) : Check Shape := return .points ((← json.toList Json.toName).map .element)

/-- The one shape of an object, under one of the `admitted` keys. The object may also have the `others`. -/
private def readShape (admitted others : List String) (json : Json) : Check Shape := do
  let [key] := json.keys.filter admitted.contains | unchecked s!"expected exactly one of {admitted}"
  json.only (key :: if key = "polygon" then "holes" :: others else others)
  match key with
  | "polygon" => .polygon <$> readRings json
  | "polygons" => .polygons <$> json.get key (Json.toList fun part => part.only ["polygon", "holes"] *> readRings part)
  | "targets" => .points <$> json.get key (Json.toList fun p => (fun (x, y) => .plane x y) <$> p.toPair Json.toRat Json.toRat)
  | "covers" => json.get key readElements
  | _ => json.get key (readFigure key)

private def readRegion (kind : String) (sensors : List Sensor) (json : Json) : Check Shape := do
  match kind with
  | "strip" => json.get "region" (readFigure "interval")
  | "plane" => json.get "region" (readShape ["rect", "polygon", "polygons", "targets"] [])
  | _ =>
    let named := distinct (sensors.flatMap (·.shape.listed))
    let region := (← json.optional "universe" readElements).getD (.points named)
    within (!hasRepeats region.listed) "the universe repeats an element"
    within (named.all (HashSet.ofList region.listed).contains) "a sensor covers an element outside the universe"
    return region

private def Shape.isEmpty : Shape → Bool
  | .interval a b => a = b
  | .rect x₀ y₀ x₁ y₁ => x₀ = x₁ || y₀ = y₁
  | .polygons parts => parts.isEmpty
  | .points list => list.isEmpty
  | _ => false

private def readRequirement (I : Instance) (ids : Ids) (json : Json) : Check Instance := do
  json.only ["coverage", "demands", "may_miss", "network"]
  let sensor (json : Json) : Check Nat := do
    let id ← json.toName
    ids[id]?.elim (unchecked s!"no sensor has the id {id.quote}") pure
  let point : Json → Check Point | .number name => pure (.element name) | json => json.toPoint
  let coverage := (← json.optional "coverage" (Json.toCount 1)).getD 1
  let mayMiss := (← json.optional "may_miss" (Json.toCount 0)).getD 0
  let demands := Option.getD (dflt := []) <| ← json.optional "demands" <| Json.toList fun demand => do
    demand.only ["point", "coverage"]
    return (← demand.get "point" point, ← demand.get "coverage" (Json.toCount 1))
  let network ← json.optional "network" fun network => do
    network.only ["gateways", "links"]
    let links ← network.optional "links" (Json.toList (Json.toPair sensor sensor))
    return ⟨← network.get "gateways" (Json.toList sensor), links.getD []⟩
  let points := demands.map (·.1)
  within (!hasRepeats points) "a point has two demands"
  within (points.all (HashSet.ofList I.region.listed).contains) "a demand is for no target or element"
  within (mayMiss = 0 ∨ mayMiss < I.region.listed.length) "may_miss is not below the number of targets or elements"
  return { I with coverage, demands, mayMiss, network }

def readInstance (json : Json) : Check (Instance × Ids) := do
  let kind ← json.get "kind" Json.toText
  let some shapes := [("strip", ["interval"]), ("plane", ["rect", "disk", "ellipse", "polygon"]), ("sets", ["covers"])].lookup kind
    | unchecked s!"the kind {kind.quote} is unknown"
  json.only ["$schema", "kind", if kind = "sets" then "universe" else "region", "sensors", "require", "lifetime", "ports", "allowed"]
  let rows ← json.get "sensors" <| Json.toList fun sensor => do
    let shape ← readShape shapes ["id", "duration"] sensor
    return (← sensor.optional "id" Json.toName, Sensor.mk shape ((← sensor.optional "duration" Json.toAmount).getD 1))
  let ids : Ids := .ofList (rows.zipIdx.map fun ((id, _), s) => (id.getD (toString (s + 1)), s))
  within (ids.size = rows.length) "two sensors have the same id"
  let sensors := rows.map (·.2)
  let region ← readRegion kind sensors json
  within (!region.isEmpty) "the region is empty"
  let plain : Instance := { region, sensors := sensors.toArray }
  return ((← json.optional "require" (readRequirement plain ids)).getD plain, ids)

end Sensorcover
