import Sensorcover.Spec

/-!
The theorem would be worthless if every schedule lasted, or none did. These facts follow from the
specification alone, with no part of the checker. Each key of a requirement and each mode is seen to
admit something and to rule something out.
-/

namespace Sensorcover.Examples
open Instance

/-- The requirement in a form that can be computed, once it is known who is heard. -/
theorem meets_iff {I : Instance} {on list} (heard : Nat → Bool) (region : I.region = .points list)
    (exact : ∀ s, I.Heard on s ↔ heard s) :
    I.Meets on ↔ list.countP (fun p => (List.range I.sensors.size).countP (fun s => heard s && I.live s p) < I.demand p) ≤
      I.mayMiss := by
  simp [Meets, region, Watched, exact]

theorem heard_iff {I : Instance} {on} (none : I.network = none) (s) : I.Heard on s ↔ on s :=
  ⟨fun h => by cases h <;> assumption, .direct none⟩

def sees (names : List String) : Shape := .points (names.map .element)

def startsAt (times : List Rat) : Schedule := .starts (times[·]?)

/-! ## A strip, without preemption -/

/-- One long sensor, and two short ones that meet at 4. -/
def strip : Instance :=
  { region := .interval 0 10, sensors := #[⟨.interval 0 10, 3 / 2⟩, ⟨.interval 0 4, 3⟩, ⟨.interval 4 10, 2⟩] }

theorem strip_meets {on} : strip.Meets on ↔ on 0 ∨ on 1 ∧ on 2 := by
  have watched (p) : strip.Watched on p ↔ ∃ s < 3, on s ∧ strip.live s p := by
    simp only [Watched, heard_iff (I := strip) rfl]
    exact List.countP_pos_iff.trans (by simp only [decide_eq_true_eq, List.mem_range]; rfl)
  show (∀ p, (Shape.interval 0 10).holds p → strip.Watched on p) ↔ _
  simp only [watched, Nat.exists_lt_succ_right]
  constructor
  · intro h
    have left := h (.line 0); have right := h (.line 4)
    simp +decide [live, strip, Shape.holds] at left right
    grind
  · intro h p
    cases p <;> simp [live, strip, Shape.holds]; grind

/-- The schedule lasts exactly 7/2. -/
theorem strip_lasts {T} : strip.Lasts .unbroken (startsAt [0, 3 / 2, 3 / 2]) T ↔ T ≤ 7 / 2 := by
  simp only [Lasts, strip_meets]
  simp [Allows, on, startsAt, duration, strip]
  exact ⟨fun h => by have := h.2 (7 / 2); grind, fun _ => ⟨by grind, by grind⟩⟩

/-- A gap counts, however short it is. -/
theorem strip_gap {late} (h : 3 / 2 < late) : ¬ strip.Lasts .unbroken (startsAt [0, 3 / 2, late]) 2 := fun lasts => by
  have := strip_meets.1 (lasts.2 (3 / 2) (by grind) (by grind))
  simp [on, startsAt, duration, strip] at this
  grind

theorem strip_too_early : ¬ strip.Lasts .unbroken (startsAt [-1]) 0 := fun lasts =>
  absurd (lasts.1 0 (-1) rfl) (by decide)

/-! ## Preemption and slots -/

/-- Any two of the three sensors cover. -/
def triangle : Instance :=
  { region := sees ["x", "y", "z"], sensors := #[⟨sees ["x", "y"], 1⟩, ⟨sees ["y", "z"], 1⟩, ⟨sees ["z", "x"], 1⟩] }

def inPairs (length : Rat) : Schedule := .phases [⟨[0, 1], length⟩, ⟨[0, 2], length⟩, ⟨[1, 2], length⟩]

theorem triangle_lasts : triangle.Lasts .preemptive (inPairs (1 / 2)) (3 / 2) := by
  refine ⟨⟨by decide +kernel, fun | 0 | 1 | 2 => by decide +kernel | s + 3 => by simp [duration, triangle]⟩, fun t _ _ => ?_⟩
  rw [meets_iff _ rfl (heard_iff rfl)]
  simp only [on, inPairs, sensorsAt]
  by_cases first : t < 1 / 2; simp only [first, if_true]; decide +kernel
  by_cases second : t - 1 / 2 < 1 / 2; simp only [first, second, if_true, if_false]; decide +kernel
  have third : t - 1 / 2 - 1 / 2 < 1 / 2 := by grind
  simp only [first, second, third, if_true, if_false]; decide +kernel

theorem triangle_ends : ¬ triangle.Lasts .preemptive (inPairs (1 / 2)) 2 := fun lasts =>
  absurd ((meets_iff _ rfl (heard_iff rfl)).1 (lasts.2 (3 / 2) (by grind) (by grind))) (by decide +kernel)

theorem triangle_overdrawn : ¬ triangle.Lasts .preemptive (inPairs 1) 1 := fun lasts =>
  absurd (lasts.1.2 0) (by decide +kernel)

theorem triangle_half_slots : triangle.Lasts (.slots (1 / 2)) (inPairs (1 / 2)) (3 / 2) :=
  ⟨⟨triangle_lasts.1, fun _ _ => ⟨1, by simp at *; grind⟩⟩, triangle_lasts.2⟩

theorem triangle_whole_slots : ¬ triangle.Lasts (.slots 1) (inPairs (1 / 2)) 1 := fun lasts => by
  obtain ⟨k, eq⟩ := lasts.1.2 _ List.mem_cons_self
  exact absurd (congrArg Rat.den (eq.trans (Rat.mul_one k))) (by rw [Rat.den_natCast]; decide +kernel)

/-! ## Requirements -/

def those (sensors : List Nat) (s : Nat) : Bool := s ∈ sensors

theorem coverage : { triangle with coverage := 2 }.Meets (those [0, 1, 2]) ∧
    ¬ { triangle with coverage := 2 }.Meets (those [0, 1]) := by
  rw [meets_iff _ rfl (heard_iff rfl), meets_iff _ rfl (heard_iff rfl)]; decide +kernel

theorem demands : { triangle with demands := [(.element "y", 2)] }.Meets (those [0, 1]) ∧
    ¬ { triangle with demands := [(.element "y", 2)] }.Meets (those [0, 2]) := by
  rw [meets_iff _ rfl (heard_iff rfl), meets_iff _ rfl (heard_iff rfl)]; decide +kernel

theorem mayMiss : { triangle with mayMiss := 1 }.Meets (those [0]) ∧ ¬ { triangle with mayMiss := 1 }.Meets (those []) := by
  rw [meets_iff _ rfl (heard_iff rfl), meets_iff _ rfl (heard_iff rfl)]; decide +kernel

/-- A camera, a relay and a gateway, in a row. -/
def chain : Instance :=
  { region := sees ["door"], sensors := #[⟨sees ["door"], 1⟩, ⟨sees [], 1⟩, ⟨sees [], 1⟩], network := some ⟨[2], [(0, 1), (2, 1)]⟩ }

theorem relayed : chain.Meets (those [0, 1, 2]) := by
  have gateway : chain.Heard (those [0, 1, 2]) 2 := .gateway rfl rfl (by decide)
  have relay : chain.Heard (those [0, 1, 2]) 1 := .relayed rfl rfl (by decide) gateway
  have camera : chain.Heard (those [0, 1, 2]) 0 := .relayed rfl rfl (by decide) relay
  rw [meets_iff (those [0, 1, 2]) rfl fun s => ⟨fun h => by cases h <;> assumption, by grind [those]⟩]
  decide +kernel

theorem cut_off : ¬ chain.Meets (those [0, 2]) := by
  rw [meets_iff (those [2]) rfl fun s => ⟨fun h => by induction h <;> grind [those, chain], fun h => ?_⟩]
  · decide +kernel
  · obtain rfl : s = 2 := by simpa [those] using h
    exact .gateway rfl rfl (by decide)

/-! ## Shapes -/

theorem rect : (Shape.rect 0 1 2 3).holds (.plane 2 3) ∧ ¬ (Shape.rect 0 1 2 3).holds (.plane 1 0) := by decide +kernel

theorem disk : (Shape.disk 0 0 5).holds (.plane 3 4) ∧ ¬ (Shape.disk 0 0 5).holds (.plane 4 4) := by decide +kernel

theorem ellipse : (Shape.ellipse 0 0 10 5).holds (.plane 6 4) ∧ ¬ (Shape.ellipse 0 0 10 5).holds (.plane 7 4) ∧
    (Shape.ellipse 0 0 0 5).holds (.plane 0 5) ∧ ¬ (Shape.ellipse 0 0 0 5).holds (.plane 0 6) := by decide +kernel

/-- A diamond with a square hole, along the line through two of its corners. -/
theorem polygon :
    [-5, -4, -2, -1, 0, 1, 2, 4, 5].map (polygonHolds [[(-4, 0), (0, -4), (4, 0), (0, 4)], [(-1, -1), (1, -1), (1, 1), (-1, 1)]] · 0) =
      [false, true, true, true, false, true, true, true, false] := by decide +kernel

/-- Where two parts of a region overlap, they do not cancel. -/
theorem polygons :
    [1, 3, 5, 7].map (fun x => (Shape.polygons [[[(0, 0), (4, 0), (4, 4)]], [[(2, 0), (6, 0), (2, 4)]]]).holds (.plane x 1)) =
      [true, true, true, false] := by decide +kernel

end Sensorcover.Examples
