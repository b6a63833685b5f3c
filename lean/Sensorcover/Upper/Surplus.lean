import Sensorcover.Upper.Budget
import Sensorcover.Weights.Heavy

/-! The proofs `load` and `weights`, which hold in every mode. -/

namespace Sensorcover
variable {I : Instance} {mode : Mode} {upper : Rat} {usable : Flags}

def checkLoad (budget : Budget I mode upper) (cuts : Cuts I usable.has) : Check Unit := do
  let [cell] := cuts.cells | invalid "a load proof needs one point, which may not be missed"
  ensure (sum cell budget.battery ≤ upper) s!"the load at the point is {sum cell budget.battery}"

theorem checkLoad_sound {budget : Budget I mode upper} {cuts : Cuts I usable.has} (h : checkLoad budget cuts = .ok ())
    (isUsable : ∀ s, 0 < budget.battery s → usable.has s) : ¬ I.LastsLonger mode upper := fun longer => by
  unfold checkLoad at h
  split at h <;> succeeded [] at h
  next cell cells =>
  obtain ⟨T, longer, packs, -⟩ := budget.packs longer
  have surplus := packs.surplus isUsable (sensors := cell) (y := fun _ => 1) (w := 1) (fun _ _ => by decide) fun on cover => by
    obtain ⟨s, mem, isOn⟩ := cuts.cells_hit (cell := cell) cover (by simp [cells])
    have : 1 ≤ total cell fun s => if on s then 1 else 0 := countP_eq_total ▸ List.countP_pos_iff.2 ⟨s, mem, isOn⟩
    have := Rat.natCast_le_natCast.2 this
    rwa [cast_total, sum_congr (g := fun s => if on s then 1 else 0) fun s _ => by split <;> rfl] at this
  have := @sum_le _ cell (fun s => 1 * min (budget.battery s) T) budget.battery (by grind)
  grind

/-- Without whole steps the surplus has to be at most 0 and falling. One that is below 0 is falling anyway. -/
def checkSurplus (budget : Budget I mode upper) (y : Table Rat) (w : Rat) : Check Unit :=
  let sensors := List.range I.sensors.size
  let supply := sum sensors fun s => y.get s * min (budget.battery s) budget.goal
  ensure (if budget.isWhole then supply < w * budget.goal
    else supply ≤ w * budget.goal ∧ (sum sensors fun s => if budget.goal < budget.battery s then y.get s else 0) < w)
    "the weighted batteries pay for a longer lifetime"

def weightTable (I : Instance) (weights : List (Nat × Rat)) : Table Rat :=
  weights.foldl (fun y (s, weight) => y.set s weight) (.empty I.sensors.size)

def checkWeights (budget : Budget I mode upper) (cuts : Cuts I usable.has) (hasBang : Bool) (y : Table Rat) (w : Rat)
    (steps : ByteArray) : Check Unit := do
  ensure (∀ s ∈ List.range I.sensors.size, 0 ≤ y.get s) "a weight is negative"
  ensure (0 < w) "the weight of a cover is not positive"
  checkSurplus budget y w
  Weights.checkHeavy cuts hasBang y w steps

theorem checkWeights_sound {budget : Budget I mode upper} {cuts : Cuts I usable.has} {hasBang y w steps}
    (h : checkWeights budget cuts hasBang y w steps = .ok ()) (bounded : ∀ s, usable.has s → s < I.sensors.size)
    (isUsable : ∀ s, 0 < budget.battery s → usable.has s) : ¬ I.LastsLonger mode upper := fun longer => by
  succeeded [checkWeights, checkSurplus] at h
  obtain ⟨nonneg, -, short, heavy⟩ := h
  obtain ⟨T, -, packs, goal⟩ := budget.packs longer
  have surplus := packs.surplus isUsable nonneg fun _ => Weights.checkHeavy_sound heavy bounded nonneg
  cases whole : budget.isWhole <;> simp only [whole, Bool.false_eq_true, if_true, if_false] at short goal
  · have concave : (sum (List.range I.sensors.size) fun s => y.get s * min (budget.battery s) T) ≤
        sum (List.range I.sensors.size) fun s => y.get s * min (budget.battery s) budget.goal +
          (if budget.goal < budget.battery s then y.get s else 0) * (T - budget.goal) := sum_le fun s mem => by
      have := @Rat.mul_le_mul_of_nonneg_left (min (budget.battery s) T)
        (min (budget.battery s) budget.goal + if budget.goal < budget.battery s then T - budget.goal else 0) _
        (by grind) (nonneg s mem)
      refine Rat.le_trans this ?_
      generalize min (budget.battery s) budget.goal = least
      split <;> grind
    rw [sum_add, sum_mul] at concave
    have := Rat.mul_lt_mul_of_pos_right short.2 ((Rat.lt_iff_sub_pos ..).1 goal)
    grind
  · exact Rat.not_le.2 short (goal ▸ surplus)

end Sensorcover
