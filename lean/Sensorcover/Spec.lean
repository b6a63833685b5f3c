/-!
# The sensor cover problem

Everything that a verdict means is defined in this file. A sensor is named by its position in the
instance, counted from 0, and a set of sensors is a function `Nat → Bool`.
-/

namespace Sensorcover

/-! ## Instances -/

inductive Point
  | line (x : Rat)
  | plane (x y : Rat)
  | element (name : String)
  deriving DecidableEq, Hashable, Inhabited

/-- What a sensor sees, or what has to be watched. -/
inductive Shape
  | interval (left right : Rat)
  | rect (x₀ y₀ x₁ y₁ : Rat)
  | disk (x y radius : Rat)
  | ellipse (x y rx ry : Rat)
  /-- The vertices of the outline, and those of each hole. -/
  | polygon (rings : List (List (Rat × Rat)))
  | polygons (parts : List (List (List (Rat × Rat))))
  /-- Targets, or elements. -/
  | points (list : List Point)

/-- A polygon holds its edges, and each point whose ray to the right crosses an odd number of them. -/
def polygonHolds (rings : List (List (Rat × Rat))) (x y : Rat) : Bool :=
  let edges := rings.flatMap fun ring => ring.zip (ring.rotateLeft 1)
  let isOn := fun ((x₀, y₀), (x₁, y₁)) =>
    min y₀ y₁ ≤ y ∧ y ≤ max y₀ y₁ ∧ min x₀ x₁ ≤ x ∧ x ≤ max x₀ x₁ ∧
      (x₁ - x₀) * (y - y₀) = (y₁ - y₀) * (x - x₀)
  let crosses := fun ((x₀, y₀), (x₁, y₁)) =>
    min y₀ y₁ ≤ y ∧ y < max y₀ y₁ ∧ x < x₀ + (x₁ - x₀) * (y - y₀) / (y₁ - y₀)
  edges.any isOn || edges.countP crosses % 2 = 1

/-- Intervals are half-open, and shapes in the plane are closed. -/
def Shape.holds : Shape → Point → Bool
  | interval left right, .line x => left ≤ x ∧ x < right
  | rect x₀ y₀ x₁ y₁, .plane x y => x₀ ≤ x ∧ x ≤ x₁ ∧ y₀ ≤ y ∧ y ≤ y₁
  | disk cx cy r, .plane x y => (x - cx) ^ 2 + (y - cy) ^ 2 ≤ r ^ 2
  | ellipse cx cy rx ry, .plane x y =>
    ((x - cx) * ry) ^ 2 + ((y - cy) * rx) ^ 2 ≤ (rx * ry) ^ 2 ∧
      (x - cx) ^ 2 ≤ rx ^ 2 ∧ (y - cy) ^ 2 ≤ ry ^ 2 -- so that a flat one is a segment, not a line
  | polygon rings, .plane x y => polygonHolds rings x y
  | polygons parts, .plane x y => parts.any (polygonHolds · x y)
  | points list, p => p ∈ list
  | _, _ => false

structure Sensor where
  shape : Shape
  duration : Rat

structure Network where
  gateways : List Nat
  links : List (Nat × Nat)

structure Instance where
  region : Shape
  sensors : Array Sensor
  /-- How many sensors a point needs, unless `demands` has another number for it. -/
  coverage : Nat := 1
  demands : List (Point × Nat) := []
  /-- How many targets or elements may go unwatched at each moment. -/
  mayMiss : Nat := 0
  network : Option Network := none

namespace Instance

def duration (I : Instance) (s : Nat) : Rat :=
  (I.sensors[s]?.map (·.duration)).getD 0

/-- Sensor `s` is live at the point `p`. -/
def live (I : Instance) (s : Nat) (p : Point) : Bool :=
  I.sensors[s]?.any (·.shape.holds p)

/-! ## Requirements -/

def demand (I : Instance) (p : Point) : Nat :=
  (I.demands.lookup p).getD I.coverage

/-- Who counts while the sensors `on` are on. In a network, that takes a chain of them to a gateway. -/
inductive Heard (I : Instance) (on : Nat → Bool) : Nat → Prop
  | direct {s} : I.network = none → on s → Heard I on s
  | gateway {net s} : I.network = some net → on s → s ∈ net.gateways → Heard I on s
  | relayed {net r s} : I.network = some net → on s → (r, s) ∈ net.links ∨ (s, r) ∈ net.links →
      Heard I on r → Heard I on s

open Classical in
def Watched (I : Instance) (on : Nat → Bool) (p : Point) : Prop :=
  I.demand p ≤ (List.range I.sensors.size).countP fun s => I.Heard on s ∧ I.live s p

open Classical in
/-- The sensors `on` meet the requirement. -/
def Meets (I : Instance) (on : Nat → Bool) : Prop :=
  match I.region with
  | .points list => list.countP (fun p => ¬ I.Watched on p) ≤ I.mayMiss
  | area => ∀ p, area.holds p → I.Watched on p

end Instance

/-! ## Schedules -/

inductive Mode
  | unbroken
  | preemptive
  | slots (length : Rat)

structure Phase where
  sensors : List Nat
  length : Rat

inductive Schedule
  /-- When each sensor starts, if it does. It then runs until its battery is empty. -/
  | starts (start : Nat → Option Rat)
  /-- Phases that follow each other from time 0. -/
  | phases (list : List Phase)

/-- The phases are not negative, and overdraw no battery. -/
def Instance.Affords (I : Instance) (phases : List Phase) : Prop :=
  (∀ phase ∈ phases, 0 ≤ phase.length) ∧
    ∀ s, ((phases.filter (s ∈ ·.sensors)).map (·.length)).sum ≤ I.duration s

def Instance.Allows (I : Instance) : Mode → Schedule → Prop
  | .unbroken, .starts start => ∀ s t, start s = some t → 0 ≤ t
  | .preemptive, .phases list => I.Affords list
  | .slots slot, .phases list => I.Affords list ∧ ∀ phase ∈ list, ∃ k : Nat, phase.length = k * slot
  | _, _ => False

/-- The sensors of the phase in which the time `t` falls. -/
def sensorsAt : List Phase → Rat → List Nat
  | [], _ => []
  | phase :: later, t => if t < phase.length then phase.sensors else sensorsAt later (t - phase.length)

/-- Who is on at the time `t`. -/
def Instance.on (I : Instance) : Schedule → Rat → Nat → Bool
  | .starts start, t, s => (start s).any fun first => first ≤ t ∧ t < first + I.duration s
  | .phases list, t, s => s ∈ sensorsAt list t

/-- The schedule is one of this mode, and meets the requirement at every time before `T`. -/
def Instance.Lasts (I : Instance) (mode : Mode) (schedule : Schedule) (T : Rat) : Prop :=
  I.Allows mode schedule ∧ ∀ t, 0 ≤ t → t < T → I.Meets (I.on schedule t)

end Sensorcover
