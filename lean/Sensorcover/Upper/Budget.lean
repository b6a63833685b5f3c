import Sensorcover.Question.Build
import Sensorcover.Upper.Packing

/-! What the three modes have in common: batteries, and a lifetime that they would have to pay for. -/

namespace Sensorcover
variable {I : Instance}

def Instance.LastsLonger (I : Instance) (mode : Mode) (upper : Rat) : Prop :=
  ∃ schedule T, upper < T ∧ I.Lasts mode schedule T

/-- The instance in whole steps. -/
structure Clock (I : Instance) (mode : Mode) (upper : Rat) where
  step : Rat
  steps : Table Nat
  units : Units
  step_pos : 0 < step
  lt_size : ∀ s, 0 < steps.get s → s < I.sensors.size
  timetable : I.LastsLonger mode upper → ∃ on, I.Timetable steps.get (horizon step upper) on
  covers {cells : List (List Nat)} : (∀ on, I.Cover (0 < steps.get ·) on → ∀ cell ∈ cells, ∃ s ∈ cell, on s) →
    I.LastsLonger mode upper → ∃ start, units.Covers cells start

def Instance.table (I : Instance) (f : Rat → Nat) : Table Nat := .ofFn I.sensors.size fun s => f (I.duration s)

theorem Instance.get_table {f : Rat → Nat} (zero : f 0 = 0) : (I.table f).get = fun s => f (I.duration s) := by
  funext s
  rw [table, Table.get_ofFn]
  split
  · rfl
  · rw [duration, Array.getElem?_eq_none (by omega)]; exact zero.symm

theorem Instance.lt_size_of_table {f} (s) (pos : 0 < (I.table f).get s) : s < I.sensors.size :=
  Decidable.byContradiction fun h => by rw [table, Table.get_ofFn, if_neg h] at pos; cases pos

theorem Instance.Timetable.cover {steps H on k} (h : I.Timetable steps H on) (early : k < H) :
    I.Cover (0 < steps ·) (on k) :=
  ⟨h.1 k early, fun _ isOn => decide_eq_true (h.usable early isOn)⟩

def Clock.unbroken (I : Instance) {upper step : Rat} (nonneg : 0 ≤ upper) (pos : 0 < step) : Clock I .unbroken upper :=
  let steps := I.table (stepsTo step)
  have starts : I.LastsLonger .unbroken upper → ∃ start : Nat → Nat,
      I.Timetable steps.get (horizon step upper) fun k s => start s ≤ k ∧ k < start s + steps.get s := by
    intro ⟨_, _, longer, lasts⟩
    rw [I.get_table (Nat.le_zero.1 ((stepsTo_le pos).2 (by simp)))]
    exact (whole_starts lasts pos nonneg longer).imp fun _ => timetable_of_starts
  { step, steps
    units := .unbroken (horizon step upper) steps.get
    step_pos := pos
    lt_size := I.lt_size_of_table
    timetable longer := (starts longer).elim fun _ h => ⟨_, h⟩
    covers hit longer := (starts longer).elim fun start h =>
      ⟨_, Units.unbroken_covers (start := start) fun cell mem _ early => by simpa using hit _ (h.cover early) cell mem⟩ }

def Clock.slots (I : Instance) {upper slot : Rat} (nonneg : 0 ≤ upper) (pos : 0 < slot) : Clock I (.slots slot) upper :=
  let steps := I.table (stepsIn slot)
  have timetable : I.LastsLonger (.slots slot) upper → ∃ on, I.Timetable steps.get (horizon slot upper) on := by
    intro ⟨_, _, longer, lasts⟩
    rw [I.get_table (by rw [stepsIn, Rat.div_def, Rat.zero_mul]; rfl)]
    exact ⟨_, timetable_of_slots lasts pos nonneg longer⟩
  { step := slot
    steps, timetable
    units := .slots (horizon slot upper) steps.get
    step_pos := pos
    lt_size := I.lt_size_of_table
    covers hit longer := (timetable longer).elim fun _ h =>
      ⟨_, Units.slots_covers h.2 fun cell mem _ early => hit _ (h.cover early) cell mem⟩ }

def Clock.of (I : Instance) {upper : Rat} (nonneg : 0 ≤ upper) : (mode : Mode) → Check (Clock I mode upper)
  | .preemptive => invalid "this kind of proof does not bound preemptive schedules"
  | .unbroken =>
    let step := commonMeasure (distinct (I.sensors.toList.map (·.duration)))
    if pos : 0 < step then .ok (.unbroken I nonneg pos) else unchecked "the step is not positive"
  | .slots slot => if pos : 0 < slot then .ok (.slots I nonneg pos) else unchecked "the slot is not positive"

/-- A schedule that lasts longer than `upper` packs covers into these batteries: for `goal` if time comes
in whole steps, and otherwise for longer than that. -/
structure Budget (I : Instance) (mode : Mode) (upper : Rat) where
  battery : Nat → Rat
  goal : Rat
  isWhole : Bool
  lt_size : ∀ s, 0 < battery s → s < I.sensors.size
  packs : I.LastsLonger mode upper → ∃ T, upper < T ∧ I.Packs battery T ∧ if isWhole then T = goal else goal < T

def Budget.ofClock {mode upper} (clock : Clock I mode upper) (nonneg : 0 ≤ upper) : Budget I mode upper where
  battery s := clock.steps.get s * clock.step
  goal := horizon clock.step upper * clock.step
  isWhole := true
  lt_size s pos := clock.lt_size s (Rat.natCast_pos.1 ((Rat.mul_pos_iff_of_pos_right clock.step_pos).1 pos))
  packs longer := (clock.timetable longer).elim fun _ h =>
    ⟨_, Rat.not_le.1 (mt (le_stepsIn clock.step_pos nonneg).2 (Nat.not_succ_le_self _)), h.packs clock.step_pos, rfl⟩

def Budget.preemptive (I : Instance) {upper : Rat} (nonneg : 0 ≤ upper) : Budget I .preemptive upper where
  battery := I.duration
  goal := upper
  isWhole := false
  lt_size s := by grind [Instance.duration]
  packs := fun ⟨_, T, longer, lasts⟩ => ⟨T, longer, lasts.packs (by grind), longer⟩

def Budget.of (I : Instance) {upper : Rat} (nonneg : 0 ≤ upper) : (mode : Mode) → Check (Budget I mode upper)
  | .preemptive => .ok (.preemptive I nonneg)
  | mode => (.ofClock · nonneg) <$> Clock.of I nonneg mode

end Sensorcover
