import Sensorcover.Order.Slack

/-!
The rule `waste`. Its variables are numbered first, and each stands for a statement about the schedule.
A statement without a variable makes its clause true, so nothing has to be proved about the numbering.
-/

namespace Sensorcover.Order
variable {Q : Question} {start : Nat → Nat}

/-- Here `i` is a place in the cell `c`, from 0. -/
inductive Statement
  /-- M: the two sensors overlap. -/
  | overlaps (e s : Nat)
  /-- W: the sensor overlaps an earlier one of the cell. -/
  | wastes (c i : Nat)
  /-- C[j]: at least `j` sensors up to this one do. -/
  | atLeast (c i j : Nat)
  deriving DecidableEq, Hashable

def overlaps (Q : Question) (start : Nat → Nat) (e s : Nat) : Bool :=
  (List.range Q.H).any fun t => Q.isOn start t e && Q.isOn start t s

def wastes (Q : Question) (start : Nat → Nat) (cell : List Nat) (i : Nat) : Bool :=
  cell[i]?.any fun s => (cell.take i).any (overlaps Q start · s)

def Statement.holds (Q : Question) (start : Nat → Nat) : Statement → Bool
  | .overlaps e s => Order.overlaps Q start e s
  | .wastes c i => Order.wastes Q start (Q.cells.get c) i
  | .atLeast c i j => j ≤ (List.range (i + 1)).countP (Order.wastes Q start (Q.cells.get c))

/-- Each sensor that overlaps an earlier one spends a spare step of its own. -/
theorem wastes_le_spare (cell : List Nat) (n : Nat) :
    (List.range n).countP (wastes Q start cell) ≤ Q.spare start (cell.take n) := by
  induction n with
  | zero => simp
  | succ n ih =>
    have grows : ∀ t ∈ List.range Q.H,
        (cell.take n).countP (Q.isOn start t) - 1 ≤ (cell.take (n + 1)).countP (Q.isOn start t) - 1 :=
      fun t _ => by rw [List.take_add_one, List.countP_append]; omega
    rw [List.range_succ, List.countP_append, List.countP_singleton]
    split
    next yes =>
      simp only [wastes, overlaps, Option.any_eq_true, List.any_eq_true, Bool.and_eq_true] at yes
      obtain ⟨s, eq, e, mem, t, early, onE, onS⟩ := yes
      refine Nat.lt_of_le_of_lt ih (total_lt grows early ?_)
      have := List.countP_pos_iff.2 ⟨e, mem, onE⟩
      rw [List.take_add_one, List.countP_append, eq, Option.toList_some, List.countP_singleton, if_pos onS]
      omega
    next => exact Nat.le_trans ih (total_le grows)

theorem wastes_le_slack (covers : Q.Covers start) {c} (lt : c < Q.cellCount) (n : Nat) :
    (List.range n).countP (wastes Q start (Q.cells.get c)) ≤ Q.supply c - Q.H := by
  have := covers.spare_le lt
  have := @wastes_le_spare Q start (Q.cells.get c) n
  have : Q.spare start ((Q.cells.get c).take n) ≤ Q.spare start (Q.cells.get c) :=
    total_le fun _ _ => Nat.sub_le_sub_right (List.take_sublist ..).countP_le 1
  omega

/-- The cells whose slack is 1, 2 or 3, with that slack. -/
def nearlyTight (Q : Question) : List (Nat × Nat) :=
  ((List.range Q.cellCount).map fun c => (c, Q.supply c - Q.H)).filter fun (_, k) => 1 ≤ k && k ≤ 3

structure Names where
  statements : Array Statement := #[]
  numbers : Std.HashMap Statement Nat := ∅

def Names.add : Names → Statement → Names
  | ⟨statements, numbers⟩, new =>
    if numbers.contains new then ⟨statements, numbers⟩ else
    let number := statements.size
    ⟨statements.push new, numbers.insert new number⟩

def Names.of (Q : Question) : Names :=
  (nearlyTight Q).foldl (init := {}) fun names (c, k) =>
    (Q.cells.get c).zipIdx.tail.foldl (init := names) fun names (s, i) =>
      let new : List Statement :=
        .wastes c i :: (between 1 (k + 1)).map (.atLeast c i) ++ ((Q.cells.get c).take i).map (.overlaps · s)
      new.foldl Names.add names

/-- A term that is true if the statement has this truth value. -/
def Names.term (names : Names) (V : Layout Q) (statement : Statement) (value : Bool) : Nat :=
  let k := names.numbers.getD statement 0
  if names.statements[k]? = some statement then 2 * (V.unused + k) + (!value).toNat else 0

def Names.values (names : Names) (Q : Question) (start : Nat → Nat) (k : Nat) : Bool :=
  names.statements[k]?.any (·.holds Q start)

def wasteOf (V : Layout Q) (names : Names) (c k s i : Nat) : Formula :=
  let term := names.term V
  let notW := term (.wastes c i) false
  let notB (j) := if j = 0 then 1 else if i = 1 then 0 else term (.atLeast c (i - 1) j) false
  ((Q.cells.get c).take i).flatMap (fun e =>
    let M := term (.overlaps e s) true
    -- The pair is new if its variable was taken after W.
    (if notW < M then (List.range Q.H).flatMap fun t => clause [negate (V.active e t), negate (V.active s t), M] else []) ++
    clause [term (.overlaps e s) false, term (.wastes c i) true]) ++
  (between 1 (k + 1)).flatMap (fun j =>
    clause [notB j, term (.atLeast c i j) true] ++ clause [notW, notB (j - 1), term (.atLeast c i j) true]) ++
  clause [notW, notB k]

def waste (V : Layout Q) (names : Names) : Formula :=
  (nearlyTight Q).flatMap fun (c, k) => (Q.cells.get c).zipIdx.tail.flatMap fun (s, i) => wasteOf V names c k s i

theorem wasteOf_sat {V : Layout Q} {names : Names} {M c s i} (reads : V.Reads M start) (covers : Q.Covers start)
    (extra : ∀ k, M (V.unused + k) = names.values Q start k) (at_i : (Q.cells.get c)[i + 1]? = some s) :
    Sat M (wasteOf V names c (Q.supply c - Q.H) s (i + 1)) := by
  have term (statement : Statement) : (statement.holds Q start → M.holds (names.term V statement true)) ∧
      (¬ statement.holds Q start → M.holds (names.term V statement false)) := by
    simp only [Names.term]
    split
    next eq =>
      have := extra (names.numbers.getD statement 0)
      rw [Names.values, eq, Option.any_some] at this
      cases h : statement.holds Q start <;> simp [Model.holds, Nat.mul_add_div, this, h]
    next => simp [reads.zero]
  have ⟨ltC, ltS⟩ := Q.lt_size c s (List.mem_of_getElem? at_i)
  have termW := term (.wastes c (i + 1))
  have termB (j) := term (.atLeast c i j)
  have termC (j) := term (.atLeast c (i + 1) j)
  have few := wastes_le_slack covers ltC (i + 1 + 1)
  have none : i = 0 → (List.range (i + 1)).countP (wastes Q start (Q.cells.get c)) = 0 := by
    rintro rfl; simp [wastes]
  simp only [Statement.holds, decide_eq_true_eq] at termW termB termC
  rw [List.range_succ, List.countP_append, List.countP_singleton] at termC few
  generalize (List.range (i + 1)).countP (wastes Q start (Q.cells.get c)) = before at *
  have := reads.zero
  simp only [wasteOf, sat_append, sat_flatMap, sat_ite, sat_nil, reads.clause, List.any_cons, List.any_nil,
    Nat.add_sub_cancel, mem_between, Model.holds_negate, List.mem_range]
  refine ⟨⟨fun e mem => ?_, fun j _ => ?_⟩, ?_⟩
  · have termM := term (.overlaps e s)
    have wasted : overlaps Q start e s → wastes Q start (Q.cells.get c) (i + 1) := fun h => by
      simpa only [wastes, at_i, Option.any_some, List.any_eq_true] using ⟨e, mem, h⟩
    have seen (t) : t < Q.H → Q.isOn start t e → Q.isOn start t s → overlaps Q start e s := by
      simp only [overlaps, List.any_eq_true]; exact fun _ _ _ => ⟨t, by grind⟩
    simp only [reads.active e (Q.lt_size c e (List.mem_of_mem_take mem)).2, reads.active s ltS, Statement.holds] at termM ⊢
    clear term termB termC extra
    grind
  · have b := termB j; have b' := termB (j - 1); have := termC j
    clear term termB termC extra
    grind (splits := 20)
  · have := termB (Q.supply c - Q.H)
    clear term termB termC extra
    grind

theorem waste_sat {V : Layout Q} {names : Names} {M} (reads : V.Reads M start) (covers : Q.Covers start)
    (extra : ∀ k, M (V.unused + k) = names.values Q start k) : Sat M (waste V names) := by
  simp only [waste, sat_flatMap, nearlyTight, List.mem_filter, List.mem_map]
  rintro _ ⟨⟨c, -, rfl⟩, -⟩ ⟨s, i⟩ mem
  have at_i := List.mem_zipIdx_iff_getElem?.1 (List.mem_of_mem_tail mem)
  cases i with
  | zero => rw [List.tail_zipIdx] at mem; cases (List.mem_zipIdx mem).1
  | succ i => exact wasteOf_sat reads covers extra at_i

end Sensorcover.Order
