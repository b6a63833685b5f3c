import Sensorcover.Lower.Judge
import Sensorcover.Lower.Places

/-! Schedules without preemption. The requirement can first fail only at 0, or when a battery ends. -/

namespace Sensorcover
open Std
variable {I : Instance}

def checkStartRows (rows : List (Nat × Rat)) : Check Unit := do
  ensure (rows.all (0 ≤ ·.2)) "a sensor starts before time 0"
  ensure (isRising (rows.map (·.1)).mergeSort) "the schedule lists a sensor twice"

def checkMoments (judge : Judge I) (rows : List (Nat × Rat)) (T : Rat) : Check Unit :=
  let moments := (distinct (0 :: rows.map fun (s, start) => start + I.duration s)).filter fun t => 0 ≤ t && t < T
  let runs := Index.build (rows.map fun (s, start) => (.interval start (start + I.duration s), s))
    (moments.map .line)
  moments.mergeSort |> checkEach fun t =>
    ensure (judge.approves (runs.find (.line t))) s!"the schedule falls short at time {t}"

private theorem latest_before (moments : List Rat) {t : Rat} (h : 0 ≤ t) :
    ∃ m ∈ 0 :: moments, 0 ≤ m ∧ m ≤ t ∧ ∀ e ∈ moments, e ≤ t → e ≤ m := by
  induction moments with
  | nil => exact ⟨0, by simpa⟩
  | cons e rest ih =>
    obtain ⟨m, ih⟩ := ih
    by_cases m ≤ e ∧ e ≤ t
    · exact ⟨e, by grind⟩
    · exact ⟨m, by grind⟩

theorem lookup_iff_mem {α} {rows : List (Nat × α)} (h : isRising (rows.map (·.1)).mergeSort) {s a} :
    rows.lookup s = some a ↔ (s, a) ∈ rows := by
  have nodup := (List.mergeSort_perm _ _).nodup_iff.1 ((pairwise_of_isRising h).imp Nat.ne_of_lt)
  clear h
  induction rows <;> grind

theorem checkMoments_sound {judge : Judge I} {rows T t} (once : isRising (rows.map (·.1)).mergeSort)
    (h : checkMoments judge rows T = .ok ()) (nonneg : 0 ≤ t) (early : t < T) : I.Meets (I.on (startsOf rows) t) := by
  have lookup := @lookup_iff_mem _ rows once
  obtain ⟨m, mem, _, _, latest⟩ := latest_before (rows.map fun (s, start) => start + I.duration s) nonneg
  succeeded [checkMoments, checkEach_ok] at h
  refine (judge.sound (h m (by simp only [List.mem_mergeSort, List.mem_filter, mem_distinct]; grind))).mono ?_
  intro s isOn
  obtain ⟨shape, mem, holds⟩ := Index.mem_find.1 (of_decide_eq_true isOn)
  obtain ⟨⟨s, start⟩, row, eq⟩ := List.mem_map.1 mem
  cases eq
  have := latest _ (List.mem_map_of_mem row)
  simp only [Shape.holds, decide_eq_true_eq] at holds
  simp only [Instance.on, startsOf, lookup.2 row, Option.any_some]
  grind

def checkStarts (site : Site I) (judge : Judge I) (rows : List (Nat × Rat)) (T : Rat) : Check Unit :=
  if 0 < T ∧ I.network.isNone ∧ I.mayMiss = 0 then checkPlaces site rows T else checkMoments judge rows T

theorem checkStarts_sound {site : Site I} {judge rows T} (legal : checkStartRows rows = .ok ())
    (h : checkStarts site judge rows T = .ok ()) : I.Lasts .unbroken (startsOf rows) T := by
  succeeded [checkStartRows] at legal
  refine ⟨fun s t eq => ?_, fun t nonneg early => ?_⟩
  · simpa using List.all_eq_true.1 legal.1 _ ((lookup_iff_mem legal.2).1 eq)
  · unfold checkStarts at h
    split at h
    next byPlace => exact checkPlaces_sound h (Option.isNone_iff_eq_none.1 byPlace.2.1) ⟨nonneg, early⟩
    next => exact checkMoments_sound legal.2 h nonneg early

end Sensorcover
