import Sensorcover.Data.Table
import Sensorcover.Lower.Phases

/-! Whole steps: a schedule that lasts longer than the bound gives one in whole steps that reaches the horizon. -/

namespace Sensorcover
variable {I : Instance}

/-- The greatest number of which all are whole multiples, or 1 if all are 0. Only completeness rests on it. -/
def commonMeasure (numbers : List Rat) : Rat :=
  let num := numbers.foldl (·.gcd ·.num.natAbs) 0
  if num = 0 then 1 else mkRat num (numbers.foldl (·.lcm ·.den) 1)

/-- How many whole steps fit into an amount. -/
def stepsIn (step amount : Rat) : Nat := (amount / step).floor.toNat

/-- How many whole steps it takes to reach an amount. -/
def stepsTo (step amount : Rat) : Nat := (amount / step).ceil.toNat

theorem le_stepsIn {step amount : Rat} {k : Nat} (pos : 0 < step) (nonneg : 0 ≤ amount) :
    k ≤ stepsIn step amount ↔ k * step ≤ amount := by
  have key (k : Nat) : (k : Int) ≤ (amount / step).floor ↔ k * step ≤ amount := by
    rw [Rat.le_floor_iff, ← Rat.not_lt, Rat.div_lt_iff pos, Rat.not_lt]; rfl
  have := (key 0).2 (by simpa)
  rw [← key, stepsIn]; omega

theorem stepsTo_le {step amount : Rat} {k : Nat} (pos : 0 < step) : stepsTo step amount ≤ k ↔ amount ≤ k * step := by
  rw [stepsTo, Int.toNat_le, Rat.ceil_le_iff, ← Rat.not_lt, Rat.lt_div_iff pos, Rat.not_lt]; rfl

def horizon (step upper : Rat) : Nat := stepsIn step upper + 1

theorem meets_before_horizon {mode schedule T step upper} {k : Nat} (lasts : I.Lasts mode schedule T)
    (pos : 0 < step) (nonneg : 0 ≤ upper) (longer : upper < T) (early : k < horizon step upper) :
    I.Meets (I.on schedule (k * step)) :=
  lasts.2 _ (Rat.mul_nonneg Rat.natCast_nonneg (Rat.le_of_lt pos)) <| by
    have := (le_stepsIn pos nonneg).1 (Nat.le_of_lt_succ early); grind

/-- Round each start up. An unused sensor starts at the horizon. -/
theorem whole_starts {schedule T step upper} (lasts : I.Lasts .unbroken schedule T) (pos : 0 < step)
    (nonneg : 0 ≤ upper) (longer : upper < T) :
    ∃ start : Nat → Nat, ∀ k < horizon step upper,
      I.Meets fun s => start s ≤ k ∧ k < start s + stepsTo step (I.duration s) := by
  cases schedule with
  | phases => exact lasts.1.elim
  | starts start =>
    refine ⟨fun s => ((start s).map (stepsTo step)).getD (horizon step upper), fun k early => ?_⟩
    refine (meets_before_horizon lasts pos nonneg longer early).mono fun s isOn => ?_
    obtain ⟨first, eq, isOn⟩ := (Option.any_eq_true _ _).1 isOn
    simp only [decide_eq_true_eq, eq, Option.map_some, Option.getD_some] at isOn ⊢
    refine ⟨(stepsTo_le pos).2 isOn.1, Nat.not_le.1 fun late => ?_⟩
    have := (@stepsTo_le step first _ pos).1 (Nat.le_refl _)
    have := (@stepsTo_le step (I.duration s) _ pos).1 (Nat.le_refl _)
    have := Rat.mul_le_mul_of_nonneg_right (Rat.natCast_le_natCast.2 late) (Rat.le_of_lt pos)
    rw [Rat.natCast_add] at this
    grind

/-- A cover for each of `H` steps, which keep sensor `s` on for at most `steps s` of them. -/
def Instance.Timetable (I : Instance) (steps : Nat → Nat) (H : Nat) (on : Nat → Nat → Bool) : Prop :=
  (∀ k < H, I.Meets (on k)) ∧ ∀ s, (List.range H).countP (on · s) ≤ steps s

theorem Instance.Timetable.usable {steps H on k s} (h : I.Timetable steps H on) (early : k < H) (isOn : on k s) :
    0 < steps s :=
  Nat.lt_of_lt_of_le (List.countP_pos_iff.2 ⟨k, List.mem_range.2 early, isOn⟩) (h.2 s)

theorem timetable_of_starts {steps start : Nat → Nat} {H}
    (h : ∀ k < H, I.Meets fun s => start s ≤ k ∧ k < start s + steps s) :
    I.Timetable steps H fun k s => start s ≤ k ∧ k < start s + steps s :=
  ⟨h, fun s => by rw [countP_run]; omega⟩

private theorem slots_used {slot : Rat} (pos : 0 < slot) {phases : List Phase}
    (whole : ∀ phase ∈ phases, ∃ k : Nat, phase.length = k * slot) (s H) :
    ∃ n : Nat, usage phases s = n * slot ∧ (List.range H).countP (fun k : Nat => s ∈ sensorsAt phases (k * slot)) ≤ n := by
  induction phases with
  | nil => exact ⟨0, by simp [usage], by simp [sensorsAt]⟩
  | cons phase later ih =>
    obtain ⟨n, used, count⟩ := ih (by grind)
    obtain ⟨j, length⟩ := whole phase (by simp)
    have inFirst (k : Nat) : k * slot < phase.length ↔ k < j := by
      rw [length, Rat.mul_lt_mul_right pos, Rat.natCast_lt_natCast]
    refine ⟨(if s ∈ phase.sensors then j else 0) + n, ?_, ?_⟩
    · rw [usage, sum_cons, ← usage, used, Rat.natCast_add]; split <;> grind
    · refine Nat.le_trans (List.range_sublist.2 (Nat.le_add_left H j)).countP_le ?_
      rw [List.range_add, List.countP_append, List.countP_map]
      refine Nat.add_le_add ?_ (Nat.le_trans (List.countP_mono_left fun k _ => ?_) count)
      · split
        · simpa using List.countP_le_length (l := List.range j)
        · simp +contextual [sensorsAt, *, -length]
      · have shift : ((j + k : Nat) : Rat) * slot - phase.length = k * slot := by rw [Rat.natCast_add]; grind
        simp only [Function.comp, sensorsAt, inFirst, shift]; grind

theorem timetable_of_slots {schedule T slot upper} (lasts : I.Lasts (.slots slot) schedule T) (pos : 0 < slot)
    (nonneg : 0 ≤ upper) (longer : upper < T) :
    I.Timetable (fun s => stepsIn slot (I.duration s)) (horizon slot upper) fun k => I.on schedule (k * slot) := by
  refine ⟨fun k => meets_before_horizon lasts pos nonneg longer, fun s => ?_⟩
  cases schedule with
  | starts => exact lasts.1.elim
  | phases phases =>
    obtain ⟨n, used, count⟩ := slots_used pos lasts.1.2 s (horizon slot upper)
    have enough := used ▸ (I.affords_iff.1 lasts.1.1).2 s
    have := Rat.mul_nonneg (@Rat.natCast_nonneg n) (Rat.le_of_lt pos)
    exact Nat.le_trans count ((le_stepsIn pos (Rat.le_trans this enough)).2 enough)

end Sensorcover
