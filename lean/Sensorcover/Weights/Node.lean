import Sensorcover.Data.Sums
import Sensorcover.Data.Table
import Sensorcover.Upper.Cuts

/-! The nodes of the search for a light cover. See `encodings/weights.md`. -/

namespace Sensorcover.Weights

/-- What stays the same during the search. Cuts are numbered from 0 here. -/
structure Search where
  sensors : List Nat
  cost : Table Nat
  cuts : Table Cut
  cutCount : Nat
  /-- The cuts that come from points. They are the first. -/
  pointCount : Nat
  mayMiss : Nat
  fails : List Nat → Bool
  cutsOf : Table (Array Nat)
  indices : List Nat
  indices_eq : indices = List.range cutCount
  cutsOf_eq : ∀ s ∈ sensors, (cutsOf.get s).toList = (List.range cutCount).filter fun i => s ∈ (cuts.get i).sensors

structure Node where
  taken : List Nat
  /-- Neither taken nor banned, and usable. -/
  free : Flags
  lack : Table Nat
  room : Nat

namespace Search

@[inline] def isAvailable (search : Search) (node : Node) (s : Nat) : Bool :=
  node.free.has s && search.cost.get s ≤ node.room

def available (search : Search) (node : Node) : List Nat := search.sensors.filter (search.isAvailable node)

@[inline] def isFirm (search : Search) (i : Nat) : Bool := search.mayMiss = 0 || search.pointCount ≤ i

def take (search : Search) (node : Node) (s : Nat) : Node where
  taken := s :: node.taken
  free := node.free.set s false
  lack := (search.cutsOf.get s).foldl (fun lack i => lack.modify i (· - 1)) node.lack
  room := node.room - search.cost.get s

/-- All that the search knows of a cover. -/
structure Passes (search : Search) (on : Nat → Bool) : Prop where
  few_missed : (List.range search.cutCount).countP (fun i => !(search.cuts.get i).isMet on) ≤ search.mayMiss
  firm_met : ∀ i < search.cutCount, search.isFirm i → (search.cuts.get i).isMet on
  not_fails : ∀ active, (∀ s, on s → s ∈ active) → ¬ search.fails active

/-- The cover `on` is light, and consists of taken sensors and `rest`. -/
structure Completes (search : Search) (node : Node) (on : Nat → Bool) (rest : List Nat) : Prop where
  nodup : rest.Nodup
  free : ∀ s ∈ rest, s ∈ search.sensors ∧ node.free.has s
  light : total rest search.cost.get ≤ node.room
  split : ∀ s, on s → s ∈ node.taken ∨ s ∈ rest
  lack : ∀ i < search.cutCount, (search.cuts.get i).isMet on →
    node.lack.get i ≤ rest.countP (· ∈ (search.cuts.get i).sensors)

variable {search : Search} {node : Node} {on : Nat → Bool} {rest : List Nat}

theorem Completes.available (h : search.Completes node on rest) {s} (mem : s ∈ rest) : s ∈ search.available node := by
  have := Nat.le_trans (le_total_of_mem mem) h.light
  simp [Search.available, isAvailable, h.free s mem, this]

theorem Completes.ban (h : search.Completes node on rest) {banned : List Nat} (out : ∀ s ∈ banned, s ∉ rest) :
    search.Completes { node with free := node.free.setEach false banned } on rest :=
  { h with free := fun s mem => by have := h.free s mem; grind }

theorem Completes.take (h : search.Completes node on rest) {s} (mem : s ∈ rest) :
    search.Completes (search.take node s) on (rest.erase s) where
  nodup := h.nodup.erase s
  free r := by have := h.free r; rw [h.nodup.mem_erase_iff]; simp only [Search.take]; grind
  light := by have := total_erase (f := search.cost.get) mem; have := h.light; simp only [Search.take]; omega
  split r := by have := h.split r; rw [h.nodup.mem_erase_iff]; simp only [Search.take]; grind
  lack i lt met := by
    have fold (list : List Nat) (t : Table Nat) :
        list.foldl (fun lack i => lack.modify i (· - 1)) t = t.modifyEach (· - 1) list := by
      induction list generalizing t <;> simp [Table.modifyEach, *]
    have := h.lack i lt met
    rw [(List.perm_cons_erase mem).countP_eq, List.countP_cons] at this
    simp only [Search.take]
    rw [← Array.foldl_toList, fold, search.cutsOf_eq s (h.free s mem).1, Table.get_modifyEach (List.nodup_range.filter _)]
    grind

end Search
end Sensorcover.Weights
