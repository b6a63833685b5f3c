import Sensorcover.Data.Check
import Sensorcover.Data.Sums
import Sensorcover.Lower.Judge

/-! Schedules with preemption. -/

namespace Sensorcover
variable {I : Instance}

/-- For how long the phases keep a sensor on. -/
def usage (phases : List Phase) (s : Nat) : Rat :=
  sum phases fun phase => if s ∈ phase.sensors then phase.length else 0

theorem Instance.affords_iff {phases} :
    I.Affords phases ↔ (∀ phase ∈ phases, 0 ≤ phase.length) ∧ ∀ s, usage phases s ≤ I.duration s := by
  have this (s) : ((phases.filter (s ∈ ·.sensors)).map (·.length)).sum = usage phases s := by
    unfold usage; induction phases <;> grind
  simp only [Affords, this]

def usages (phases : List Phase) : Table Rat :=
  phases.foldr (fun phase table => table.modifyEach (phase.length + ·) (rising phase.sensors)) .empty

theorem get_usages {phases s} : (usages phases).get s = usage phases s := by
  induction phases with
  | nil => simp [usages, usage]; rfl
  | cons phase rest ih =>
    rw [usages, List.foldr_cons, ← usages, Table.get_modifyEach nodup_rising, ih]
    simp only [usage, mem_rising]; grind

def checkBatteries (I : Instance) (phases : List Phase) : Check Unit := do
  ensure (phases.all (0 ≤ ·.length)) "a phase has a negative length"
  ensure (phases.all (!hasRepeats ·.sensors)) "a phase lists a sensor twice"
  let used := usages phases
  List.range (max I.sensors.size used.array.size) |> checkEach fun s =>
    ensure (used.get s ≤ I.duration s) s!"sensor number {s + 1} runs past its duration"

theorem checkBatteries_sound {phases} (h : checkBatteries I phases = .ok ()) : I.Affords phases := by
  succeeded [checkBatteries, checkEach_ok, List.mem_range] at h
  refine I.affords_iff.2 ⟨by simpa using h.1, fun s => get_usages ▸ ?_⟩
  by_cases inRange : s < max I.sensors.size (usages phases).array.size
  · exact h.2.2 s inRange
  · rw [Table.get, Instance.duration, Array.getD_eq_getD_getElem?, Array.getElem?_eq_none (by omega),
      Array.getElem?_eq_none (by omega)]
    exact Rat.le_refl

def checkPhases (judge : Judge I) (phases : List Phase) (left : Rat) : Check Unit :=
  if left ≤ 0 then .ok () else
  match phases with
  | [] => invalid s!"the phases end {left} too early"
  | phase :: later => do
    ensure (phase.length ≤ 0 || judge.approves phase.sensors) s!"a phase falls short {left} before the end"
    checkPhases judge later (left - phase.length)

theorem checkPhases_sound {judge : Judge I} {phases T} (h : checkPhases judge phases T = .ok ()) {t}
    (nonneg : 0 ≤ t) (early : t < T) : I.Meets (· ∈ sensorsAt phases t) := by
  induction phases generalizing T t with
  | nil => rw [checkPhases, if_neg (by grind)] at h; cases h
  | cons phase later ih =>
    rw [checkPhases, if_neg (by grind)] at h
    succeeded [Bool.or_eq_true] at h
    by_cases now : t < phase.length <;> simp only [sensorsAt, now, if_true, if_false]
    · exact judge.sound (by grind)
    · exact ih h.2 (by grind) (by grind)

end Sensorcover
