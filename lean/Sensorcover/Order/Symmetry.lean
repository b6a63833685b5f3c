import Sensorcover.Order.Terms

/-! The rules `twins`, `mirror` and `slots`. All three hold in the first covering schedule. -/

namespace Sensorcover
variable {Q : Question} {start : Nat → Nat}

/-- No covering schedule comes earlier in the lexicographic order of the first `n` starts. -/
structure Question.First (Q : Question) (n : Nat) (start : Nat → Nat) : Prop extends Q.Covering start where
  least : ∀ other, Q.Covering other → ∀ s < n, (∀ e < s, other e = start e) → start s ≤ other s

theorem Question.Covering.exists_first (h : Q.Covering start) (n : Nat) : ∃ first, Q.First n first := by
  induction n with
  | zero => exact ⟨start, h, nofun⟩
  | succ n ih =>
    obtain ⟨best, first⟩ := ih
    induction eq : best n using Nat.strongRecOn generalizing best with
    | _ value ih =>
      by_cases better : ∃ other, Q.Covering other ∧ (∀ e < n, other e = best e) ∧ other n < best n
      · obtain ⟨other, covering, same, lt⟩ := better
        refine ih (other n) (eq ▸ lt) other ⟨covering, fun third covering s lt agrees => ?_⟩ rfl
        exact same s lt ▸ first.least third covering s lt (by grind)
      · refine ⟨best, first.toCovering, fun other covering s lt agrees => ?_⟩
        by_cases lt : s < n
        · exact first.least other covering s lt agrees
        · obtain rfl : s = n := by omega
          exact Nat.not_lt.1 fun lt => better ⟨other, covering, agrees, lt⟩

namespace Order

def twins (V : Layout Q) : Formula :=
  let earlier := Q.earlierTwins
  (List.range Q.size).flatMap fun s =>
    let p := earlier.get s
    if p < s ∧ Q.areTwins p s then (List.range (Q.L s)).flatMap fun t => clause [negate (V.started s t), V.started p t]
    else []

theorem twins_sat {V : Layout Q} {M} (reads : V.Reads M start) (first : Q.First Q.size start) : Sat M (twins V) := by
  simp only [twins, sat_flatMap, sat_ite, sat_nil, reads.clause, implies_true, and_true, List.mem_range]
  intro s lt
  generalize Q.earlierTwins.get s = p
  intro ⟨earlier, twins⟩ t _
  have ⟨same, cells⟩ := Q.areTwins_spec twins
  have swapped : Q.Covering fun r => start (swap p s r) := by
    refine ⟨fun c lt t early => ?_, fun r => by have := first.early (swap p s r); grind [swap, Question.L]⟩
    obtain ⟨r, _⟩ := first.covers c lt t early
    have := cells c
    exact ⟨swap p s r, by grind [swap, Question.isOn]⟩
  have := first.least _ swapped p (by omega) (by grind [swap])
  simp only [List.any_cons, Model.holds_negate, reads.started s lt, reads.started p (by omega)]
  grind [swap]

def movable (Q : Question) : List Nat := (List.range Q.size).filter (0 < Q.L ·)

def mirror (V : Layout Q) : Formula :=
  ((List.range Q.size).find? (0 < Q.L ·)).toList.flatMap fun s => clause [V.started s (Q.L s / 2)]

theorem mirror_sat {V : Layout Q} {M} (reads : V.Reads M start) (first : Q.First Q.size start) : Sat M (mirror V) := by
  simp only [mirror, sat_flatMap, reads.clause, Option.mem_toList, List.find?_range_eq_some, List.mem_range]
  intro s ⟨_, lt, fixed⟩
  have mirrored : Q.Covering fun r => Q.L r - start r := by
    refine ⟨fun c lt t early => ?_, fun _ => Nat.sub_le ..⟩
    obtain ⟨r, mem, isOn⟩ := first.covers c lt (Q.H - 1 - t) (by omega)
    have := first.early r; have := Q.d_le r
    have := of_decide_eq_true isOn
    exact ⟨r, mem, decide_eq_true (by simp only [Question.L] at *; omega)⟩
  have := first.least _ mirrored s lt fun e lt => by have := first.early e; have := fixed e lt; grind
  simp only [List.any_cons, reads.started s lt]
  grind

def slots (V : Layout Q) : Formula :=
  if (movable Q).all (Q.d · = 1) then
    let leading := (movable Q).take (2 * Q.H)
    leading.flatMap fun s =>
      let earlier := (movable Q).filter (· < s)
      (between 1 Q.H).flatMap fun t => clause (negate (V.active s t) :: earlier.map (V.active · (t - 1)))
  else []

theorem swap_slots (covering : Q.Covering start) (unit : ∀ s ∈ movable Q, Q.d s = 1) {a b} (ltA : a < Q.H) (ltB : b < Q.H) :
    Q.Covering fun s => if s ∈ movable Q then swap a b (start s) else start s := by
  refine ⟨fun c lt t early => ?_, fun s => by have := covering.early s; have := unit s; grind [swap, Question.L]⟩
  obtain ⟨s, mem, isOn⟩ := covering.covers c lt (swap a b t) (by grind [swap])
  refine ⟨s, mem, ?_⟩
  by_cases moves : s ∈ movable Q
  · have := unit s moves; grind [swap, Question.isOn]
  · have : Q.L s = 0 := by have := Q.lt_size c s mem; grind [movable]
    have := covering.early s; grind [Question.isOn, Question.L]

theorem slots_sat {V : Layout Q} {M} (reads : V.Reads M start) (first : Q.First Q.size start) : Sat M (slots V) := by
  simp only [slots, sat_ite, sat_flatMap, sat_nil, reads.clause, implies_true, and_true, mem_between, List.all_eq_true,
    decide_eq_true_eq]
  intro unit s mem t range
  have mem := List.mem_of_mem_take mem
  have active (e) (mem : e ∈ movable Q) (u) : M.holds (V.active e u) = decide (start e = u) := by
    rw [reads.active e (by grind [movable]), Question.isOn, unit e mem]; grind
  refine Classical.byContradiction fun unsat => ?_
  simp only [List.any_cons, List.any_map, List.any_filter, Bool.or_eq_true, List.any_eq_true, Function.comp,
    Model.holds_negate] at unsat
  have inSlot : start s = t := by have := active s mem t; grind
  have nobody (e) (mem : e ∈ movable Q) (lt : e < s) : start e ≠ t - 1 := fun eq =>
    unsat (.inr ⟨e, mem, by simp [lt, active e mem, eq]⟩)
  have least := first.least _ (swap_slots first.toCovering unit (a := t - 1) (by omega) range.2)
  have ltS : s < Q.size := by grind [movable]
  clear unsat active
  have untouched (e) : e ≤ s → (if e ∈ movable Q then swap (t - 1) t (start e) else start e) = start e := by
    induction e using Nat.strongRecOn with
    | _ e ih =>
      intro le
      have := least e (by omega) fun r lt => ih r lt (by omega)
      have := nobody e
      clear ih least; grind [swap]
  have := untouched s (Nat.le_refl _)
  clear untouched least; grind [swap]

end Order
end Sensorcover
