/-! Clauses and models. The variable `v` has the literals `2v` and, negated, `2v + 1`. -/

namespace Sensorcover

def negate (l : Nat) : Nat := if l % 2 = 0 then l + 1 else l - 1

abbrev Model := Nat → Bool

def Model.holds (M : Model) (l : Nat) : Bool := M (l / 2) == (l % 2 == 0)

@[simp, grind =] theorem Model.holds_negate {M : Model} {l} : M.holds (negate l) = !M.holds l := by
  have : negate l / 2 = l / 2 ∧ negate l % 2 = 1 - l % 2 := by unfold negate; split <;> omega
  rcases Nat.mod_two_eq_zero_or_one l with h | h <;> simp [holds, this, h]

abbrev Clause := Array Nat

def Model.Satisfies (M : Model) (clause : Clause) : Prop := ∃ l ∈ clause, M.holds l

/-- Any literal can be made true, at the cost of its negation alone. -/
theorem Model.flip (M : Model) (pivot : Nat) :
    ∃ N : Model, N.holds pivot ∧ ∀ l, l ≠ negate pivot → M.holds l → N.holds l := by
  refine ⟨fun v => if v = pivot / 2 then pivot % 2 == 0 else M v, by simp [holds], fun l ne h => ?_⟩
  by_cases same : l / 2 = pivot / 2
  · have : l = pivot := by unfold negate at ne; split at ne <;> omega
    simp [holds, this]
  · simpa [holds, same] using h

end Sensorcover
