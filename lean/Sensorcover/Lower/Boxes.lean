import Sensorcover.Spec

/-!
Whether boxes cover a box several times over, by divide and conquer. A part is done when enough boxes
hold all of it. Otherwise it is cut at an edge of some box.
-/

namespace Sensorcover

/-- A closed rectangle, or a half-open interval with `y₀ = y₁ = 0`. -/
structure Box where
  (x₀ y₀ x₁ y₁ : Rat)

namespace Box

def shape (isStrip : Bool) (b : Box) : Shape :=
  if isStrip then .interval b.x₀ b.x₁ else .rect b.x₀ b.y₀ b.x₁ b.y₁

def ofShape : (isStrip : Bool) → Shape → Option Box
  | true, .interval left right => some ⟨left, 0, right, 0⟩
  | false, .rect x₀ y₀ x₁ y₁ => some ⟨x₀, y₀, x₁, y₁⟩
  | _, _ => none

theorem shape_of_ofShape {isStrip s b} (h : ofShape isStrip s = some b) : b.shape isStrip = s := by
  unfold ofShape at h; split at h <;> cases h <;> rfl

def contains (a b : Box) : Bool := a.x₀ ≤ b.x₀ && b.x₁ ≤ a.x₁ && a.y₀ ≤ b.y₀ && b.y₁ ≤ a.y₁

/-- A box that only touches the part is no help: the points next to the rim need others, which are closed. -/
def helps (a part : Box) : Bool :=
  let along (low high first last : Rat) := low < last && first < high || low ≤ first && last ≤ high
  along a.x₀ a.x₁ part.x₀ part.x₁ && along a.y₀ a.y₁ part.y₀ part.y₁

/-- The median of the edges that lie strictly inside a range, and how many those are. -/
def median (low high : Rat) (edges : List Rat) : Rat × Nat :=
  let inside := (edges.filter fun e => low < e && e < high).mergeSort
  (inside.getD (inside.length / 2) low, inside.length)

def halves (part : Box) (boxes : List Box) : Box × Box :=
  let x := median part.x₀ part.x₁ (boxes.flatMap fun b => [b.x₀, b.x₁])
  let y := median part.y₀ part.y₁ (boxes.flatMap fun b => [b.y₀, b.y₁])
  if y.2 ≤ x.2 then ({ part with x₁ := x.1 }, { part with x₀ := x.1 })
  else ({ part with y₁ := y.1 }, { part with y₀ := y.1 })

theorem holds_of_contains {isStrip a b p} (h : contains a b) (holds : (b.shape isStrip).holds p) :
    (a.shape isStrip).holds p := by
  cases isStrip <;> cases p <;> simp [shape, Shape.holds, contains] at * <;> grind

theorem holds_halves {isStrip part p} (boxes) (holds : (shape isStrip part).holds p) :
    ((halves part boxes).1.shape isStrip).holds p ∨ ((halves part boxes).2.shape isStrip).holds p := by
  simp only [halves]
  split <;> cases isStrip <;> cases p <;> simp [shape, Shape.holds] at holds ⊢ <;> grind

def cover (boxes : List Box) (part : Box) (times : Nat) : (depth : Nat) → Bool
  | 0 => false
  | depth + 1 =>
    let times := times - boxes.countP (·.contains part)
    times = 0 ||
      let rest := boxes.filter fun b => b.helps part && !b.contains part
      let parts := halves part rest
      !rest.isEmpty && cover rest parts.1 times depth && cover rest parts.2 times depth

/-- Each cut halves the edges on one of two axes, so this is enough for 2⁶² boxes. -/
def maxDepth := 128

theorem cover_sound {isStrip boxes part times depth p} (h : cover boxes part times depth)
    (holds : (part.shape isStrip).holds p) : times ≤ boxes.countP fun b => (b.shape isStrip).holds p := by
  induction depth generalizing boxes part times with
  | zero => cases h
  | succ depth ih =>
    have split : boxes.countP (·.contains part) +
        (boxes.filter fun b => b.helps part && !b.contains part).countP (fun b => (b.shape isStrip).holds p) ≤
        boxes.countP fun b => (b.shape isStrip).holds p := by
      clear h
      induction boxes with
      | nil => simp
      | cons b => have := @holds_of_contains isStrip b part p; grind
    simp only [cover, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
    rcases h with h | ⟨⟨_, first⟩, second⟩
    · omega
    · rcases holds_halves (boxes.filter fun b => b.helps part && !b.contains part) holds with holds | holds
      · have := ih first holds; omega
      · have := ih second holds; omega

end Box
end Sensorcover
