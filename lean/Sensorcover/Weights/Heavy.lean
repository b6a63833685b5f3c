import Sensorcover.Upper.Steps
import Sensorcover.Weights.Walk

/-! From weights to whole costs, and from a closed tree to the claim that every cover is heavy. -/

namespace Sensorcover.Weights
variable {I : Instance} {usable : Flags}

def Search.of (cuts : Cuts I usable.has) (hasBang : Bool) (cost : Table Nat) : Search :=
  let all : Table Cut := ⟨(cuts.ofPoints ++ cuts.ofBlockers).toArray⟩
  let cutCount := cuts.ofPoints.length + cuts.ofBlockers.length
  let cutsOf := Table.transpose (fun i => (all.get i).sensors) cutCount
  { sensors := (List.range I.sensors.size).filter usable.has
    cost, cutCount
    cuts := all
    pointCount := cuts.ofPoints.length
    mayMiss := I.mayMiss
    fails active := hasBang && cuts.fails active
    cutsOf := .ofFn I.sensors.size fun s => (cutsOf.get s).toArray
    indices := List.range cutCount
    indices_eq := rfl
    cutsOf_eq s mem := by
      rw [Table.get_ofFn, if_pos (by grind)]
      refine Table.get_transpose fun i lt => cuts.nodup _ ?_
      simp only [all, Table.get, Array.getD_eq_getD_getElem?, List.getElem?_toArray]
      rw [List.getElem?_eq_getElem (by simpa using lt)]
      exact List.getElem_mem _ }

theorem Search.of_passes {cuts : Cuts I usable.has} {hasBang cost on} (cover : I.Cover usable.has on) :
    (Search.of cuts hasBang cost).Passes on := by
  have get (i) : (Search.of cuts hasBang cost).cuts.get i = (cuts.ofPoints ++ cuts.ofBlockers)[i]?.getD default := by
    simp only [Search.of, Table.get, Array.getD_eq_getD_getElem?, List.getElem?_toArray]
  have count : (Search.of cuts hasBang cost).cutCount = cuts.ofPoints.length + cuts.ofBlockers.length := rfl
  have few := cuts.few_missed cover
  have blockers := cuts.blockers_met cover
  refine ⟨?_, fun i lt firm => ?_, fun active sub fails => ?_⟩
  · have all : (List.range (Search.of cuts hasBang cost).cutCount).map (Search.of cuts hasBang cost).cuts.get =
        cuts.ofPoints ++ cuts.ofBlockers := List.ext_getElem (by simp [count]) fun i _ lt => by
      rw [List.getElem_map, List.getElem_range, get, List.getElem?_eq_getElem lt]; rfl
    have := congrArg (List.countP (!·.isMet on)) all
    rw [List.countP_map, List.countP_append, (List.countP_eq_zero (l := cuts.ofBlockers)).2 (by simpa using blockers)] at this
    exact Nat.le_trans (Nat.le_of_eq this) few
  · have firm : I.mayMiss = 0 ∨ cuts.ofPoints.length ≤ i :=
      (Bool.or_eq_true_iff.1 firm).imp of_decide_eq_true of_decide_eq_true
    rw [get, List.getElem?_eq_getElem (by simpa [count] using lt), Option.getD_some, List.getElem_append]
    split
    · have := (List.countP_eq_zero (l := cuts.ofPoints) (p := (!·.isMet on))).1 (by omega)
      simp only [Bool.not_eq_true', Bool.not_eq_false] at this
      exact this _ (List.getElem_mem _)
    · exact blockers _ (List.getElem_mem _)
  · exact cuts.fails_sound (Bool.and_eq_true_iff.1 fails).2 (cover.1.mono (by simpa using sub))

def Search.root (search : Search) (usable : Flags) (limit : Nat) : Node :=
  ⟨[], usable, .ofFn search.cutCount fun i => (search.cuts.get i).need, limit⟩

theorem Search.root_completes {cuts : Cuts I usable.has} {hasBang cost on limit}
    (bounded : ∀ s, usable.has s → s < I.sensors.size) (cover : I.Cover usable.has on)
    (light : total ((List.range I.sensors.size).filter on) cost.get ≤ limit) :
    (Search.of cuts hasBang cost).Completes ((Search.of cuts hasBang cost).root usable limit) on
      ((List.range I.sensors.size).filter on) where
  nodup := List.nodup_range.filter _
  free s := by have := cover.2 s; simp only [Search.of, root]; grind
  light := light
  split s := by have := cover.2 s; grind
  lack i lt met := by
    simp only [root, Table.get_ofFn, lt, if_true]
    refine Nat.le_trans (of_decide_eq_true met) (countP_le_countP (cuts.nodup _ ?_) fun s => by have := cover.2 s; grind)
    simp only [Search.of, Table.get, Array.getD_eq_getD_getElem?, List.getElem?_toArray] at lt ⊢
    rw [List.getElem?_eq_getElem (by simpa using lt)]
    exact List.getElem_mem _

/-- Checks that every cover weighs at least `w`. Format 1 has no step `!`. -/
def checkHeavy (cuts : Cuts I usable.has) (hasBang : Bool) (y : Table Rat) (w : Rat) (bytes : ByteArray) : Check Unit := do
  let .number false scale i := readWord bound128 bytes 0 | invalid "the steps do not begin with a scale"
  let grain := commonMeasure y.array.toList
  ensure (0 < scale ∧ 0 < grain) "the scale is not positive"
  let search := Search.of cuts hasBang (.ofFn I.sensors.size fun s => scale * stepsIn grain (y.get s))
  let next ← search.walk bytes (search.root usable (scale * (stepsTo grain w - 1))) i bytes.size
  checkOver bytes next

theorem checkHeavy_sound {cuts : Cuts I usable.has} {hasBang y w bytes on}
    (h : checkHeavy cuts hasBang y w bytes = .ok ()) (bounded : ∀ s, usable.has s → s < I.sensors.size)
    (nonneg : ∀ s ∈ List.range I.sensors.size, 0 ≤ y.get s) (cover : I.Cover usable.has on) :
    w ≤ sum (List.range I.sensors.size) fun s => if on s then y.get s else 0 := by
  unfold checkHeavy at h
  split at h <;> succeeded [] at h
  next scale _ _ =>
  generalize commonMeasure y.array.toList = grain at h
  obtain ⟨⟨-, pos⟩, _, walked, -⟩ := h
  have heavy := mt (Search.root_completes bounded cover) (Search.walk_sound (Search.of_passes cover) walked)
  rw [total_congr (g := fun s => scale * stepsIn grain (y.get s)) (by grind), total_mul] at heavy
  have enough := (@stepsTo_le grain w (total ((List.range I.sensors.size).filter on) fun s => stepsIn grain (y.get s)) pos).1
    (by have := mt (Nat.mul_le_mul_left scale) heavy; omega)
  rw [total_filter, cast_total, ← sum_mul] at enough
  refine Rat.le_trans enough (sum_le fun s mem => ?_)
  split
  · exact (le_stepsIn pos (nonneg s mem)).1 (Nat.le_refl _)
  · simp

end Sensorcover.Weights
