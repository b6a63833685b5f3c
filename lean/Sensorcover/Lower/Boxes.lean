import Sensorcover.Requirement

/-!
Whether boxes in space and time cover a box several times over, by divide and conquer. A part is done
when enough boxes hold all of it. Otherwise it is cut at an edge of some box.
-/

namespace Sensorcover

structure Span where
  (low high : Rat)

namespace Span

@[inline] def contains (a part : Span) : Bool := a.low ≤ part.low && part.high ≤ a.high

/-- One that only touches the part is no help: the points next to the rim need others, which hold the rim too. -/
@[inline] def helps (a part : Span) : Bool := a.low < part.high && part.low < a.high || a.contains part

/-- The ends of the spans that lie strictly inside the part. -/
@[specialize] def edges {α} (part : Span) (span : α → Span) (items : List α) : Array Rat :=
  let add (edges : Array Rat) (e) := if part.low < e && e < part.high then edges.push e else edges
  items.foldl (fun edges item => add (add edges (span item).low) (span item).high) #[]

/-- The median of so many edges cuts about as well as that of all. -/
def sampleSize := 15

def pivot (edges : Array Rat) : Rat :=
  let count := min sampleSize edges.size
  ((List.range count).map fun i => edges[i * edges.size / count]!).mergeSort.getD (count / 2) 0

end Span

/-- A closed rectangle, or a half-open interval with `y = ⟨0, 0⟩`, for a half-open span of time. -/
structure Box where
  (x y time : Span)

namespace Box

def shape (isStrip : Bool) (b : Box) : Shape :=
  if isStrip then .interval b.x.low b.x.high else .rect b.x.low b.y.low b.x.high b.y.high

def holds (isStrip : Bool) (b : Box) (p : Point) (t : Rat) : Bool :=
  (b.shape isStrip).holds p ∧ b.time.low ≤ t ∧ t < b.time.high

def ofShape (time : Span) : (isStrip : Bool) → Shape → Option Box
  | true, .interval left right => some ⟨⟨left, right⟩, ⟨0, 0⟩, time⟩
  | false, .rect x₀ y₀ x₁ y₁ => some ⟨⟨x₀, x₁⟩, ⟨y₀, y₁⟩, time⟩
  | _, _ => none

theorem holds_ofShape {time isStrip s b p t} (h : ofShape time isStrip s = some b) :
    b.holds isStrip p t ↔ s.holds p ∧ time.low ≤ t ∧ t < time.high := by
  unfold ofShape at h; split at h <;> cases h <;> simp [holds, shape]

def contains (a part : Box) : Bool := a.time.contains part.time && a.x.contains part.x && a.y.contains part.y

def helps (a part : Box) : Bool := a.time.helps part.time && a.x.helps part.x && a.y.helps part.y

/-- Cuts the axis with the most edges, where the fewest boxes reach across. -/
def halves (part : Box) (boxes : List Box) : Box × Box :=
  let xs := part.x.edges (·.x) boxes
  let ys := part.y.edges (·.y) boxes
  let times := part.time.edges (·.time) boxes
  if max ys.size times.size ≤ xs.size then
    let x := Span.pivot xs; ({ part with x.high := x }, { part with x.low := x })
  else if times.size ≤ ys.size then
    let y := Span.pivot ys; ({ part with y.high := y }, { part with y.low := y })
  else
    let t := Span.pivot times; ({ part with time.high := t }, { part with time.low := t })

theorem holds_of_contains {isStrip a b p t} (h : contains a b) (holds : b.holds isStrip p t) : a.holds isStrip p t := by
  cases isStrip <;> cases p <;> simp [Box.holds, shape, Shape.holds, contains, Span.contains] at * <;> grind

theorem holds_halves {isStrip part p t} (boxes) (holds : Box.holds isStrip part p t) :
    (halves part boxes).1.holds isStrip p t ∨ (halves part boxes).2.holds isStrip p t := by
  simp only [halves]
  (repeat' split) <;> cases isStrip <;> cases p <;> simp [Box.holds, shape, Shape.holds] at holds ⊢ <;> grind

/-- A part that fewer than `times` boxes hold. Each cut uses up an edge, so the fuel does not run out. -/
def gap (boxes : List Box) (part : Box) (times : Nat) (fuel := 6 * boxes.length + 1) : Option Box :=
  match fuel with
  | 0 => some part
  | fuel + 1 =>
    let times := times - boxes.countP (·.contains part)
    if times = 0 then none else
    let rest := boxes.filter fun b => b.helps part && !b.contains part
    if rest.isEmpty then some part else
    let parts := halves part rest
    gap rest parts.1 times fuel <|> gap rest parts.2 times fuel

theorem gap_sound {isStrip boxes part times fuel p t} (h : gap boxes part times fuel = none)
    (holds : part.holds isStrip p t) : times ≤ boxes.countP (·.holds isStrip p t) := by
  induction fuel generalizing boxes part times with
  | zero => cases h
  | succ fuel ih =>
    have apart : boxes.countP (·.contains part) +
        (boxes.filter fun b => b.helps part && !b.contains part).countP (·.holds isStrip p t) ≤
        boxes.countP (·.holds isStrip p t) := by
      clear h
      induction boxes with
      | nil => simp
      | cons b => have := @holds_of_contains isStrip b part p t; grind
    simp only [gap] at h
    split at h; omega
    split at h; cases h
    obtain ⟨first, second⟩ := Option.or_eq_none_iff.1 (by simpa only [Option.orElse_eq_orElse, Option.orElse_eq_or] using h)
    rcases holds_halves (boxes.filter fun b => b.helps part && !b.contains part) holds with holds | holds
    · have := ih first holds; omega
    · have := ih second holds; omega

/-- A point is watched if there is no gap, and the box of a sensor holds `q` at `t` only if it counts there. -/
theorem watched_of_gap {I : Instance} {on p isStrip q t part} {sensors : List Nat} {box : Nat → Option Box}
    (nodup : sensors.Nodup) (h : gap (sensors.filterMap box) part (I.demand p) = none) (holds : part.holds isStrip q t)
    (counts : ∀ s ∈ sensors, ∀ b, box s = some b → b.holds isStrip q t → I.Heard on s ∧ I.live s p) : I.Watched on p := by
  have enough := gap_sound h holds
  rw [List.countP_filterMap] at enough
  refine I.watched_of_list nodup (fun s mem yes => ?_) enough
  cases eq : box s with
  | none => simp [eq] at yes
  | some b => exact counts s mem b eq (by simpa [eq] using yes)

end Box

def Instance.box (I : Instance) (isStrip : Bool) (time : Span) (s : Nat) : Option Box :=
  I.sensors[s]?.bind (Box.ofShape time isStrip ·.shape)

theorem Instance.holds_box {I : Instance} {isStrip time s b p t} (h : I.box isStrip time s = some b) :
    b.holds isStrip p t ↔ I.live s p ∧ time.low ≤ t ∧ t < time.high := by
  obtain ⟨sensor, eq, h⟩ := Option.bind_eq_some_iff.1 h
  simp only [Box.holds_ofShape h, live, eq, Option.any_some]

end Sensorcover
