import Sensorcover.Weights.Node

/-! Bans by prices: a Lagrangian bound on what the rest of a cover costs. -/

namespace Sensorcover.Weights.Search

/-- The prices of the step `*`. Any prices are sound. -/
def shares (search : Search) (node : Node) (available : List Nat) : Table Nat :=
  -- One more than the least share so far, or 0.
  let least : Table Nat := available.foldl (init := .empty search.cutCount) fun least s =>
    let cuts := search.cutsOf.get s
    let uncovered := cuts.foldl (fun k i => k + min 1 (node.lack.get i)) 0
    let share := search.cost.get s / uncovered + 1
    cuts.foldl (init := least) fun least i =>
      let old := least.get i
      if old = 0 || share < old then least.set i share else least
  .ofFn search.cutCount fun i =>
    if node.lack.get i = 0 then 0 else if least.get i = 0 && !search.isFirm i then node.room + 1 else least.get i - 1

/-- The sum of the `m` largest numbers. Written with a threshold, it bounds any `m` of them, sorted or not. -/
def largest (m : Nat) (numbers : List Nat) : Nat :=
  let threshold := (numbers.mergeSort (· ≥ ·)).getD m 0
  m * threshold + total numbers (· - threshold)

@[inline] def paid (search : Search) (price : Table Nat) (s : Nat) : Nat :=
  (search.cutsOf.get s).foldl (fun n i => n + price.get i) 0

def forgiven (search : Search) (due : Nat → Nat) : Nat :=
  if search.mayMiss = 0 then 0 else largest search.mayMiss ((search.indices.filter (!search.isFirm ·)).map due)

/-- The test `B + max(margin, 0) > room`, with the negative terms moved to the right. -/
def banned (search : Search) (node : Node) (available : List Nat) (price : Table Nat) : List Nat :=
  let due (i) := price.get i * node.lack.get i
  let dues := total search.indices due
  let payments := available.map fun s => (s, search.paid price s)
  let allowed := node.room + search.forgiven due + total payments fun (s, paid) => paid - search.cost.get s
  (payments.filter fun (s, paid) => allowed < dues + (search.cost.get s - paid)).map (·.1)

variable {search : Search} {node : Node} {on : Nat → Bool} {rest : List Nat}

theorem missed_le_forgiven (passes : search.Passes on) (due : Nat → Nat) :
    total (List.range search.cutCount) (fun i => if !(search.cuts.get i).isMet on then due i else 0) ≤
      search.forgiven due := by
  have firm := passes.firm_met
  unfold forgiven
  split
  next strict => exact Nat.le_of_eq ((total_congr (by grind [isFirm])).trans total_zero)
  next =>
    simp only [largest]
    generalize List.getD _ search.mayMiss 0 = threshold
    refine Nat.le_trans ?_ (Nat.add_le_add_right (Nat.mul_le_mul_right threshold passes.few_missed) _)
    rw [total_map, total_filter, ← total_ite, search.indices_eq, ← total_add]
    exact total_le (by grind)

theorem dues_le_paid (passes : search.Passes on) (h : search.Completes node on rest) (price : Table Nat) :
    total search.indices (fun i => price.get i * node.lack.get i) ≤
      total rest (search.paid price) + search.forgiven fun i => price.get i * node.lack.get i := by
  have paid : total rest (search.paid price) =
      total (List.range search.cutCount) fun i => rest.countP (· ∈ (search.cuts.get i).sensors) * price.get i := by
    simp only [← total_ite]
    rw [← total_comm]
    refine total_congr fun s mem => ?_
    rw [← total_filter, ← search.cutsOf_eq s (h.free s mem).1, paid, ← Array.foldl_toList]; rfl
  refine Nat.le_trans ?_ (Nat.add_le_add_left (missed_le_forgiven passes _) _)
  rw [paid, search.indices_eq, ← total_add]
  refine total_le fun i mem => ?_
  cases met : (search.cuts.get i).isMet on
  · simp
  · simpa [Nat.mul_comm] using Nat.mul_le_mul_left (price.get i) (h.lack i (List.mem_range.1 mem) met)

theorem banned_sound (passes : search.Passes on) (h : search.Completes node on rest) (price : Table Nat) :
    ∀ s ∈ search.banned node (search.available node) price, s ∉ rest := by
  intro s isBanned mem
  simp only [banned, List.filter_map, List.map_map, List.mem_map, List.mem_filter, total_map, Function.comp,
    decide_eq_true_eq] at isBanned
  obtain ⟨r, ⟨-, over⟩, rfl⟩ := isBanned
  have dues := dues_le_paid passes h price
  have negative := total_le_of_subset (f := fun s => search.paid price s - search.cost.get s) h.nodup fun _ => h.available
  have positive := le_total_of_mem (f := fun s => search.cost.get s - search.paid price s) mem
  have balance : total rest (fun s => search.paid price s + (search.cost.get s - search.paid price s)) =
      total rest fun s => search.cost.get s + (search.paid price s - search.cost.get s) := total_congr (by omega)
  rw [total_add, total_add] at balance
  have := h.light
  omega

end Sensorcover.Weights.Search
