import Std.Data.HashSet

/-! Lists without repeats, and counting in them. -/

namespace Sensorcover
variable {α : Type}

/-- The items, once each, in no particular order. -/
def distinct [BEq α] [Hashable α] (list : List α) : List α := (Std.HashSet.ofList list).toList

@[simp] theorem mem_distinct [BEq α] [Hashable α] [LawfulBEq α] {list : List α} {a} :
    a ∈ distinct list ↔ a ∈ list := by simp [distinct]

theorem nodup_distinct [BEq α] [Hashable α] [LawfulBEq α] {list : List α} : (distinct list).Nodup :=
  Std.HashSet.distinct_toList.imp (by simp)

def isRising : List Nat → Bool
  | a :: b :: rest => a < b && isRising (b :: rest)
  | _ => true

theorem pairwise_of_isRising {list} (h : isRising list) : list.Pairwise (· < ·) := by
  fun_induction isRising list with
  | case1 => grind [List.pairwise_cons]
  | case2 list _ => match list with | [] | [_] => simp | _ :: _ :: _ => grind

/-- The numbers, once each, in rising order. -/
def rising (list : List Nat) : List Nat := if isRising list then list else (distinct list).mergeSort

@[simp] theorem mem_rising {list a} : a ∈ rising list ↔ a ∈ list := by
  unfold rising; split <;> simp

theorem pairwise_rising {list} : (rising list).Pairwise (· < ·) := by
  unfold rising; split
  next h => exact pairwise_of_isRising h
  next =>
    have sorted := List.pairwise_mergeSort (le := fun a b : Nat => a ≤ b) (by grind) (by grind) (distinct list)
    have nodup := (List.mergeSort_perm (distinct list) (· ≤ ·)).nodup_iff.2 nodup_distinct
    exact (sorted.and nodup).imp (by grind)

theorem nodup_rising {list} : (rising list).Nodup := pairwise_rising.imp Nat.ne_of_lt

def hasRepeats [BEq α] [Hashable α] (list : List α) : Bool := (Std.HashSet.ofList list).size != list.length

theorem countP_le_countP {small large : List α} {p q : α → Bool} (nodup : small.Nodup)
    (h : ∀ a ∈ small, p a → a ∈ large ∧ q a) : small.countP p ≤ large.countP q := by
  simp only [List.countP_eq_length_filter]
  exact List.Nodup.length_le_of_subset (nodup.filter _) fun a => by grind

theorem countP_le_of_count_le [DecidableEq α] {small large : List α} {p : α → Bool}
    (h : ∀ a ∈ small, small.count a ≤ large.count a) : small.countP p ≤ large.countP p := by
  induction small generalizing large with
  | nil => simp
  | cons a rest ih =>
    have mem : a ∈ large := List.count_pos_iff.1 (by have := h a (by simp); grind)
    have := @ih (large.erase a) fun b mem => by have := h b (by simp [mem]); grind
    rw [(List.perm_cons_erase mem).countP_eq]; grind

def counts [BEq α] [Hashable α] (list : List α) : Std.HashMap α Nat :=
  list.foldr (fun a map => map.insert a (map.getD a 0 + 1)) ∅

@[simp] theorem getD_counts [BEq α] [Hashable α] [LawfulBEq α] {list : List α} {a} :
    (counts list).getD a 0 = list.count a := by
  induction list with
  | nil => simp [counts]
  | cons b rest ih => rw [counts, List.foldr_cons, ← counts, Std.HashMap.getD_insert]; grind

end Sensorcover
