import Sensorcover.Upper.Cuts
import Sensorcover.Upper.Steps

/-! Every schedule packs covers into the batteries. If all covers are heavy, few fit. -/

namespace Sensorcover
variable {I : Instance}

/-- Sets that meet the requirement, each for a positive time, `T` in all, within the batteries. -/
def Instance.Packs (I : Instance) (battery : Nat → Rat) (T : Rat) : Prop :=
  ∃ parts : List ((Nat → Bool) × Rat), (∀ part ∈ parts, 0 < part.2 ∧ I.Meets part.1) ∧ sum parts (·.2) = T ∧
    ∀ s, sum parts (fun part => if part.1 s then part.2 else 0) ≤ battery s

theorem Instance.Timetable.packs {steps H on} {step : Rat} (h : I.Timetable steps H on) (pos : 0 < step) :
    I.Packs (fun s => steps s * step) (H * step) := by
  have count (list : List Nat) (p : Nat → Bool) : sum list (fun k => if p k then step else 0) = list.countP p * step := by
    induction list with
    | nil => simp
    | cons k rest ih => rw [sum_cons, ih, List.countP_cons, Rat.natCast_add]; split <;> grind
  refine ⟨(List.range H).map fun k => (on k, step), by simpa using fun k early => ⟨pos, h.1 k early⟩, ?_, fun s => ?_⟩
  · simpa [sum, Function.comp_def] using count (List.range H) fun _ => true
  · have := Rat.mul_le_mul_of_nonneg_right (Rat.natCast_le_natCast.2 (h.2 s)) (Rat.le_of_lt pos)
    rw [← count] at this
    simpa [sum, Function.comp_def] using this

private theorem packs_of_phases {phases : List Phase} {T} (lengths : ∀ phase ∈ phases, 0 ≤ phase.length)
    (nonneg : 0 ≤ T) (meets : ∀ t, 0 ≤ t → t < T → I.Meets (· ∈ sensorsAt phases t)) : I.Packs (usage phases) T := by
  induction phases generalizing T with
  | nil =>
    by_cases zero : T = 0
    · exact ⟨[], by simp [zero, usage]⟩
    · have := meets 0 Rat.le_refl (by grind)
      exact ⟨[(fun _ => false, T)], by simp_all [usage, sensorsAt, Rat.add_zero]; grind⟩
  | cons phase later ih =>
    have := lengths phase (by simp)
    obtain ⟨parts, good, length, within⟩ := @ih (T - min T phase.length) (by grind) (by grind) fun t _ _ => by
      have := meets (t + phase.length) (by grind) (by grind)
      rwa [sensorsAt, if_neg (by grind), Rat.add_sub_cancel] at this
    simp only [usage] at within
    by_cases pos : 0 < min T phase.length
    · have now := meets 0 Rat.le_refl (by grind)
      rw [sensorsAt, if_pos (by grind)] at now
      refine ⟨(fun s => s ∈ phase.sensors, min T phase.length) :: parts, List.forall_mem_cons.2 ⟨⟨pos, now⟩, good⟩, ?_, ?_⟩
      · simp only [sum_cons]; grind
      · intro s; have := within s; simp only [usage, sum_cons]; grind
    · exact ⟨parts, good, by grind, fun s => by have := within s; simp only [usage, sum_cons]; grind⟩

theorem Instance.Lasts.packs {schedule T} (lasts : I.Lasts .preemptive schedule T) (nonneg : 0 ≤ T) :
    I.Packs I.duration T := by
  cases schedule with
  | starts => exact lasts.1.elim
  | phases phases =>
    have ⟨lengths, affords⟩ := I.affords_iff.1 lasts.1
    have ⟨parts, good, length, within⟩ := packs_of_phases lengths nonneg lasts.2
    exact ⟨parts, good, length, fun s => Rat.le_trans (within s) (affords s)⟩

/-- The surplus is not negative. -/
theorem Instance.Packs.surplus {battery T usable} (packs : I.Packs battery T)
    (isUsable : ∀ s, 0 < battery s → usable s = true) {sensors : List Nat} {y : Nat → Rat} {w : Rat}
    (nonneg : ∀ s ∈ sensors, 0 ≤ y s) (heavy : ∀ on, I.Cover usable on → w ≤ sum sensors fun s => if on s then y s else 0) :
    w * T ≤ sum sensors fun s => y s * min (battery s) T := by
  obtain ⟨parts, good, rfl, within⟩ := packs
  have covers : ∀ part ∈ parts, 0 < part.2 ∧ I.Cover usable part.1 := fun part mem => by
    refine ⟨(good part mem).1, (good part mem).2, fun s isOn => isUsable s ?_⟩
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    have := @sum_nonneg _ before (fun part => if part.1 s then part.2 else 0) fun p _ => by have := good p; grind
    have := @sum_nonneg _ after (fun part => if part.1 s then part.2 else 0) fun p _ => by have := good p; grind
    have := within s
    simp only [sum_append, sum_cons] at this
    grind
  refine Rat.le_trans (b := sum sensors fun s => y s * sum parts fun part => if part.1 s then part.2 else 0) ?_ ?_
  · clear good within
    induction parts with
    | nil => simp
    | cons part rest ih =>
      have ⟨pos, cover⟩ := covers part (by simp)
      have now := Rat.mul_le_mul_of_nonneg_right (heavy _ cover) (Rat.le_of_lt pos)
      rw [← sum_mul, sum_congr (g := fun s => y s * if part.1 s then part.2 else 0) (by grind)] at now
      have := ih (by grind)
      simp only [sum_cons, Rat.mul_add, sum_add]
      grind
  · refine sum_le fun s mem => Rat.mul_le_mul_of_nonneg_left ?_ (nonneg s mem)
    have := @sum_le _ parts (fun part => if part.1 s then part.2 else 0) (·.2) (by grind)
    have := within s
    grind

end Sensorcover
