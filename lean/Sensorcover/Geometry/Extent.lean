import Sensorcover.Spec

/-! A range on each axis that holds a shape. -/

namespace Sensorcover

inductive Axis | x | y

def Axis.other : Axis → Axis | x => y | y => x

def Point.along : Point → Axis → Rat
  | .line x, .x | .plane x _, .x => x
  | .plane _ y, .y => y
  | _, _ => 0

def Shape.extent : Shape → Axis → Option (Rat × Rat)
  | .interval low high, .x | .rect low _ high _, .x | .rect _ low _ high, .y => some (low, high)
  | .disk c _ r, .x | .disk _ c r, .y | .ellipse c _ r _, .x | .ellipse _ c _ r, .y =>
    if 0 < r then some (c - r, c + r) else none
  | .polygon rings, .y =>
    let ys := rings.flatten.map (·.2)
    match ys.head? with
    | some y => some (ys.foldl min y, ys.foldl max y)
    | none => none
  | _, _ => none

private theorem square_nonneg (a : Rat) : 0 ≤ a ^ 2 := by
  rcases Rat.nonneg_total a with h | h <;> have := Rat.mul_nonneg h h <;> grind

private theorem between_of_square_le {a r : Rat} (pos : 0 < r) (h : a ^ 2 ≤ r ^ 2) : -r ≤ a ∧ a ≤ r := by
  have := @Rat.mul_pos (a - r) (a + r)
  have := @Rat.mul_pos (-a - r) (r - a)
  grind

private theorem between_of_mem {ys : List Rat} {low high : Rat} :
    ys.foldl min low ≤ low ∧ high ≤ ys.foldl max high ∧ ∀ y ∈ ys, ys.foldl min low ≤ y ∧ y ≤ ys.foldl max high := by
  induction ys generalizing low high with
  | nil => simp
  | cons y ys ih => have := @ih (min low y) (max high y); simp only [List.foldl_cons]; grind

/-- A point of a polygon is level with some edge. -/
private theorem level_of_polygonHolds {rings x y} (h : polygonHolds rings x y) :
    ∃ a ∈ rings.flatten, ∃ b ∈ rings.flatten, min a.2 b.2 ≤ y ∧ y ≤ max a.2 b.2 := by
  have : ∃ e ∈ rings.flatMap fun ring => ring.zip (ring.rotateLeft 1),
      min e.1.2 e.2.2 ≤ y ∧ y ≤ max e.1.2 e.2.2 := by
    simp only [polygonHolds, Bool.or_eq_true, List.any_eq_true, decide_eq_true_eq] at h
    rcases h with ⟨e, mem, h⟩ | h
    · exact ⟨e, mem, h.1, h.2.1⟩
    · have ⟨e, mem, h⟩ := List.countP_pos_iff.1 (Nat.lt_of_lt_of_le (h ▸ Nat.one_pos) (Nat.mod_le _ 2))
      have h := of_decide_eq_true h
      exact ⟨e, mem, h.1, Rat.le_of_lt h.2.1⟩
  obtain ⟨⟨a, b⟩, mem, h⟩ := this
  obtain ⟨ring, inRings, mem⟩ := List.mem_flatMap.1 mem
  have ⟨ha, hb⟩ := List.of_mem_zip mem
  have hb : b ∈ ring := by
    simp only [List.rotateLeft] at hb
    grind [List.mem_of_mem_drop, List.mem_of_mem_take]
  exact ⟨a, List.mem_flatten_of_mem inRings ha, b, List.mem_flatten_of_mem inRings hb, h⟩

theorem Shape.extent_sound {shape : Shape} {axis p low high} (h : shape.extent axis = some (low, high))
    (holds : shape.holds p) : low ≤ p.along axis ∧ p.along axis ≤ high := by
  cases shape <;> cases p <;> simp only [Shape.holds, decide_eq_true_eq, Bool.false_eq_true] at holds <;>
    cases axis <;> simp only [extent, reduceCtorEq] at h <;> simp only [Point.along]
  case disk.plane.x cx cy r x y =>
    have := square_nonneg (y - cy); have := @between_of_square_le (x - cx) r; grind
  case disk.plane.y cx cy r x y =>
    have := square_nonneg (x - cx); have := @between_of_square_le (y - cy) r; grind
  case ellipse.plane.x => have := fun pos => between_of_square_le pos holds.2.1; clear holds; grind
  case ellipse.plane.y => have := fun pos => between_of_square_le pos holds.2.2; clear holds; grind
  case polygon.plane.y rings x y =>
    obtain ⟨a, ha, b, hb, level⟩ := level_of_polygonHolds holds
    split at h
    next first _ =>
      have between := (@between_of_mem (rings.flatten.map (·.2)) first first).2.2
      have ha := between a.2 (List.mem_map_of_mem ha)
      have hb := between b.2 (List.mem_map_of_mem hb)
      cases h; grind
    next => cases h
  all_goals grind

end Sensorcover
